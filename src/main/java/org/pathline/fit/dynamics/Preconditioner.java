package org.pathline.fit.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pathline.numerics.Cholesky;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.spectral.FloatRows;
import org.pathline.numerics.spectral.Modes;

/** About the inverse of the cost's Hessian: for each shell of wave numbers, one matrix on the frames. */
final class Preconditioner {
    // It assumes far fewer tracks than there are, because the spare cells have none.
    private static final double ASSUMED_TRACKS = 0.05;
    // This much of the sweeping acts on a mode as a stiffness.
    private static final double ASSUMED_SWEEPING = 0.5;
    // The ratio of wave numbers within a shell.
    private static final double THICKNESS = 1.12;

    private record Shell(int from, int to, float[][] inverse) {}

    private final List<Shell> shells = new ArrayList<>();

    /** Takes scales in cells, and the model of a track through all the frames on each axis. */
    Preconditioner(
            Modes modes, FlowScales scales, Prior prior, Momentum momentum, double slack, List<LinkModel> links) {
        double tracks = ASSUMED_TRACKS * modes.volume() / Math.pow(scales.spacing(), modes.dimensions());
        double[][] ofTracks = links.stream()
                .map(axis -> Columns.scaled(axis.information(), 2 * tracks / links.size()))
                .reduce((a, b) -> Columns.plus(a, 1, b))
                .orElseThrow();
        int from = 0;
        for (int to = 1; to <= modes.count(); to++) {
            if (to == modes.count() || modes.waveNumber(to) > THICKNESS * modes.waveNumber(from)) {
                double k = modes.waveNumber(Math.max(Modes.MEANS, (from + to) / 2));
                double[][] steps = momentum.linearised(scales.viscosity() * k * k);
                double weight = 1 / (slack * slack * prior.spectrum.residual(k));
                double[][] hessian =
                        Columns.plus(ofTracks, weight, RowOps.times(Columns.transpose(steps), steps, ofTracks.length));
                for (int frame = 0; frame < hessian.length; frame++) {
                    hessian[frame][frame] += prior.weight(frame) / prior.spectrum.variance(k)
                            + weight * Math.pow(ASSUMED_SWEEPING * prior.spectrum.sweeping(k), 2);
                }
                shells.add(new Shell(from, to, inverse(hessian)));
                from = to;
            }
        }
    }

    private static float[][] inverse(double[][] matrix) {
        return Arrays.stream(Cholesky.inverse(matrix))
                .map(row -> FloatRows.of(row.length, i -> row[i]))
                .toArray(float[][]::new);
    }

    /** Writes one frame of the product with a vector. */
    void apply(float[][][] vector, int frame, float[][] product) {
        FloatRows.clear(product);
        float[][] rows = new float[vector.length][];
        for (int row = 0; row < product.length; row++) {
            for (int other = 0; other < rows.length; other++) {
                rows[other] = vector[other][row];
            }
            for (Shell shell : shells) {
                FloatRows.addCombination(product[row], shell.inverse[frame], rows, shell.from, shell.to);
            }
        }
    }
}
