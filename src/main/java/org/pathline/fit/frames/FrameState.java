package org.pathline.fit.frames;

import java.util.Arrays;
import java.util.Map;
import org.pathline.field.VelocitySamples;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.KeyNumbers;
import org.pathline.tracks.Frame;
import org.pathline.trajectory.Kinematics;
import org.pathline.trajectory.TrackBatch;
import org.pathline.trajectory.Verdict;

/** One frame's particles after a fit of their tracks, without units. */
public record FrameState(double time, Frame measured, Verdict[] verdict, Kinematics fit) {
    private static final double CONTAMINATED = 0.005;

    public int size() {
        return verdict.length;
    }

    public FrameState with(Verdict[] newVerdict) {
        return new FrameState(time, measured, newVerdict, fit);
    }

    /** Puts back where they were measured the particles that the track fit moved into, or through, a body. */
    FrameState outside(Bodies bodies) {
        double[][] position = Columns.copy(fit.position());
        int[] through = Columns.rowsWhere(
                size(),
                i -> bodies.contains(Columns.row(position, i))
                        || bodies.blocks(Columns.row(measured.position(), i), Columns.row(position, i)));
        Columns.scatter(Columns.select(measured.position(), through), through, position);
        return new FrameState(time, measured, verdict, fit.withPositions(position));
    }

    /** The input of step 3. It keeps a track's own velocity where the field's is NaN. */
    TrackFrame carriedBy(double[][] fieldVelocity) {
        return new TrackFrame(
                time,
                measured,
                verdict,
                Map.of(
                        TrackBatch.Table.VELOCITY,
                        Columns.orElse(fieldVelocity, fit.velocity()),
                        TrackBatch.Table.FITTED,
                        fit.position()));
    }

    /** Whether screening found so many outliers that it will have missed some. */
    public boolean isContaminated() {
        return Arrays.stream(verdict)
                        .filter(one -> one.isOutlier() && one != Verdict.IN_BODY)
                        .count()
                > CONTAMINATED * size();
    }

    public boolean hasVelocity(int particle) {
        return verdict[particle] == Verdict.GOOD && !Double.isNaN(fit.velocity()[0][particle]);
    }

    /** The particles that enter the field fit. Of several at one measured position, the first speaks for all. */
    public int[] usableRows() {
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

    public VelocitySamples samples(int[] rows) {
        return new VelocitySamples(fit.position(), fit.velocity(), fit.variance()).select(rows);
    }
}
