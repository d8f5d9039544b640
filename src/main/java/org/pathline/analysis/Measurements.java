package org.pathline.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.FittedParticles;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Scales;
import org.pathline.pipeline.Settings;
import org.pathline.trajectory.Verdict;

/**
 * The particles of one frame as they were measured, in the input's units. A result from before format version 5 has
 * only their corrected positions, which then stand in.
 *
 * @param velocity along their fitted tracks; NaN where a track has none
 */
public record Measurements(long[] track, Verdict[] verdict, double[][] position, double[][] velocity) {
    public static Measurements of(Reconstruction flow, int frame) {
        FittedParticles stored = flow.storedParticles(frame);
        Scales scales = flow.header().scales();
        return new Measurements(
                stored.track(),
                stored.verdict(),
                scales.outside(stored.measured().orElse(stored.position())),
                Columns.scaled(stored.velocity(), scales.speed()));
    }

    /** Those within some frames of one, in order. */
    public static List<Measurements> around(Reconstruction flow, int frame, int reach) {
        return IntStream.rangeClosed(
                        Math.max(0, frame - reach), Math.min(flow.timeline().size() - 1, frame + reach))
                .mapToObj(other -> of(flow, other))
                .toList();
    }

    /** At most so many of the sound ones that have a velocity. */
    public Measurements moving(int most) {
        int[] sound = Columns.rowsWhere(size(), row -> verdict[row] == Verdict.GOOD && !Double.isNaN(velocity[0][row]));
        int[] rows = Columns.select(sound, Columns.spread(sound.length, most));
        return new Measurements(
                Arrays.stream(rows).mapToLong(row -> track[row]).toArray(),
                Arrays.stream(rows).mapToObj(row -> verdict[row]).toArray(Verdict[]::new),
                Columns.select(position, rows),
                Columns.select(velocity, rows));
    }

    public int size() {
        return track.length;
    }

    /** The row of a track; negative if it is absent. */
    public int rowOf(long id) {
        return Arrays.binarySearch(track, id);
    }

    public double speed(int row) {
        return Vectors.length(Columns.row(velocity, row));
    }

    /** The standard deviation on each axis that the fit was given or found; NaN if it has none. */
    public static double[] noise(Reconstruction flow) {
        return flow.report().estimated().get(Settings.NOISE.key()) instanceof List<?> stated
                ? stated.stream()
                        .mapToDouble(sigma -> ((Number) sigma).doubleValue())
                        .toArray()
                : Columns.filled(1, flow.dimensions(), Double.NaN)[0];
    }
}
