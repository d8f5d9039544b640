package org.pathline.numerics;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Finds the neighbours of a point among fixed points. Safe to query from several threads. */
public final class KdTree {
    private static final int LEAF = 16;

    private final int dimensions;
    private final int[] order;
    // Coordinates in tree order, a point's side by side. The node for a range splits at its middle.
    private final double[] packed;
    private final byte[] splitAxis;
    private final double[] splitValue;

    /** Indexes finite points, given as [axis][point]. */
    public KdTree(double[][] points) {
        dimensions = points.length;
        order = IntStream.range(0, points[0].length).toArray();
        splitAxis = new byte[order.length];
        splitValue = new double[order.length];
        build(points, 0, order.length);
        packed = new double[order.length * dimensions];
        Arrays.setAll(packed, i -> points[i % dimensions][order[i / dimensions]]);
    }

    public int size() {
        return order.length;
    }

    /** The points in an order that keeps neighbours together, so that queries in it stay in the cache. */
    public int pointAt(int rank) {
        return order[rank];
    }

    /** The points no farther than the radius, ascending. */
    public int[] within(double[] centre, double radius) {
        IntStream.Builder found = IntStream.builder();
        collect(centre, radius, 0, order.length, found);
        int[] points = found.build().toArray();
        Arrays.sort(points);
        return points;
    }

    /** A reusable search for the nearest {@code count} points, or all if there are fewer. For one thread. */
    public Nearest nearest(int count) {
        return new Nearest(Math.min(count, order.length));
    }

    /** Hands the nearest {@code count} points of each place, and its index, to an action that runs in parallel. */
    public void forEachNeighbourhood(double[][] places, int count, Workers workers, ObjIntConsumer<Nearest> action) {
        workers.forRanges(places[0].length, (from, to) -> {
            Nearest nearest = nearest(count);
            for (int place = from; place < to; place++) {
                action.accept(nearest.around(places, place), place);
            }
        });
    }

    private void build(double[][] points, int from, int to) {
        if (to - from <= LEAF) {
            return;
        }
        int axis = widestAxis(points, from, to);
        int middle = (from + to) >>> 1;
        partition(points[axis], from, to - 1, middle);
        splitAxis[middle] = (byte) axis;
        splitValue[middle] = points[axis][order[middle]];
        build(points, from, middle);
        build(points, middle, to);
    }

    private int widestAxis(double[][] points, int from, int to) {
        int widest = 0;
        double width = -1;
        int stride = 1 + (to - from) / 64;
        for (int axis = 0; axis < dimensions; axis++) {
            double min = Double.POSITIVE_INFINITY;
            double max = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i += stride) {
                min = Math.min(min, points[axis][order[i]]);
                max = Math.max(max, points[axis][order[i]]);
            }
            if (max - min > width) {
                width = max - min;
                widest = axis;
            }
        }
        return widest;
    }

    /** Hoare's selection: puts the point of the given rank in its place, with smaller keys before it. */
    private void partition(double[] key, int first, int last, int rank) {
        int low = first;
        int high = last;
        while (low < high) {
            double pivot = key[order[rank]];
            int i = low;
            int j = high;
            while (i <= j) {
                while (key[order[i]] < pivot) {
                    i++;
                }
                while (key[order[j]] > pivot) {
                    j--;
                }
                if (i <= j) {
                    int swapped = order[i];
                    order[i++] = order[j];
                    order[j--] = swapped;
                }
            }
            low = j < rank ? i : low;
            high = rank < i ? j : high;
        }
    }

    private double squaredDistance(double[] point, int rank) {
        int at = rank * dimensions;
        double x = packed[at] - point[0];
        double y = packed[at + 1] - point[1];
        double z = dimensions == 3 ? packed[at + 2] - point[2] : 0;
        return x * x + y * y + z * z;
    }

    private void collect(double[] centre, double radius, int from, int to, IntStream.Builder found) {
        if (to - from <= LEAF) {
            for (int i = from; i < to; i++) {
                if (squaredDistance(centre, i) <= radius * radius) {
                    found.add(order[i]);
                }
            }
            return;
        }
        int middle = (from + to) >>> 1;
        double offset = centre[splitAxis[middle]] - splitValue[middle];
        if (offset <= radius) {
            collect(centre, radius, from, middle, found);
        }
        if (-offset <= radius) {
            collect(centre, radius, middle, to, found);
        }
    }

    /** The neighbours found by the last search, nearest first. */
    public final class Nearest {
        private final int[] point;
        private final double[] squared;
        private final double[] query = new double[dimensions];

        private Nearest(int count) {
            point = new int[count];
            squared = new double[count];
        }

        /** Searches round one of the points given as [axis][point]. */
        public Nearest around(double[][] points, int index) {
            for (int axis = 0; axis < dimensions; axis++) {
                query[axis] = points[axis][index];
            }
            return around(query);
        }

        public Nearest around(double[] centre) {
            Arrays.fill(squared, Double.POSITIVE_INFINITY);
            search(centre, 0, order.length);
            return this;
        }

        public int count() {
            return point.length;
        }

        public int point(int rank) {
            return point[rank];
        }

        public int[] points() {
            return point.clone();
        }

        public double distance(int rank) {
            return Math.sqrt(squared[rank]);
        }

        public double farthest() {
            return distance(point.length - 1);
        }

        private void search(double[] centre, int from, int to) {
            if (to - from <= LEAF) {
                for (int i = from; i < to; i++) {
                    offer(order[i], squaredDistance(centre, i));
                }
                return;
            }
            int middle = (from + to) >>> 1;
            double offset = centre[splitAxis[middle]] - splitValue[middle];
            search(centre, offset < 0 ? from : middle, offset < 0 ? middle : to);
            if (offset * offset < squared[point.length - 1]) {
                search(centre, offset < 0 ? middle : from, offset < 0 ? to : middle);
            }
        }

        private void offer(int candidate, double distance) {
            int at = point.length - 1;
            if (distance >= squared[at]) {
                return;
            }
            for (; at > 0 && squared[at - 1] > distance; at--) {
                squared[at] = squared[at - 1];
                point[at] = point[at - 1];
            }
            squared[at] = distance;
            point[at] = candidate;
        }
    }
}
