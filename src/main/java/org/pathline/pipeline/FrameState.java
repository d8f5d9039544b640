package org.pathline.pipeline;

import org.pathline.field.VelocitySamples;
import org.pathline.numerics.Columns;
import org.pathline.tracks.Frame;
import org.pathline.trajectory.Kinematics;

/**
 * What is known of one frame's particles at some point of the pipeline, without units.
 *
 * @param velocity the best velocity at the fitted positions: the field's once there is one, indexed [axis][particle]
 */
record FrameState(int index, double time, Frame measured, Kinematics fit, double[][] velocity) {
    static FrameState unfitted(int index, double time, Frame measured) {
        Kinematics fit = Kinematics.unfitted(measured.position());
        return new FrameState(index, time, measured, fit, fit.velocity());
    }

    FrameState with(Kinematics newFit) {
        return new FrameState(index, time, measured, newFit, newFit.velocity());
    }

    FrameState withFieldVelocity(double[][] field) {
        double[][] best = Columns.copy(field);
        for (int axis = 0; axis < best.length; axis++) {
            for (int i = 0; i < best[axis].length; i++) {
                best[axis][i] = Double.isNaN(field[axis][i]) ? fit.velocity()[axis][i] : field[axis][i];
            }
        }
        return new FrameState(index, time, measured, fit, best);
    }

    VelocitySamples samples() {
        return new VelocitySamples(fit.position(), fit.velocity(), fit.variance()).select(Columns.rowsWhere(fit.size(), i -> !Double.isNaN(fit.velocity()[0][i])));
    }
}
