package org.pathline.statistics.bins;

import java.util.List;
import org.pathline.analysis.Quantity;
import org.pathline.numerics.Columns;
import org.pathline.statistics.links.Links;

/**
 * The products of each link's fluctuations, less the noise that its own track shows. That noise is what remains of the
 * difference of two links that share no sample, as the time between them goes to zero. Brownian motion goes with it.
 *
 * @param values indexed [pair of axes][link]
 * @param gainLeft the noise gain of each link whose track is too short to show its noise, and 0 for the others
 * @param noise the sum of the position noise that those others show, for each pair of axes
 * @param showing how many they are
 * @param starts how many links are the first of their track
 */
public record Products(double[][] values, double[] gainLeft, double[] noise, int showing, int starts) {
    /** Takes whether the tracks are asked for their noise at all. */
    public static Products of(Step step, boolean ownNoise) {
        int size = step.links().size();
        double gain = step.links().noiseGain();
        int[][] ancestors = step.ancestors();
        int[] near = ownNoise ? ancestors[1] : Step.noRows(size);
        double[][] weights = weights(step, near, ancestors[2]);
        double[][] own = step.fluctuation();
        double[][] toNear = differences(step, 1, near);
        double[][] toFar = differences(step, 2, ownNoise ? ancestors[2] : near);
        List<int[]> pairs = Quantity.pairs(own.length, 0);
        double[][] values = Columns.zeros(pairs.size(), size);
        double[] noise = new double[pairs.size()];
        for (int pair = 0; pair < noise.length; pair++) {
            int i = pairs.get(pair)[0];
            int j = pairs.get(pair)[1];
            double sum = 0;
            for (int link = 0; link < size; link++) {
                double shown = weights[0][link] * toNear[i][link] * toNear[j][link]
                        + weights[1][link] * toFar[i][link] * toFar[j][link];
                sum += shown;
                values[pair][link] = own[i][link] * own[j][link] - gain * shown;
            }
            noise[pair] = sum;
        }
        double[] gainLeft = new double[size];
        int showing = 0;
        int starts = 0;
        for (int link = 0; link < size; link++) {
            gainLeft[link] = near[link] < 0 ? gain : 0;
            showing += near[link] < 0 ? 0 : 1;
            starts += ancestors[0][link] < 0 ? 1 : 0;
        }
        return new Products(values, gainLeft, noise, showing, starts);
    }

    /** Those of the squared differences from two steps before, and from three, in the noise of each link. */
    private static double[][] weights(Step step, int[] near, int[] far) {
        double[] squaredLag = new double[Step.MEMORY];
        double[] gain = new double[Step.MEMORY];
        for (int lag = 1; lag < step.earlier().size(); lag++) {
            Links other = step.earlier().get(lag).links();
            squaredLag[lag] = Math.pow(step.links().time() - other.time(), 2);
            gain[lag] = step.links().noiseGain() + other.noiseGain();
        }
        // A squared difference is the gain times the noise, plus the squared lag times the squared acceleration.
        double determinant = gain[1] * squaredLag[2] - gain[2] * squaredLag[1];
        double[][] weights = Columns.zeros(2, near.length);
        for (int link = 0; link < near.length; link++) {
            if (near[link] >= 0) {
                weights[0][link] = far[link] < 0 ? 1 / gain[1] : squaredLag[2] / determinant;
                weights[1][link] = far[link] < 0 ? 0 : -squaredLag[1] / determinant;
            }
        }
        return weights;
    }

    /** From the fluctuations at some rows of an earlier step; 0 where there is no row. */
    private static double[][] differences(Step step, int lag, int[] rows) {
        double[][] own = step.fluctuation();
        double[][] differences = Columns.zeros(own.length, rows.length);
        for (int axis = 0; axis < own.length && lag < step.earlier().size(); axis++) {
            double[] other = step.earlier().get(lag).fluctuation()[axis];
            for (int link = 0; link < rows.length; link++) {
                differences[axis][link] = rows[link] < 0 ? 0 : own[axis][link] - other[rows[link]];
            }
        }
        return differences;
    }
}
