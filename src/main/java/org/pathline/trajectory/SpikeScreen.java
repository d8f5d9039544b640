package org.pathline.trajectory;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pathline.numerics.Chance;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;

/**
 * Judges a sample by how well the rest of its track predicts it. The rest also tells the track's class, so a violent
 * track is allowed a large miss and a calm one is not.
 */
public final class SpikeScreen {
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

    /** The particles of a batch, with its measured positions, whose samples at time 0 are spikes. */
    public int[] spikes(TrackBatch batch, double[][][] measured) {
        if (batch.samples() < FEWEST_SAMPLES || batch.indexOfNow() < 0) {
            return new int[0];
        }
        int count = batch.count();
        Pattern pattern = patterns.get(batch);
        double[][] sizes = pattern.modes.project(measured);
        double[][] squaredScore = Columns.zeros(pattern.logPrecision.length, count);
        double[][] squaredMiss = Columns.zeros(squaredScore.length, count);
        int modes = pattern.modes.variance.length;
        for (int axis = 0; axis < pattern.pull.length; axis++) {
            double[][] own = Arrays.copyOfRange(sizes, axis * modes, (axis + 1) * modes);
            for (int c = 0; c < squaredScore.length; c++) {
                double[] pull = RowOps.times(pattern.pull[axis][c], own, count);
                addMisses(pull, pattern.variance[axis][c], squaredMiss[c], squaredScore[c]);
            }
        }
        double[][] without = pattern.posterior.logLikelihoods(Columns.squares(sizes), count);
        for (int c = 0; c < without.length; c++) {
            RowOps.addScaled(without[c], 0.5, squaredScore[c], 0, count);
            RowOps.add(without[c], -pattern.logPrecision[c] / 2);
        }
        return IntStream.of(Columns.rowsWhere(count, track -> isSpike(without, squaredScore, squaredMiss, track)))
                .map(track -> batch.particles()[track])
                .toArray();
    }

    /** With P the precision of the samples, the miss is (Py)_i / P_ii and has the variance 1 / P_ii. */
    private static void addMisses(double[] pull, double variance, double[] squaredMiss, double[] squaredScore) {
        for (int track = 0; track < pull.length; track++) {
            double miss = pull[track] * variance;
            squaredMiss[track] += miss * miss;
            squaredScore[track] += miss * pull[track];
        }
    }

    /** Takes tables indexed [class][track]; the first has the log likelihoods without the judged sample. */
    private boolean isSpike(double[][] without, double[][] squaredScore, double[][] squaredMiss, int track) {
        int likeliest = 0;
        for (int c = 1; c < without.length; c++) {
            likeliest = without[c][track] > without[likeliest][track] ? c : likeliest;
        }
        if (!(squaredScore[likeliest][track] > Chance.OUTLIER * Chance.OUTLIER
                && squaredMiss[likeliest][track] > negligible * negligible)) {
            return false;
        }
        double[][] own = Columns.select(without, new int[] {track});
        double[][] with = Columns.plus(own, -0.5, Columns.select(squaredScore, new int[] {track}));
        return 2
                        * (ClassPosterior.normalise(own).getAsDouble()
                                - ClassPosterior.normalise(with).getAsDouble())
                > Chance.OUTLIER * Chance.OUTLIER;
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
            double[] logPrecision = new double[prior.classes()];
            double[][][] pull = new double[prior.dimensions()][logPrecision.length][own.length];
            double[][] variance = new double[pull.length][logPrecision.length];
            for (int axis = 0; axis < pull.length; axis++) {
                for (int c = 0; c < logPrecision.length; c++) {
                    for (int mode = 0; mode < own.length; mode++) {
                        pull[axis][c][mode] = own[mode] * posterior.precision[c][axis * own.length + mode];
                    }
                    variance[axis][c] = 1 / RowOps.dot(pull[axis][c], own, 0, own.length);
                    logPrecision[c] -= Math.log(variance[axis][c]);
                }
            }
            return new Pattern(modes, posterior, pull, variance, logPrecision);
        }
    }
}
