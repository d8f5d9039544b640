package org.pathline.trajectory;

import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;

/**
 * Judges a sample by how well the rest of its track predicts it. The rest also tells the track's class, so a violent
 * track is allowed a large miss and a calm one is not.
 */
public final class SpikeScreen {
    private static final double BAD_SCORE = 5.5;
    private static final int FEWEST_SAMPLES = 5;

    private final PatternCache<Pattern> patterns;
    private final double negligible;

    /**
     * A screen for the windows of one frame.
     *
     * @param negligible a miss that harms no fit, however exact the data are
     */
    public SpikeScreen(TrackPrior prior, double negligible) {
        this.negligible = negligible;
        patterns = new PatternCache<>(time -> Pattern.of(prior, time));
    }

    public boolean isSpike(TrackWindow window) {
        if (window.size < FEWEST_SAMPLES || window.indexOfNow() < 0) {
            return false;
        }
        Pattern pattern = patterns.get(window);
        double[][] sizes =
                Arrays.stream(window.measured).map(pattern.modes::project).toArray(double[][]::new);
        double[] with = pattern.posterior.logLikelihoods(sizes);
        double[] without = with.clone();
        double[] squaredScore = new double[with.length];
        double[] squaredMiss = new double[with.length];
        // With P the precision of the samples, the miss is (Py)_i / P_ii and has the variance 1 / P_ii.
        for (int axis = 0; axis < sizes.length; axis++) {
            double[] pull = new double[with.length];
            RowOps.multiply(sizes[axis], sizes[axis], pattern.own, pattern.own.length);
            RowOps.addCombination(
                    pull, sizes[axis], pattern.posterior.precision[axis], 0, pattern.own.length, 0, pull.length);
            for (int c = 0; c < pull.length; c++) {
                double miss = pull[c] / pattern.precision[axis][c];
                squaredMiss[c] += miss * miss;
                squaredScore[c] += miss * pull[c];
            }
        }
        int likeliest = 0;
        for (int c = 0; c < with.length; c++) {
            without[c] += (squaredScore[c] - pattern.logPrecision[c]) / 2;
            with[c] = without[c] - squaredScore[c] / 2;
            likeliest = without[c] > without[likeliest] ? c : likeliest;
        }
        return squaredScore[likeliest] > BAD_SCORE * BAD_SCORE
                && squaredMiss[likeliest] > negligible * negligible
                && 2 * (ClassPosterior.normalise(without) - ClassPosterior.normalise(with)) > BAD_SCORE * BAD_SCORE;
    }

    /**
     * @param own each mode's value at the judged sample
     * @param precision of that sample given the others, indexed [axis][class]
     */
    private record Pattern(
            TrackModes modes, ClassPosterior posterior, double[] own, double[][] precision, double[] logPrecision) {
        static Pattern of(TrackPrior prior, double[] time) {
            TrackModes modes = new TrackModes(prior.kernel(), time);
            ClassPosterior posterior = new ClassPosterior(prior, modes);
            double[] own = Columns.row(modes.shape, Arrays.binarySearch(time, 0));
            double[] squared = Arrays.stream(own).map(value -> value * value).toArray();
            double[][] precision = new double[prior.noise().length][prior.share().length];
            double[] logPrecision = new double[prior.share().length];
            for (int axis = 0; axis < precision.length; axis++) {
                RowOps.addCombination(
                        precision[axis], squared, posterior.precision[axis], 0, own.length, 0, logPrecision.length);
                for (int c = 0; c < logPrecision.length; c++) {
                    logPrecision[c] += Math.log(precision[axis][c]);
                }
            }
            return new Pattern(modes, posterior, own, precision, logPrecision);
        }
    }
}
