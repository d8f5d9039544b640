package org.pathline.trajectory;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;

/**
 * A copy of a window, to learn a prior from.
 *
 * @param time in frame steps
 * @param position indexed [axis][sample]
 */
public record TrackPiece(double[] time, double[][] position) {
    public static List<TrackPiece> measured(TrackBatch batch) {
        return of(batch, batch.measured());
    }

    /** Gives what is left of the positions without the paths that the velocities trace; for one frame. */
    public static Function<TrackBatch, List<TrackPiece>> defects() {
        PatternCache<CarriedPath> paths = new PatternCache<>(CarriedPath::new);
        return batch -> of(batch, paths.get(batch).defect(batch.measured(), batch.velocity()));
    }

    /** The positions of pieces that have the same times, as a batch has them. */
    static double[][][] positions(List<TrackPiece> pieces) {
        double[][][] positions = new double[pieces.get(0).position.length][][];
        Arrays.setAll(
                positions,
                axis -> Columns.transpose(
                        pieces.stream().map(piece -> piece.position[axis]).toArray(double[][]::new)));
        return positions;
    }

    private static List<TrackPiece> of(TrackBatch batch, double[][][] positions) {
        return IntStream.range(0, batch.count())
                .mapToObj(track -> new TrackPiece(
                        batch.time(),
                        Arrays.stream(positions)
                                .map(axis -> Columns.row(axis, track))
                                .toArray(double[][]::new)))
                .toList();
    }
}
