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
        double[] sizes = pattern.modes.project(window.measured);
        double[] squaredScore = new double[pattern.logPrecision.length];
        double[] squaredMiss = new double[squaredScore.length];
        // With P the precision of the samples, the miss is (Py)_i / P_ii and has the variance 1 / P_ii.
        int modes = pattern.modes.variance.length;
        for (int axis = 0; axis < window.measured.length; axis++) {
            double[] pull =
                    RowOps.times(pattern.pull[axis], Arrays.copyOfRange(sizes, axis * modes, (axis + 1) * modes));
            for (int c = 0; c < pull.length; c++) {
                double miss = pull[c] * pattern.variance[axis][c];
                squaredMiss[c] += miss * miss;
                squaredScore[c] += miss * pull[c];
            }
        }
        double[] with = pattern.posterior.logLikelihoods(sizes);
        double[] without = with.clone();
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
     * @param pull the weights of the modes in (Py)_i, indexed [axis][class][mode]
     * @param variance of the judged sample given the others, indexed [axis][class]
     */
    private record Pattern(
            TrackModes modes, ClassPosterior posterior, double[][][] pull, double[][] variance, double[] logPrecision) {
        static Pattern of(TrackPrior prior, double[] time) {
            TrackModes modes = new TrackModes(prior.kernel(), time);
            ClassPosterior posterior = new ClassPosterior(prior, modes);
            double[] own = Columns.row(modes.shape, Arrays.binarySearch(time, 0));
            double[] logPrecision = new double[prior.share().length];
            double[][][] pull = new double[prior.noise().length][logPrecision.length][own.length];
            double[][] variance = new double[pull.length][logPrecision.length];
            for (int axis = 0; axis < pull.length; axis++) {
                for (int c = 0; c < logPrecision.length; c++) {
                    for (int mode = 0; mode < own.length; mode++) {
                        pull[axis][c][mode] = own[mode] * posterior.precision[axis * own.length + mode][c];
                    }
                    variance[axis][c] = 1 / RowOps.dot(pull[axis][c], own, 0, own.length);
                    logPrecision[c] -= Math.log(variance[axis][c]);
                }
            }
            return new Pattern(modes, posterior, pull, variance, logPrecision);
        }
    }
}
