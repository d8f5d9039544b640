package org.pathline.pipeline;

import org.pathline.field.GradientRule;
import org.pathline.field.VelocitySamples;
import org.pathline.numerics.Columns;

/** The gradient of pressure over density at the particles: the viscous force less the acceleration. Without units. */
record Forces(Run run, Run.Pass pass, double viscosity) {
    /** Those of all the frames that one frame pools. */
    VelocitySamples pooled(int frame) {
        return pass.pooling().gather(frame, run.time, this::at);
    }

    VelocitySamples at(int frame) {
        FrameState state = pass.states().get(frame);
        int[] rows = state.usableRows();
        VelocitySamples samples = state.samples(rows);
        double[][] points = samples.position();
        double[][] force = Columns.scaled(
                run.options.get(Settings.STEADY)
                        ? pass.field(frame)
                                .evaluate(points, GradientRule.PATCHES, run.workers)
                                .convection()
                        : Columns.select(state.fit().accelerationToAverage(), rows),
                -1);
        double[][] total = viscosity > 0
                ? Columns.plus(force, viscosity, pass.field(frame).laplacian(points, run.workers))
                : force;
        // A track that gives a poor velocity gives a poor acceleration, and the tuning finds the common factor.
        return new VelocitySamples(points, total, samples.variance())
                .select(Columns.rowsWhere(rows.length, i -> !Double.isNaN(total[0][i])));
    }
}
