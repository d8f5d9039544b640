package org.pathline.field.patch;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.neighbours.KdTree;

/** Mends a cover of balls near bodies, where a ball holds only the points that its centre can see. */
final class WalledCover {
    private static final int WIDEST_SEARCH = 4;

    private final PatchLayout layout;
    private final double[][] points;
    private final KdTree tree;
    private final Bodies bodies;
    private final boolean[] deep;
    private final List<Ball> balls = new ArrayList<>();

    private WalledCover(PatchLayout layout, Bodies bodies, double[][] points, KdTree tree) {
        this.layout = layout;
        this.points = points;
        this.tree = tree;
        this.bodies = bodies;
        deep = new boolean[tree.size()];
    }

    static List<Ball> mend(List<Ball> open, PatchLayout layout, Bodies bodies, double[][] points, KdTree tree) {
        WalledCover cover = new WalledCover(layout, bodies, points, tree);
        for (Ball ball : open) {
            // A centre on a thin wall would see both its sides.
            if (cover.bodies.distance(ball.centre()) > 1e-6 * ball.radius()) {
                int seen = ball.members(points, tree, cover.bodies).length;
                if (seen >= 0.7 * layout.target() || seen == tree.size()) {
                    cover.add(ball);
                }
            }
        }
        for (int point = 0; point < tree.size(); point++) {
            if (!cover.deep[point]) {
                cover.add(cover.around(Columns.row(points, point)));
            }
        }
        return cover.balls;
    }

    private Ball around(double[] centre) {
        KdTree.Nearest nearest = tree.nearest(WIDEST_SEARCH * layout.target()).around(centre);
        int[] seen = IntStream.range(0, nearest.count())
                .filter(rank -> !bodies.blocks(centre, Columns.row(points, nearest.point(rank))))
                .limit(layout.target())
                .toArray();
        return Ball.reaching(
                centre, nearest.distance(Math.max(seen[seen.length - 1], Math.min(1, nearest.count() - 1))));
    }

    private void add(Ball ball) {
        balls.add(ball);
        ball.markDeep(deep, 0.9 * layout.margin(), points, ball.members(points, tree, bodies));
    }
}
