package org.pathline.fit.pressure;

import java.util.function.IntFunction;
import org.pathline.field.FrameSamples;
import org.pathline.field.GradientRule;
import org.pathline.field.VelocitySamples;
import org.pathline.fit.frames.FrameState;
import org.pathline.fit.frames.Pass;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Settings;
import org.pathline.runtime.Workers;

/** The gradient of pressure over density at the particles: the viscous force less the acceleration. Without units. */
record Forces(Pass pass, double viscosity) {
    /** Those of all the frames that one frame pools. */
    FrameSamples pooled(int frame) {
        return pooled(frame, this::at);
    }

    /** The same, from forces that may have been kept. Walls impose nothing on them. */
    FrameSamples pooled(int frame, IntFunction<VelocitySamples> ofFrame) {
        return new FrameSamples(
                pass.pooling().gather(frame, pass.context().time, ofFrame),
                pass.context().bodies(frame).free());
    }

    VelocitySamples at(int frame) {
        Workers workers = pass.context().workers;
        FrameState state = pass.states().get(frame);
        int[] rows = state.usableRows();
        VelocitySamples samples = state.samples(rows);
        double[][] points = samples.position();
        boolean flowIsSteady = pass.context().options.get(Settings.STEADY);
        double[][] force = Columns.scaled(
                flowIsSteady
                        ? pass.field(frame)
                                .evaluate(points, GradientRule.PATCHES, workers)
                                .convection()
                        : Columns.select(state.fit().accelerationToAverage(), rows),
                -1);
        double[][] total =
                viscosity > 0 ? Columns.plus(force, viscosity, pass.field(frame).laplacian(points, workers)) : force;
        // A track that gives a poor velocity gives a poor acceleration, and the tuning finds the common factor.
        return new VelocitySamples(points, total, samples.variance())
                .select(Columns.rowsWhere(rows.length, i -> !Double.isNaN(total[0][i])));
    }
}
