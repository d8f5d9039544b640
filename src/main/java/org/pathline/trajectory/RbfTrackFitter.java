package org.pathline.trajectory;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.pathline.numerics.Columns;
import org.pathline.numerics.ConstrainedLeastSquares;
import org.pathline.numerics.PivotedQr;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.numerics.rbf.RbfQrBasis;
import org.pathline.runtime.Workers;

/**
 * Li and Pan's steps 1 and 3: least squares on a one-dimensional RBF-QR basis. Step 1 fits the measured positions.
 * Step 3 fits step 1's positions and the field's velocities together; time is in frame steps, so a velocity's
 * equation counts as the displacement in one step.
 */
public final class RbfTrackFitter implements TrackFitter {
    // The length of the paper's tracks. A longer one is fitted in a sliding window of this many samples.
    private static final int MOST_SAMPLES = 11;

    private final double shape;
    private final double oversampling;
    private final boolean assimilates;
    private final Map<Integer, RbfQrBasis> bases = new ConcurrentHashMap<>();

    private RbfTrackFitter(double shape, double oversampling, boolean assimilates) {
        this.shape = shape;
        this.oversampling = oversampling;
        this.assimilates = assimilates;
    }

    /** Step 1, with {@code oversampling} equations for each reference point. */
    public static RbfTrackFitter smoothing(double shape, double oversampling) {
        return new RbfTrackFitter(shape, oversampling, false);
    }

    /** Step 3. */
    public static RbfTrackFitter assimilating(double shape, double oversampling) {
        return new RbfTrackFitter(shape, oversampling, true);
    }

    @Override
    public int reach() {
        return MOST_SAMPLES - 1;
    }

    @Override
    public WindowFit forFrame(Supplier<List<TrackPiece>> defects, Workers workers) {
        PatternCache<Weights> cache = new PatternCache<>(this::weights);
        return batch -> {
            Weights weights = cache.get(batch);
            double[][][] positions = assimilates ? batch.fitted() : batch.measured();
            double[][][] velocities = assimilates ? batch.velocity() : positions;
            double[][][] state = new double[3][positions.length][];
            for (int axis = 0; axis < positions.length; axis++) {
                double[][] derivatives = weights.apply(positions[axis], velocities[axis]);
                for (int order = 0; order < state.length; order++) {
                    state[order][axis] = derivatives[order];
                }
            }
            return new Kinematics(
                    state[0],
                    state[1],
                    state[2],
                    state[2],
                    Columns.filled(positions.length, batch.count(), 1),
                    Columns.filled(positions.length, batch.count(), Double.NaN),
                    Columns.filled(positions.length, batch.count(), 1));
        };
    }

    /** The weights of the equations' values in the state at time 0, indexed [derivative][equation]. */
    private record Weights(int first, int samples, double[][] ofEquation) {
        /** The equations of the velocities, if there are any, follow those of the positions. */
        double[][] apply(double[][] positions, double[][] velocities) {
            // The basis holds no constant, so positions are taken from a nearby one.
            double[] origin = positions[first + samples / 2];
            double[][] values = new double[ofEquation[0].length][];
            Arrays.setAll(
                    values,
                    i -> i < samples ? Vectors.minus(positions[first + i], origin) : velocities[first + i - samples]);
            double[][] state = RowOps.times(ofEquation, values, origin.length);
            RowOps.addScaled(state[0], 1, origin, 0, origin.length);
            return state;
        }
    }

    private Weights weights(double[] allTimes) {
        int samples = Math.min(allTimes.length, MOST_SAMPLES);
        int first = CarriedPath.nearestRun(allTimes, 0, samples);
        double half = (allTimes[first + samples - 1] - allTimes[first]) / 2;
        double middle = allTimes[first] + half;
        double[][] local = {
            Arrays.stream(allTimes, first, first + samples)
                    .map(t -> (t - middle) / half)
                    .toArray()
        };
        int equations = assimilates ? 2 * samples : samples;
        int size = Math.max(Math.min(equations, 3), (int) (equations / oversampling));
        RbfQrBasis basis = bases.computeIfAbsent(size, n -> new RbfQrBasis(1, n, shape));
        double[][] values = basis.at(local);
        double[][] slopes = basis.at(local, 0);
        double[][] rows = new double[equations][size + equations];
        for (int i = 0; i < equations; i++) {
            RowOps.setScaled(rows[i], i < samples ? 1 : 1 / half, i < samples ? values[i] : slopes[i - samples], size);
            rows[i][size + i] = 1;
        }
        PivotedQr qr = new PivotedQr(rows, size, ConstrainedLeastSquares.UNDETERMINED);
        double[][] weights = new double[3][equations];
        for (int order = 0; order < 3; order++) {
            double[] atTarget = basis.at(new double[][] {{-middle / half}}, new int[order])[0];
            for (int i = 0; i < equations; i++) {
                weights[order][i] =
                        order >= size ? Double.NaN : RowOps.dot(atTarget, qr.solve(i), 0, size) / Math.pow(half, order);
            }
        }
        return new Weights(first, samples, weights);
    }
}
