package org.pathline.pipeline;

import java.util.Arrays;
import org.pathline.field.VelocitySamples;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.KeyNumbers;
import org.pathline.tracks.Frame;
import org.pathline.trajectory.Kinematics;
import org.pathline.trajectory.Verdict;

/**
 * What is known of one frame's particles at some point of the pipeline, without units.
 *
 * @param velocity the best velocity at the fitted positions: the field's once there is one, indexed [axis][particle]
 */
record FrameState(double time, Frame measured, Verdict[] verdict, Kinematics fit, double[][] velocity) {
    private static final double CONTAMINATED = 0.005;

    static FrameState unfitted(double time, Frame measured, Bodies bodies) {
        Kinematics fit = Kinematics.placesOnly(measured.position());
        Verdict[] verdict = new Verdict[measured.size()];
        Arrays.setAll(
                verdict,
                i -> !bodies.isEmpty() && bodies.contains(Columns.row(measured.position(), i))
                        ? Verdict.IN_BODY
                        : Verdict.GOOD);
        return new FrameState(time, measured, verdict, fit, fit.velocity());
    }

    int size() {
        return verdict.length;
    }

    FrameState with(Kinematics newFit) {
        return new FrameState(time, measured, verdict, newFit, newFit.velocity());
    }

    FrameState with(Verdict[] newVerdict) {
        return new FrameState(time, measured, newVerdict, fit, velocity);
    }

    /** Puts back where they were measured the particles that the track fit moved into, or through, a body. */
    FrameState outside(Bodies bodies) {
        double[][] position = Columns.copy(fit.position());
        int[] through = Columns.rowsWhere(
                size(),
                i -> bodies.contains(Columns.row(position, i))
                        || bodies.blocks(Columns.row(measured.position(), i), Columns.row(position, i)));
        Columns.scatter(Columns.select(measured.position(), through), through, position);
        return with(fit.withPositions(position));
    }

    /** Keeps the track's own velocity where the new one is NaN. */
    FrameState withVelocity(double[][] better) {
        return new FrameState(time, measured, verdict, fit, Columns.orElse(better, fit.velocity()));
    }

    /** The same, but of the fit only the positions are kept: step 3 holds many frames, and needs no more. */
    FrameState carriedBy(double[][] better) {
        return new FrameState(
                time, measured, verdict, Kinematics.placesOnly(fit.position()), withVelocity(better).velocity);
    }

    /** Whether screening found so many outliers that it will have missed some. */
    boolean isContaminated() {
        return Arrays.stream(verdict)
                        .filter(one -> one != Verdict.GOOD && one != Verdict.IN_BODY)
                        .count()
                > CONTAMINATED * size();
    }

    boolean hasVelocities() {
        // Until a step gives it some, all its axes share one column of NaN.
        return velocity[0] != velocity[1];
    }

    boolean hasVelocity(int particle) {
        return verdict[particle] == Verdict.GOOD && !Double.isNaN(fit.velocity()[0][particle]);
    }

    /** The particles that enter the field fit. Of several at one measured position, the first speaks for all. */
    int[] usableRows() {
        KeyNumbers places = new KeyNumbers(size());
        double[][] x = measured.position();
        return Columns.rowsWhere(
                size(),
                i -> hasVelocity(i)
                        && places.size()
                                == places.of(
                                        Double.doubleToLongBits(x[0][i]),
                                        Double.doubleToLongBits(x[1][i]),
                                        Double.doubleToLongBits(x[x.length - 1][i])));
    }

    VelocitySamples samples(int[] rows) {
        return new VelocitySamples(fit.position(), fit.velocity(), fit.variance()).select(rows);
    }
}
