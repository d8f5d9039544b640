package org.pathline.field.patch;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import org.pathline.field.FrameSamples;
import org.pathline.field.Potential;
import org.pathline.field.Support;
import org.pathline.field.VelocityField;
import org.pathline.field.VelocitySamples;
import org.pathline.field.grid.Spline;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.runtime.Workers;

/** Samples, and the balls that cover them. */
public final class PatchCover {
    private final VelocitySamples samples;
    private final Bodies bodies;
    private final KdTree tree;
    private final List<Ball> balls;
    // The members of each ball, were there no bodies.
    private final Map<Ball, int[]> held;

    public PatchCover(PatchLayout layout, FrameSamples given, Workers workers) {
        int[] rows = new int[given.size()];
        tree = KdTree.renumbering(given.position(), rows, workers);
        samples = given.samples().select(rows);
        bodies = given.bodies();
        held = layout.cover(samples.position(), tree, workers);
        List<Ball> open = List.copyOf(held.keySet());
        balls = bodies.isEmpty() ? open : WalledCover.mend(open, layout, bodies, samples.position(), tree);
    }

    List<Ball> balls() {
        return balls;
    }

    public VelocityField fit(PatchFitter fitter, Workers workers) {
        return fit(balls, fitter, workers);
    }

    /**
     * Fits the samples as a gradient, with a curl-free fitter. The patches are made to agree on a support.
     *
     * @param known a part of the potential, which the samples no longer hold
     * @param noise the variance that the errors of its samples give the potential in a ball
     * @param bias the variance of the error that all samples share, over that of the potential
     */
    public Potential integrate(
            PatchFitter fitter,
            Spline known,
            ToDoubleBiFunction<Ball, VelocitySamples> noise,
            double bias,
            Support support,
            Workers workers) {
        PatchField fitted = fit(balls, fitter, workers);
        double[] variance = fitted.patches().stream()
                .mapToDouble(patch -> noise.applyAsDouble(patch.ball(), samples.select(members(patch.ball()))))
                .toArray();
        return PatchPotential.join(fitted, known, variance, bias, support, workers);
    }

    private int[] members(Ball ball) {
        return bodies.isEmpty()
                ? Objects.requireNonNull(held.get(ball))
                : ball.members(samples.position(), tree, bodies);
    }

    /** Fits some of the balls, each to the samples that it holds. One cut off with too few of them is left out. */
    PatchField fit(List<Ball> chosen, PatchFitter fitter, Workers workers) {
        List<Optional<Patch>> patches = workers.map(chosen.size(), i -> {
            Ball ball = chosen.get(i);
            int[] members = members(ball);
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
