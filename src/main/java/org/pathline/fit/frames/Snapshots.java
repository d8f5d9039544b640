package org.pathline.fit.frames;

import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.runtime.Stage;
import org.pathline.trajectory.Kinematics;

/** Velocities that were measured without tracks, as the samples of step 2. */
public final class Snapshots {
    // Their error is not stated. This share of their variance lies below any real one, which the field fit then finds.
    private static final double LEAST_NOISE = 1e-8;

    private Snapshots() {}

    public static Stage<FrameState> measured(FitContext context) {
        return new Stage<>(context.frames(), frame -> measured(context, frame));
    }

    private static FrameState measured(FitContext context, int index) {
        TrackFrame frame = context.measured(index);
        double[][] velocity = Columns.scaled(context.tracks.frame(index).velocity(), 1 / context.scales.speed());
        double noise = LEAST_NOISE * (Columns.spreadOf(velocity) + LEAST_NOISE * Columns.meanSquare(velocity)) + 1e-60;
        double[][] unknown = new double[velocity.length][];
        Arrays.fill(unknown, Columns.filled(1, frame.size(), Double.NaN)[0]);
        return frame.fitted(new Kinematics(
                frame.measured().position(),
                velocity,
                unknown,
                unknown,
                Columns.filled(velocity.length, frame.size(), noise),
                unknown,
                unknown));
    }
}
