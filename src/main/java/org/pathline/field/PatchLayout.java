package org.pathline.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.KdTree;
import org.pathline.numerics.KeyNumbers;
import org.pathline.numerics.Workers;
import org.pathline.tracks.Box;

/**
 * Covers points with overlapping balls that each hold about the same number of them.
 *
 * <p>Centres lie on the thinnest lattice covering: hexagonal in the plane, body-centred cubic in space. Only nodes
 * that are nearest to some point get a ball, so empty regions cost nothing. A crowded node gives way to those of a
 * finer lattice, and a starved one grows until it has enough points.
 *
 * @param target the number of points wanted in a ball
 * @param overlap how much larger than the lattice's covering radius a ball is, as a fraction
 */
public record PatchLayout(int target, double overlap, Bodies bodies) {
    private static final double CROWDED = 1.6;
    private static final double STARVED = 0.8;
    private static final double REFINEMENT = 0.7;
    private static final int DEEPEST = 40;
    private static final int DENSITY_PROBES = 200;

    List<Ball> cover(double[][] points, KdTree tree, Workers workers) {
        Box box = Box.around(points);
        if (tree.size() <= CROWDED * target) {
            return List.of(Ball.reaching(box.centre(), (1 + overlap) * box.diagonal() / 2));
        }
        KdTree.Nearest nearest = tree.nearest(target);
        double radius = Columns.median(Arrays.stream(Columns.spread(tree.size(), DENSITY_PROBES))
                .mapToDouble(rank -> nearest.around(points, tree.pointAt(rank)).farthest())
                .toArray());
        List<Ball> balls = new ArrayList<>();
        List<Node> starved = new ArrayList<>();
        double[] depth = new double[tree.size()];
        int[] waiting = IntStream.range(0, tree.size()).toArray();
        for (int level = 0; waiting.length > 0; level++, radius *= REFINEMENT) {
            IntStream.Builder crowded = IntStream.builder();
            List<Node> nodes = nodes(points, waiting, box.centre(), radius);
            List<int[]> members = workers.map(
                    nodes.size(),
                    i -> tree.within(
                            nodes.get(i).ball.centre(), nodes.get(i).ball.radius()));
            for (int i = 0; i < nodes.size(); i++) {
                Node node = nodes.get(i);
                int[] inside = members.get(i);
                if (inside.length > CROWDED * target && level < DEEPEST) {
                    node.points.forEach(crowded::add);
                } else if (inside.length < STARVED * target) {
                    starved.add(node);
                } else {
                    balls.add(node.ball);
                    node.ball.deepen(depth, points, inside);
                }
            }
            waiting = crowded.build().toArray();
        }
        starved.sort(Comparator.comparingInt(node -> -node.points.size()));
        KdTree.Nearest enough = tree.nearest((int) Math.ceil(STARVED * target));
        starved.forEach(node -> balls.addAll(coverExposed(points, node, depth, tree, enough)));
        return balls;
    }

    /** Grown balls for those points of a starved node that lie deep in no ball. */
    private List<Ball> coverExposed(double[][] points, Node node, double[] depth, KdTree tree, KdTree.Nearest enough) {
        List<Ball> balls = new ArrayList<>();
        int[] own = node.points.stream().mapToInt(point -> point).toArray();
        for (int point : own) {
            if (depth[point] < overlap / (1 + overlap)) {
                Ball ball = grown(points, own, enough);
                if (tree.within(ball.centre(), ball.radius()).length > CROWDED * target) {
                    ball = grown(points, new int[] {point}, enough);
                }
                balls.add(ball);
                ball.deepen(depth, points, tree.within(ball.centre(), ball.radius()));
            }
        }
        return balls;
    }

    /** A ball on a node's own points: at the edge of the data the node itself may lie far outside. */
    private Ball grown(double[][] points, int[] own, KdTree.Nearest enough) {
        double[] centre = Box.around(Columns.select(points, own)).centre();
        double extent = Arrays.stream(own)
                .mapToDouble(i -> distance(points, i, centre))
                .max()
                .orElseThrow();
        return Ball.reaching(centre, Math.max(enough.around(centre).farthest(), (1 + overlap) * extent));
    }

    private static double distance(double[][] points, int point, double[] centre) {
        double sum = 0;
        for (int axis = 0; axis < centre.length; axis++) {
            sum += (points[axis][point] - centre[axis]) * (points[axis][point] - centre[axis]);
        }
        return Math.sqrt(sum);
    }

    /** Groups points by their nearest node. Either lattice is two rectangular ones, half a cell apart. */
    private List<Node> nodes(double[][] points, int[] chosen, double[] origin, double radius) {
        double covering = radius / (1 + overlap);
        double side = covering * (origin.length == 2 ? Math.sqrt(3) : 4 / Math.sqrt(5));
        double[] cell = origin.length == 2 ? new double[] {side, side * Math.sqrt(3)} : new double[] {side, side, side};
        List<Node> nodes = new ArrayList<>();
        KeyNumbers numbers = new KeyNumbers(chosen.length);
        long[][] halves = new long[2][3];
        double[][] centres = new double[2][origin.length];
        for (int point : chosen) {
            for (int shift = 0; shift < 2; shift++) {
                for (int axis = 0; axis < origin.length; axis++) {
                    double cells = (points[axis][point] - origin[axis]) / cell[axis];
                    halves[shift][axis] = 2 * Math.round(cells - shift / 2.0) + shift;
                    centres[shift][axis] = origin[axis] + cell[axis] * (double) halves[shift][axis] / 2;
                }
            }
            int best = distance(points, point, centres[0]) <= distance(points, point, centres[1]) ? 0 : 1;
            int node = numbers.of(halves[best][0], halves[best][1], halves[best][2]);
            if (node == nodes.size()) {
                nodes.add(new Node(new Ball(centres[best].clone(), radius), new ArrayList<>()));
            }
            nodes.get(node).points.add(point);
        }
        return nodes;
    }

    private record Node(Ball ball, List<Integer> points) {}
}
