package org.pathline.validation.quality;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.FittedParticles;
import org.pathline.pipeline.Reconstruction;
import org.pathline.trajectory.Verdict;

/**
 * How far the measured positions of some frames lie from their fitted tracks, outliers aside.
 *
 * @param values indexed [axis][sample]; none if the result does not hold its measured positions
 */
record Residuals(double[][] values) {
    static Residuals of(Reconstruction flow, int[] frames) {
        return new Residuals(Columns.scaled(
                Columns.join(IntStream.of(frames)
                        .mapToObj(flow::storedParticles)
                        .map(Residuals::of)
                        .toList()),
                flow.header().scales().length()));
    }

    private static double[][] of(FittedParticles frame) {
        int[] fitted = Columns.rowsWhere(
                frame.track().length,
                row -> frame.measured().isPresent()
                        && frame.verdict()[row] == Verdict.GOOD
                        && !Double.isNaN(frame.acceleration()[0][row]));
        return Columns.select(Columns.plus(frame.measured().orElse(frame.position()), -1, frame.position()), fitted);
    }

    double[] rms() {
        return Arrays.stream(values)
                .mapToDouble(axis -> Math.sqrt(Columns.meanSquare(axis)))
                .toArray();
    }
}
