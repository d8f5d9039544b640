package org.pathline.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Finds the neighbours of a point among fixed points. Safe to query from several threads. */
public final class KdTree {
    private static final int LEAF = 16;
    // Smaller halves are built by one thread.
    private static final int SHARED = 4096;

    private final int dimensions;

    private final int[] order;
    // Coordinates in tree order, a point's side by side. The node for a range splits at its middle.
    private final double[] packed;
    private final byte[] splitAxis;
    private final double[] splitValue;
    private final double[] least;
    private final double[] greatest;

    /** Indexes finite points, given as [axis][point]. */
    public KdTree(double[][] points) {
        this(points, Workers.ALONE);
    }

    public KdTree(double[][] points, Workers workers) {
        dimensions = points.length;
        order = IntStream.range(0, points[0].length).toArray();
        splitAxis = new byte[order.length];
        splitValue = new double[order.length];
        packed = new double[order.length * dimensions];
        least = Columns.least(points);
        greatest = Columns.greatest(points);
        for (int axis = 0; axis < dimensions; axis++) {
            for (int point = 0; point < order.length; point++) {
                packed[point * dimensions + axis] = points[axis][point];
            }
        }
        // Level by level; a range is given by its two ends.
        for (List<int[]> ranges = List.of(new int[] {0, order.length}); !ranges.isEmpty(); ) {
            List<int[]> level = ranges;
            ranges = workers.map(level.size(), i -> buildOrHalve(level.get(i)[0], level.get(i)[1])).stream()
                    .flatMap(List::stream)
                    .toList();
        }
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
            for (int rank = from; rank < to; rank++) {
                // As many places are nearly always its own points, and in its order they stay in the cache.
                int place = places[0].length == order.length ? order[rank] : rank;
                action.accept(nearest.around(places, place), place);
            }
        });
    }

    /** Returns the halves that are left to build. */
    private List<int[]> buildOrHalve(int from, int to) {
        if (to - from < SHARED) {
            build(from, to);
            return List.of();
        }
        int middle = split(from, to);
        return List.of(new int[] {from, middle}, new int[] {middle, to});
    }

    private void build(int from, int to) {
        if (to - from > LEAF) {
            int middle = split(from, to);
            build(from, middle);
            build(middle, to);
        }
    }

    private int split(int from, int to) {
        int axis = widestAxis(from, to);
        int middle = (from + to) >>> 1;
        partition(axis, from, to - 1, middle);
        splitAxis[middle] = (byte) axis;
        splitValue[middle] = packed[middle * dimensions + axis];
        return middle;
    }

    private int widestAxis(int from, int to) {
        int widest = 0;
        double width = -1;
        int stride = 1 + (to - from) / 64;
        for (int axis = 0; axis < dimensions; axis++) {
            double min = Double.POSITIVE_INFINITY;
            double max = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i += stride) {
                min = Math.min(min, packed[i * dimensions + axis]);
                max = Math.max(max, packed[i * dimensions + axis]);
            }
            if (max - min > width) {
                width = max - min;
                widest = axis;
            }
        }
        return widest;
    }

    /** Hoare's selection: puts the point of the given rank in its place, with smaller keys before it. */
    private void partition(int axis, int first, int last, int rank) {
        int low = first;
        int high = last;
        while (low < high) {
            double pivot = packed[rank * dimensions + axis];
            int i = low;
            int j = high;
            while (i <= j) {
                while (packed[i * dimensions + axis] < pivot) {
                    i++;
                }
                while (packed[j * dimensions + axis] > pivot) {
                    j--;
                }
                if (i <= j) {
                    swap(i++, j--);
                }
            }
            low = j < rank ? i : low;
            high = rank < i ? j : high;
        }
    }

    private void swap(int i, int j) {
        int point = order[i];
        order[i] = order[j];
        order[j] = point;
        for (int axis = 0; axis < dimensions; axis++) {
            double x = packed[i * dimensions + axis];
            packed[i * dimensions + axis] = packed[j * dimensions + axis];
            packed[j * dimensions + axis] = x;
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
        // From the query to the box of the node in hand, on each axis. Without it, far queries visit most leaves.
        private final double[] gap = new double[3];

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
            for (int axis = 0; axis < dimensions; axis++) {
                gap[axis] = Math.max(0, Math.max(least[axis] - centre[axis], centre[axis] - greatest[axis]));
            }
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
            int axis = splitAxis[middle];
            double offset = centre[axis] - splitValue[middle];
            search(centre, offset < 0 ? from : middle, offset < 0 ? middle : to);
            double nearGap = gap[axis];
            gap[axis] = offset;
            if (gap[0] * gap[0] + gap[1] * gap[1] + gap[2] * gap[2] < squared[point.length - 1]) {
                search(centre, offset < 0 ? middle : from, offset < 0 ? to : middle);
            }
            gap[axis] = nearGap;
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
