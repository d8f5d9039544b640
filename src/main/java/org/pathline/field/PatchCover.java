package org.pathline.field;

import java.util.List;
import java.util.Optional;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.KdTree;
import org.pathline.numerics.Workers;

/** Samples, and the balls that cover them. */
final class PatchCover {
    private final VelocitySamples samples;
    private final Bodies bodies;
    private final KdTree tree;
    private final List<Ball> balls;

    PatchCover(PatchLayout layout, VelocitySamples given, Workers workers) {
        int[] rows = new int[given.size()];
        tree = KdTree.renumbering(given.position(), rows, workers);
        samples = given.select(rows);
        bodies = layout.bodies();
        List<Ball> open = layout.cover(samples.position(), tree, workers);
        balls = bodies.isEmpty() ? open : WalledCover.mend(open, layout, samples.position(), tree);
    }

    List<Ball> balls() {
        return balls;
    }

    PatchField fit(PatchFitter fitter, Workers workers) {
        return fit(balls, fitter, workers);
    }

    /** Fits some of the balls, each to the samples that it holds. One cut off with too few of them is left out. */
    PatchField fit(List<Ball> chosen, PatchFitter fitter, Workers workers) {
        List<Optional<Patch>> patches = workers.map(chosen.size(), i -> {
            Ball ball = chosen.get(i);
            int[] members = ball.members(samples.position(), tree, bodies);
            return members.length < Math.min(samples.size(), samples.dimensions() + 2)
                    ? Optional.empty()
                    : Optional.of(new Patch(
                            ball,
                            new WallSamples(ball, samples.position(), members, bodies)
                                    .fit(fitter, ball.local(samples, members))));
        });
        return new PatchField(patches.stream().flatMap(Optional::stream).toList(), fitter.taper(), bodies);
    }
}
