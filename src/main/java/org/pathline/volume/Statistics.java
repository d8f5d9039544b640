package org.pathline.volume;

import java.util.List;
import org.pathline.analysis.Quantity;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.InputException;

/** The mean velocity and the Reynolds stresses, over those of a grid's times at which a voxel has a value. */
public final class Statistics {
    private Statistics() {}

    public static Sampling of(Reconstruction flow, Grid grid) {
        flow.withParticles("--statistics");
        if (flow.header().allFramesPooled() || grid.times().length < 2) {
            throw new InputException("Statistics need a field at two or more times"
                    + (flow.header().allFramesPooled()
                            ? ", but this result has one field for all frames, which is its mean flow. "
                                    + "Reconstruct with --time-window 1."
                            : "."));
        }
        int dimensions = flow.dimensions();
        List<String> speeds = Quantity.VELOCITY.channels(dimensions);
        List<int[]> pairs = Quantity.pairs(dimensions, 0);
        List<Volume.Legend> legends = List.of(
                new Volume.Legend("mean-velocity", "Mean velocity", flow.units().of(1, 1), speeds, true),
                Volume.Legend.of(Quantity.REYNOLDS_STRESS, flow));
        return new Sampling(flow, grid.at(grid.times()[0]), legends, false, (read, first, points) -> {
            double[] count = new double[points[0].length];
            double[][] mean = new double[dimensions][count.length];
            double[][] moment = new double[pairs.size()][count.length];
            for (double time : grid.times()) {
                accumulate(read.probe(time, points).velocity(), pairs, count, mean, moment);
            }
            for (int n = 0; n < count.length; n++) {
                for (double[] column : mean) {
                    column[n] = count[n] > 0 ? column[n] : Double.NaN;
                }
                for (double[] column : moment) {
                    column[n] = count[n] > 1 ? column[n] / count[n] : Double.NaN;
                }
            }
            return List.of(mean, moment);
        });
    }

    /** Welford's update, which a large mean cannot spoil. */
    private static void accumulate(
            double[][] velocity, List<int[]> pairs, double[] count, double[][] mean, double[][] moment) {
        double[][] deviation = Columns.plus(velocity, -1, mean);
        for (int n : Columns.rowsWhere(count.length, row -> !Double.isNaN(velocity[0][row]))) {
            count[n]++;
            for (int axis = 0; axis < mean.length; axis++) {
                mean[axis][n] += deviation[axis][n] / count[n];
            }
            for (int k = 0; k < moment.length; k++) {
                moment[k][n] += deviation[pairs.get(k)[0]][n] * deviation[pairs.get(k)[1]][n] * (1 - 1 / count[n]);
            }
        }
    }
}
