package org.pathline.statistics.turbulence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pathline.analysis.NumberTable;
import org.pathline.analysis.Quantity;
import org.pathline.numerics.Columns;
import org.pathline.statistics.links.Blockwise;

/** How long a particle keeps its fluctuation. */
final class Autocorrelation {
    private static final double GROWTH = 1.1;
    private static final int FEWEST_PAIRS = 100;

    private Autocorrelation() {}

    /** Takes the covariance of the position errors. Lags grow by a step, and later by a tenth. */
    static NumberTable of(SampledTracks tracks, double[][] noise) {
        List<String> components = Quantity.VELOCITY.channels(noise.length).stream()
                .map("rho_"::concat)
                .toList();
        List<String> names = NumberTable.withSigmas(List.of("lag", "pairs"), components);
        List<double[]> rows = new ArrayList<>();
        for (int lag = 0;
                tracks.followedBy(lag).length >= FEWEST_PAIRS;
                lag = Math.max(lag + 1, (int) (GROWTH * lag))) {
            rows.add(row(tracks, noise, lag));
        }
        return new NumberTable("Autocorrelation", names, Columns.ofRows(rows, names.size()));
    }

    private static double[] row(SampledTracks tracks, double[][] noise, int lag) {
        int[] links = tracks.followedBy(lag);
        double[] row = new double[2 + 2 * noise.length];
        row[0] = Arrays.stream(links)
                .mapToDouble(link -> tracks.time[link + lag] - tracks.time[link])
                .average()
                .orElseThrow();
        row[1] = links.length;
        // A link has the noise of both its samples, and shares one of them, reversed, with the next.
        double shared = lag == 0 ? 2 : lag == 1 ? -1 : 0;
        for (int axis = 0; axis < noise.length; axis++) {
            double[][] covariance = new double[tracks.blocks][1];
            double[][] variance = new double[tracks.blocks][1];
            double[] own = tracks.fluctuation[axis];
            for (int link : links) {
                double early = tracks.duration[link];
                double late = tracks.duration[link + lag];
                covariance[tracks.block[link]][0] +=
                        own[link] * own[link + lag] - shared * noise[axis][axis] / (early * late);
                variance[tracks.block[link]][0] += (own[link] * own[link] + own[link + lag] * own[link + lag]) / 2
                        - noise[axis][axis] * (1 / (early * early) + 1 / (late * late));
            }
            Blockwise correlation = new Blockwise(covariance, variance);
            row[2 + axis] = correlation.mean()[0];
            row[2 + noise.length + axis] = correlation.sigma()[0];
        }
        return row;
    }
}
