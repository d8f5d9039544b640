package org.pathline.field.kernel;

import java.util.Arrays;
import org.pathline.field.VelocitySamples;
import org.pathline.numerics.Cholesky;
import org.pathline.numerics.Columns;
import org.pathline.numerics.DefiniteSystem;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;

/**
 * The factored covariance of one patch's samples: Gaussian-process regression with an unknown constant velocity.
 * It lives in its thread's workspace, so it is valid until that thread makes the next one.
 */
public final class KernelSystem {
    // Noise below this fraction of the largest matrix entry is lost to rounding.
    private static final double NOISE_FLOOR = 1e-13;

    final VelocitySamples samples;
    final FlowKernel kernel;
    final int dimensions;
    /** Factored. Its sides are one for each constant, then the data. */
    final DefiniteSystem covariance;

    // The factor of the normal equations for the constant.
    private final double[][] constantSystem;
    private final double[] pivots;
    private final int count;
    private final int size;
    private final int outer;
    private final double[] noise;
    private final double[][] across;
    private final double[] constant;
    private final double[] whitened;

    public KernelSystem(VelocitySamples samples, FlowKernel kernel) {
        this(samples, kernel, 0);
    }

    public KernelSystem(VelocitySamples samples, FlowKernel kernel, int outer) {
        this(samples, kernel, outer, new double[samples.dimensions()][0]);
    }

    /**
     * Takes the samples and the kernel in the coordinates of the unit ball.
     *
     * @param outer this many leading samples are never left out, which makes leaving out the others cheap
     * @param across for some leading samples, a vector a: their errors on two axes have the covariance -a_i a_j
     */
    public KernelSystem(VelocitySamples samples, FlowKernel kernel, int outer, double[][] across) {
        this.across = across;
        this.samples = samples;
        this.kernel = kernel;
        this.outer = outer;
        dimensions = samples.dimensions();
        count = samples.size();
        size = dimensions * count;
        noise = new double[size];
        constant = new double[dimensions];
        Arrays.setAll(constant, axis -> Columns.mean(samples.velocity()[axis]));
        covariance = factored();
        pivots = covariance.diagonal();
        constantSystem = Columns.zeros(dimensions, dimensions + 1);
        double[][] sides = new double[dimensions + 1][];
        Arrays.setAll(sides, covariance::side);
        whitened = sides[dimensions];
        removeConstant(sides);
    }

    private DefiniteSystem factored() {
        for (double floor = NOISE_FLOOR; floor <= 1; floor *= 100) {
            DefiniteSystem system = KernelLoops.FASTEST.covariance(kernel, samples.position(), dimensions + 1);
            for (int axis = 0; axis < dimensions; axis++) {
                addSamples(system, axis, floor);
            }
            if (system.factor()) {
                return system;
            }
        }
        throw new IllegalStateException("A patch's covariance is not finite");
    }

    /** The unknowns are each sample's components in turn. */
    private void addSamples(DefiniteSystem system, int axis, double floor) {
        double[] variance = samples.variance()[axis];
        double[] velocity = samples.velocity()[axis];
        for (int n = 0; n < count; n++) {
            int unknown = dimensions * n + axis;
            double signal = system.get(unknown, unknown);
            noise[unknown] = variance[n] + floor * signal;
            system.set(unknown, unknown, signal + noise[unknown]);
            for (int side = 0; side < dimensions; side++) {
                system.set(unknown, size + side, side == axis ? 1 : 0);
            }
            system.set(unknown, size + dimensions, velocity[n] - constant[axis]);
        }
        for (int n = 0; n < across[axis].length; n++) {
            for (int other = axis + 1; other < dimensions; other++) {
                int row = dimensions * n + axis;
                int column = dimensions * n + other;
                system.set(row, column, system.get(row, column) - across[axis][n] * across[other][n]);
            }
        }
    }

    /** Generalised least squares for the constant, on the whitened columns. */
    private void removeConstant(double[][] sides) {
        for (int i = 0; i < dimensions; i++) {
            for (int j = i; j <= dimensions; j++) {
                constantSystem[i][j] = RowOps.dot(sides[i], sides[j], 0, size);
            }
        }
        Cholesky.factor(constantSystem, dimensions, dimensions + 1);
        double[] change = Columns.row(constantSystem, dimensions);
        Cholesky.backSubstitute(constantSystem, change);
        RowOps.addCombination(whitened, Vectors.times(-1, change), sides, 0, dimensions, 0, size);
        RowOps.addScaled(constant, 1, change, 0, dimensions);
    }

    public int degreesOfFreedom() {
        return size - dimensions;
    }

    /** The data's squared length in the metric of the covariance. */
    public double misfit() {
        return RowOps.dot(whitened, whitened, 0, size);
    }

    /** With {@link #misfit}, this sums to minus twice the restricted log likelihood. */
    public double logDeterminant() {
        double[] ofConstant = new double[dimensions];
        Arrays.setAll(ofConstant, axis -> constantSystem[axis][axis]);
        return Cholesky.logDeterminant(pivots) + Cholesky.logDeterminant(ofConstant);
    }

    /**
     * Roughly the factor on the kernel's amplitude that these samples make most likely. Each whitened value is an
     * innovation whose variance is part noise and part signal, and only the second part scales.
     */
    public double likelyAmplitudeFactor() {
        double[] noiseShare = new double[size];
        RowOps.multiply(noiseShare, pivots, pivots, size);
        toShares(noise, noiseShare);
        double[] signalShare = new double[size];
        double[] evidence = new double[size];
        double factor = 1;
        for (int iteration = 0; iteration < 4; iteration++) {
            weighInnovations(noiseShare, factor, whitened, signalShare, evidence);
            // The prior counts as a few innovations that confirm it, which holds the factor in a quiet patch.
            factor *= (2 / factor + RowOps.sum(evidence)) / (2 + RowOps.sum(signalShare));
        }
        return factor;
    }

    private static void toShares(double[] part, double[] whole) {
        for (int j = 0; j < whole.length; j++) {
            whole[j] = Math.min(1, part[j] / whole[j]);
        }
    }

    private static void weighInnovations(
            double[] noiseShare, double factor, double[] innovation, double[] signalShare, double[] evidence) {
        for (int j = 0; j < evidence.length; j++) {
            double precision = 1 / (noiseShare[j] + factor * (1 - noiseShare[j]));
            double signal = 1 - noiseShare[j] * precision;
            signalShare[j] = signal;
            evidence[j] = signal * innovation[j] * innovation[j] * precision;
        }
    }

    public KernelField solve() {
        return field(covariance.backSubstitute(whitened));
    }

    /** The same field, which knows its velocity at each sample: the measured one, less its noise times its weight. */
    public KernelField solveForSamples() {
        double[] weights = covariance.backSubstitute(whitened);
        double[] misses = new double[size];
        RowOps.multiply(misses, noise, weights, size);
        for (int unknown = 0; unknown < dimensions * across[0].length; unknown++) {
            int n = unknown / dimensions;
            for (int other = 0; other < dimensions; other++) {
                double covariance =
                        other == unknown % dimensions ? 0 : -across[unknown % dimensions][n] * across[other][n];
                misses[unknown] += covariance * weights[dimensions * n + other];
            }
        }
        return field(weights).knowing(Columns.plus(samples.velocity(), -1, byAxis(misses)));
    }

    private KernelField field(double[] weights) {
        return new KernelField(
                kernel,
                samples.position(),
                byAxis(weights),
                constant,
                samples.variance(),
                Columns.zeros(dimensions, 0));
    }

    /** Sorts values that are in the order of the unknowns into a table indexed [axis][sample]. */
    double[][] byAxis(double[] values) {
        double[][] table = Columns.zeros(dimensions, values.length / dimensions);
        for (int axis = 0; axis < dimensions; axis++) {
            for (int n = 0; n < table[axis].length; n++) {
                table[axis][n] = values[dimensions * n + axis];
            }
        }
        return table;
    }

    /**
     * The variance of the field at each sample after the outer ones, were that value left out; indexed [axis][sample].
     * With P the precision of the data, it is 1 / P_ii less the noise.
     */
    public double[][] leaveOneOutVariance() {
        int offset = dimensions * outer;
        double[] precision = unexplained(covariance.unitProducts(offset));
        double[] variance = new double[precision.length];
        for (int k = 0; k < variance.length; k++) {
            variance[k] = Math.max(0, 1 / precision[k] - noise[offset + k]);
        }
        return byAxis(variance);
    }

    /** From the products of some whitened columns: the square of each, less the part that the constant takes up. */
    double[] unexplained(double[][] products) {
        double[] squares = products[DefiniteSystem.LEADING_SIDES];
        double[][] ofConstant = Arrays.copyOf(products, dimensions);
        Cholesky.forwardSubstitute(constantSystem, ofConstant, dimensions, squares.length);
        RowOps.addScaled(squares, -1, Columns.squaredLengths(ofConstant), 0, squares.length);
        return squares;
    }
}
