package org.pathline.numerics.neighbours;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathline.numerics.Columns;
import org.pathline.runtime.Workers;

/** Finds the neighbours of a point among fixed points. Safe to query from several threads. */
public final class KdTree {
    private static final int LEAF = 24;
    private static final int SAMPLED = 16;
    private static final int WORTH_A_THREAD = 8000;
    // Points on a grid would leave a split, or the choice of its axis, to rounding.
    private static final double TIE_BREAK = 1e-3 * Math.E;

    private final int dimensions;
    private final int[] order;
    // Three coordinates for each point, side by side and in tree order.
    private final double[] packed;
    private final double[] least = new double[3];
    private final double[] greatest = new double[3];
    private final Node root;

    /** A range of the tree's order. Unless it is a leaf, a plane across an axis parts it in two. */
    record Node(
            int from,
            int to,
            int axis,
            double split,
            @Nullable Node low,
            @Nullable Node high) {}

    /** Indexes finite points, given as [axis][point]. */
    public KdTree(double[][] points) {
        this(points, Workers.ALONE);
    }

    /** The same tree, built sooner. */
    public KdTree(double[][] points, Workers workers) {
        dimensions = points.length;
        order = Columns.allRows(points[0].length);
        packed = new double[3 * order.length];
        System.arraycopy(Columns.least(points), 0, least, 0, dimensions);
        System.arraycopy(Columns.greatest(points), 0, greatest, 0, dimensions);
        for (int axis = 0; axis < dimensions; axis++) {
            pack(points[axis], axis);
        }
        root = build(0, order.length, SAMPLED, workers);
    }

    /**
     * Indexes the points under new numbers, by which neighbours lie together in memory.
     *
     * @param rows gets the old number of each
     */
    public static KdTree renumbering(double[][] points, int[] rows, Workers workers) {
        KdTree tree = new KdTree(points, workers);
        System.arraycopy(tree.order, 0, rows, 0, rows.length);
        Arrays.setAll(tree.order, rank -> rank);
        return tree;
    }

    public int size() {
        return order.length;
    }

    /** The points in an order that keeps neighbours together, so that queries in it stay in the cache. */
    public int pointAt(int rank) {
        return order[rank];
    }

    /** All the points, in compact groups of at most so many, or of a leaf. */
    public List<int[]> groups(int most) {
        return groups(root, most).toList();
    }

    private Stream<int[]> groups(Node node, int most) {
        return node.low == null || node.high == null || node.to - node.from <= most
                ? Stream.of(Arrays.copyOfRange(order, node.from, node.to))
                : Stream.concat(groups(node.low, most), groups(node.high, most));
    }

    /** The points no farther than the radius, in the tree's order. */
    public int[] within(double[] centre, double radius) {
        Within search = new Within(centre, radius);
        search.visit(root, 0, 0, 0);
        return Arrays.copyOf(search.found, search.count);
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

    Node root() {
        return root;
    }

    Node leafOf(int rank) {
        Node node = root;
        while (node.low != null && node.high != null) {
            node = rank < node.low.to ? node.low : node.high;
        }
        return node;
    }

    /** On any of three axes. */
    double coordinate(int rank, int axis) {
        return packed[3 * rank + axis];
    }

    private void pack(double[] coordinate, int axis) {
        for (int point = 0; point < coordinate.length; point++) {
            packed[3 * point + axis] = coordinate[point];
        }
    }

    /** Splits at the mean of some points. That takes one pass, where an exact median takes three. */
    private Node build(int from, int to, int sampled, Workers workers) {
        if (to - from <= LEAF) {
            return new Node(from, to, 0, 0, null, null);
        }
        int stride = Math.max(1, (to - from) / sampled);
        int widest = 0;
        double width = 0;
        double split = packed[3 * from];
        for (int axis = 0; axis < dimensions; axis++) {
            double min = packed[3 * from + axis];
            double max = min;
            double sum = 0;
            for (int i = from; i < to; i += stride) {
                min = Math.min(min, packed[3 * i + axis]);
                max = Math.max(max, packed[3 * i + axis]);
                sum += packed[3 * i + axis];
            }
            if (max - min > (1 + TIE_BREAK) * width) {
                width = max - min;
                widest = axis;
                double mean = sum / (1 + (to - from - 1) / stride);
                split = Math.min(max, Math.max(Math.nextUp(min), mean + TIE_BREAK * width));
            }
        }
        if (width == 0 && stride > 1) {
            return build(from, to, to - from, workers);
        }
        int middle = width == 0 ? (from + to) >>> 1 : partition(from, to, widest, split);
        List<Node> parts = buildBoth(from, middle, to, workers);
        return new Node(from, to, widest, split, parts.get(0), parts.get(1));
    }

    private List<Node> buildBoth(int from, int middle, int to, Workers workers) {
        if (to - from < WORTH_A_THREAD) {
            return List.of(build(from, middle, SAMPLED, workers), build(middle, to, SAMPLED, workers));
        }
        return workers.map(
                2, part -> part == 0 ? build(from, middle, SAMPLED, workers) : build(middle, to, SAMPLED, workers));
    }

    /** Lomuto's partition, with no branch to mispredict. Returns where the points below the split end. */
    private int partition(int from, int to, int axis, double split) {
        int end = from;
        for (int i = from; i < to; i++) {
            int below = negative(packed[3 * i + axis] - split);
            swap(i, end);
            end += below;
        }
        return end;
    }

    private void swap(int i, int j) {
        int point = order[i];
        order[i] = order[j];
        order[j] = point;
        for (int axis = 0; axis < 3; axis++) {
            double x = packed[3 * i + axis];
            packed[3 * i + axis] = packed[3 * j + axis];
            packed[3 * j + axis] = x;
        }
    }

    /** 1 or 0, with no branch. */
    public static int negative(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> 63);
    }

    private double squaredDistance(double px, double py, double pz, int rank) {
        double x = packed[3 * rank] - px;
        double y = packed[3 * rank + 1] - py;
        double z = packed[3 * rank + 2] - pz;
        return x * x + y * y + z * z;
    }

    /** One search for the points in a ball. */
    private final class Within {
        private final double[] centre;
        private final double squaredRadius;
        private int[] found = new int[8 * LEAF];
        private int count;

        Within(double[] centre, double radius) {
            this.centre = Arrays.copyOf(centre, 3);
            squaredRadius = radius * radius;
        }

        /** Takes the squared gaps between the centre and the node's box. */
        void visit(Node node, double x, double y, double z) {
            if (x + y + z > squaredRadius) {
                return;
            }
            if (node.low == null || node.high == null) {
                scan(node);
                return;
            }
            double offset = centre[node.axis] - node.split;
            double farX = node.axis == 0 ? offset * offset : x;
            double farY = node.axis == 1 ? offset * offset : y;
            double farZ = node.axis == 2 ? offset * offset : z;
            if (offset < 0) {
                visit(node.low, x, y, z);
                visit(node.high, farX, farY, farZ);
            } else {
                visit(node.low, farX, farY, farZ);
                visit(node.high, x, y, z);
            }
        }

        private void scan(Node leaf) {
            found = count + LEAF > found.length ? Arrays.copyOf(found, 2 * found.length) : found;
            int end = count;
            double cx = centre[0];
            double cy = centre[1];
            double cz = centre[2];
            for (int i = leaf.from; i < leaf.to; i++) {
                found[end] = order[i];
                end += 1 - negative(squaredRadius - squaredDistance(cx, cy, cz, i));
            }
            count = end;
        }
    }

    /** The neighbours found by the last search, nearest first. */
    public final class Nearest {
        private final int[] point;
        private final double[] squared;
        private final double[] query = new double[3];
        // From the query to the box of the node in hand, on each axis. Without it, far queries visit most leaves.
        private final double[] gap = new double[3];
        private final int[] candidate = new int[LEAF];
        private final double[] candidateSquared = new double[LEAF];
        private int filled;
        // No point beyond this squared distance is wanted.
        private double bound;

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
            for (int axis = 0; axis < dimensions; axis++) {
                query[axis] = centre[axis];
                gap[axis] = Math.max(0, Math.max(least[axis] - centre[axis], centre[axis] - greatest[axis]));
            }
            // The last search's reach is a good guess, and spares sorting in points that would drop out again.
            for (double guess = filled > 1 ? 1.4 * bound : Double.POSITIVE_INFINITY; ; ) {
                filled = 0;
                bound = guess;
                visit(root);
                if (filled == point.length || guess == Double.POSITIVE_INFINITY) {
                    return this;
                }
                guess = Double.POSITIVE_INFINITY;
            }
        }

        /** Takes the nearest of so many chosen candidates. It is quickest if they come nearly sorted. */
        void among(int[] candidates, double[] distances, int[] chosen, int count) {
            filled = 0;
            bound = Double.POSITIVE_INFINITY;
            for (int i = 0; i < count; i++) {
                if (distances[chosen[i]] < bound) {
                    insert(candidates[chosen[i]], distances[chosen[i]]);
                }
            }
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

        private void visit(Node node) {
            if (node.low == null || node.high == null) {
                scan(node);
                return;
            }
            double offset = query[node.axis] - node.split;
            visit(offset < 0 ? node.low : node.high);
            double nearGap = gap[node.axis];
            gap[node.axis] = offset;
            if (gap[0] * gap[0] + gap[1] * gap[1] + gap[2] * gap[2] < bound) {
                visit(offset < 0 ? node.high : node.low);
            }
            gap[node.axis] = nearGap;
        }

        private void scan(Node leaf) {
            int candidates = 0;
            double qx = query[0];
            double qy = query[1];
            double qz = query[2];
            for (int i = leaf.from; i < leaf.to; i++) {
                double distance = squaredDistance(qx, qy, qz, i);
                candidate[candidates] = i;
                candidateSquared[candidates] = distance;
                candidates += negative(distance - bound);
            }
            for (int i = 0; i < candidates; i++) {
                if (candidateSquared[i] < bound) {
                    insert(order[candidate[i]], candidateSquared[i]);
                }
            }
        }

        private void insert(int found, double distance) {
            filled = Math.min(filled + 1, point.length);
            int at = filled - 1;
            for (; at > 0 && squared[at - 1] > distance; at--) {
                squared[at] = squared[at - 1];
                point[at] = point[at - 1];
            }
            squared[at] = distance;
            point[at] = found;
            bound = filled == point.length ? squared[filled - 1] : bound;
        }
    }
}
