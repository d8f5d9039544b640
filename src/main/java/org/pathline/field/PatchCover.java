package org.pathline.field;

import java.util.List;
import org.pathline.numerics.KdTree;
import org.pathline.numerics.Workers;

/** Samples, and the balls that cover them. */
final class PatchCover {
    private final VelocitySamples samples;
    private final KdTree tree;
    private final List<Ball> balls;

    PatchCover(PatchLayout layout, VelocitySamples samples) {
        this.samples = samples;
        tree = new KdTree(samples.position());
        balls = layout.cover(samples.position(), tree);
    }

    List<Ball> balls() {
        return balls;
    }

    PatchField fit(PatchFitter fitter, Workers workers) {
        return fit(balls, fitter, workers);
    }

    /** Fits some of the balls, each to the samples inside it. */
    PatchField fit(List<Ball> chosen, PatchFitter fitter, Workers workers) {
        return new PatchField(workers.map(chosen.size(), i -> {
            Ball ball = chosen.get(i);
            return new Patch(ball, fitter.fit(ball.local(samples, tree.within(ball.centre(), ball.radius())), ball.radius()));
        }));
    }
}
