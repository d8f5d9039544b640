package org.pathline.field.patch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pathline.field.Spacing;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.runtime.Workers;
import org.pathline.tracks.Box;

/**
 * Covers points with overlapping balls that each hold about the same number of them.
 *
 * <p>Centres lie on a {@link Lattice}. Only nodes that are nearest to some point get a ball, so empty regions cost
 * nothing. A crowded node gives way to those of a finer lattice, and a starved one grows until it has enough points.
 *
 * @param target the number of points wanted in a ball
 * @param overlap how much larger than the lattice's covering radius a ball is, as a fraction
 */
public record PatchLayout(int target, double overlap) {
    private static final double CROWDED = 1.6;
    private static final double STARVED = 0.8;
    private static final double REFINEMENT = 0.7;
    private static final int DEEPEST = 40;
    private static final int DENSITY_PROBES = 200;

    /** The balls in a fixed order, each with the points that it holds. */
    Map<Ball, int[]> cover(double[][] points, KdTree tree, Workers workers) {
        Box box = Box.around(points);
        if (tree.size() <= CROWDED * target) {
            Ball all = Ball.reaching(box.centre(), (1 + overlap) * box.diagonal() / 2);
            return Map.of(all, tree.within(all.centre(), all.radius()));
        }
        double radius = Spacing.typicalReach(points, tree, target, DENSITY_PROBES, workers);
        Map<Ball, int[]> balls = new LinkedHashMap<>();
        List<Lattice.Node> starved = new ArrayList<>();
        int[] waiting = Columns.allRows(tree.size());
        for (int level = 0; waiting.length > 0; level++, radius *= REFINEMENT) {
            IntStream.Builder crowded = IntStream.builder();
            List<Lattice.Node> nodes =
                    Lattice.covering(box.centre(), radius / (1 + overlap)).group(points, waiting, workers);
            double reach = radius;
            List<int[]> members =
                    workers.map(nodes.size(), i -> tree.within(nodes.get(i).centre(), reach));
            for (int i = 0; i < nodes.size(); i++) {
                Lattice.Node node = nodes.get(i);
                int[] inside = members.get(i);
                if (inside.length > CROWDED * target && level < DEEPEST) {
                    IntStream.of(node.points()).forEach(crowded);
                } else if (inside.length < STARVED * target) {
                    starved.add(node);
                } else {
                    balls.put(new Ball(node.centre(), radius), inside);
                }
            }
            waiting = crowded.build().toArray();
        }
        coverExposed(points, tree, starved, balls, workers);
        return balls;
    }

    /** How far inside a ball its node's own points lie at least, in radii. */
    double margin() {
        return overlap / (1 + overlap);
    }

    /** Adds grown balls for those points of the starved nodes that lie deep in no ball. */
    private void coverExposed(
            double[][] points, KdTree tree, List<Lattice.Node> starved, Map<Ball, int[]> balls, Workers workers) {
        boolean[] deep = new boolean[tree.size()];
        List<Map.Entry<Ball, int[]>> filled = List.copyOf(balls.entrySet());
        workers.forRanges(
                filled.size(),
                (from, to) -> filled.subList(from, to)
                        .forEach(ball -> ball.getKey().markDeep(deep, margin(), points, ball.getValue())));
        starved.sort(Comparator.comparingInt(node -> -node.points().length));
        KdTree.Nearest enough = tree.nearest((int) Math.ceil(STARVED * target));
        for (Lattice.Node node : starved) {
            for (int point : node.points()) {
                if (!deep[point]) {
                    Ball ball = grown(points, node.points(), enough);
                    int[] inside = tree.within(ball.centre(), ball.radius());
                    if (inside.length > CROWDED * target) {
                        ball = grown(points, new int[] {point}, enough);
                        inside = tree.within(ball.centre(), ball.radius());
                    }
                    balls.put(ball, inside);
                    ball.markDeep(deep, margin(), points, inside);
                }
            }
        }
    }

    /** A ball on a node's own points: at the edge of the data the node itself may lie far outside. */
    private Ball grown(double[][] points, int[] own, KdTree.Nearest enough) {
        double[] centre = Box.around(Columns.select(points, own)).centre();
        double extent = Arrays.stream(own)
                .mapToDouble(i -> Vectors.length(Vectors.minus(Columns.row(points, i), centre)))
                .max()
                .orElseThrow();
        return Ball.reaching(centre, Math.max(enough.around(centre).farthest(), (1 + overlap) * extent));
    }
}
