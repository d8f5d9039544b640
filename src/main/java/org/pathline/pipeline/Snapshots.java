package org.pathline.pipeline;

import java.util.stream.IntStream;
import org.pathline.field.NeighbourTest;
import org.pathline.field.VelocitySamples;
import org.pathline.numerics.Columns;
import org.pathline.runtime.Stage;
import org.pathline.trajectory.Kinematics;
import org.pathline.trajectory.Verdict;

/** Velocities that were measured without tracks, as the samples of step 2. */
final class Snapshots {
    // Their error is not stated. This share of their variance lies below any real one, which the field fit then finds.
    private static final double LEAST_NOISE = 1e-8;
    private static final double BAD_SCORE = 10;

    private Snapshots() {}

    static FrameState state(FrameState unfitted, double[][] velocity) {
        Kinematics fit = unfitted.fit();
        double noise = LEAST_NOISE * (Columns.spreadOf(velocity) + LEAST_NOISE * Columns.meanSquare(velocity)) + 1e-60;
        return unfitted.with(new Kinematics(
                fit.position(),
                velocity,
                fit.acceleration(),
                fit.accelerationToAverage(),
                Columns.filled(velocity.length, fit.size(), noise),
                fit.positionVariance()));
    }

    /** Flags the vectors that lie far from what their neighbours predict. */
    static Stage<FrameState> screened(Run run) {
        Stage<FrameState> states = run.measured();
        if (!run.options.get(Settings.OUTLIERS)) {
            return states;
        }
        return new Stage<>(states.frames(), frame -> {
            FrameState state = states.get(frame);
            int[] rows = state.usableRows();
            VelocitySamples samples = state.samples(rows);
            double[] squared = Columns.squaredLengths(
                    NeighbourTest.scores(samples.position(), samples.velocity(), run.bodies, run.workers));
            Verdict[] verdict = state.verdict().clone();
            IntStream.range(0, rows.length)
                    .filter(i -> squared[i] > BAD_SCORE * BAD_SCORE)
                    .forEach(i -> verdict[rows[i]] = Verdict.SPIKE);
            return state.with(verdict);
        });
    }
}
