package org.pathline.field;

import java.util.Arrays;
import org.pathline.numerics.Cholesky;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;

/**
 * The factored covariance of one patch's samples: Gaussian-process regression with an unknown constant velocity.
 * It lives in its thread's workspace, so it is valid until that thread makes the next one.
 */
final class KernelSystem {
    private static final ThreadLocal<double[][]> WORKSPACE = ThreadLocal.withInitial(() -> new double[0][]);
    private static final ThreadLocal<double[][]> INVERSE = ThreadLocal.withInitial(() -> new double[0][]);
    // Noise below this fraction of the largest matrix entry is lost to rounding.
    private static final double NOISE_FLOOR = 1e-13;

    final VelocitySamples samples;
    final FlowKernel kernel;
    final int dimensions;
    final int size;
    /** The factor. After the unknowns come one column for each constant, then the data, all whitened. */
    final double[][] rows;
    /** The factor of the normal equations for the constant. */
    final double[][] constantSystem;

    private final int count;
    private final int outer;
    private final double[] noise;
    private final double[] constant;
    private final double[] whitened;

    KernelSystem(VelocitySamples samples, FlowKernel kernel) {
        this(samples, kernel, 0);
    }

    /**
     * Takes the samples and the kernel in the coordinates of the unit ball.
     *
     * @param outer this many leading samples are never left out, which makes leaving out the others cheap
     */
    KernelSystem(VelocitySamples samples, FlowKernel kernel, int outer) {
        this.samples = samples;
        this.kernel = kernel;
        this.outer = outer;
        dimensions = samples.dimensions();
        count = samples.size();
        size = dimensions * count;
        rows = room(WORKSPACE, size + dimensions + 1);
        noise = new double[size];
        constant = new double[dimensions];
        Arrays.setAll(constant, axis -> Columns.mean(samples.velocity()[axis]));
        double floor = NOISE_FLOOR;
        do {
            if (floor > 1) {
                throw new IllegalStateException("A patch's covariance is not finite");
            }
            assemble(floor);
            floor *= 100;
        } while (!Cholesky.factor(rows, size, size + dimensions + 1));
        constantSystem = Columns.zeros(dimensions, dimensions + 1);
        double[][] sides = Columns.zeros(dimensions + 1, size);
        for (int unknown = 0; unknown < size; unknown++) {
            for (int side = 0; side <= dimensions; side++) {
                sides[side][unknown] = rows[unknown][size + side];
            }
        }
        whitened = sides[dimensions];
        removeConstant(sides);
    }

    private static double[][] room(ThreadLocal<double[][]> workspace, int size) {
        if (!Cholesky.hasRoom(workspace.get(), size, size)) {
            workspace.set(Cholesky.workspace(size + 64, size + 64));
        }
        return workspace.get();
    }

    /** The unknowns are each sample's components in turn. */
    private void assemble(double floor) {
        KernelRows covariance = KernelLoops.FASTEST.rows(kernel, samples.position());
        for (int n = 0; n < count; n++) {
            covariance.write(samples.position(), n, rows, dimensions * n, dimensions * n);
        }
        for (int unknown = 0; unknown < size; unknown++) {
            int axis = unknown % dimensions;
            double[] row = rows[unknown];
            noise[unknown] = samples.variance()[axis][unknown / dimensions] + floor * row[unknown];
            row[unknown] += noise[unknown];
            Arrays.fill(row, size, size + dimensions, 0);
            row[size + axis] = 1;
            row[size + dimensions] = samples.velocity()[axis][unknown / dimensions] - constant[axis];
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

    int degreesOfFreedom() {
        return size - dimensions;
    }

    /** The data's squared length in the metric of the covariance. */
    double misfit() {
        return RowOps.dot(whitened, whitened, 0, size);
    }

    /** With {@link #misfit}, this sums to minus twice the restricted log likelihood. */
    double logDeterminant() {
        return Cholesky.logDeterminant(rows, size) + Cholesky.logDeterminant(constantSystem, dimensions);
    }

    /**
     * Roughly the factor on the kernel's amplitude that these samples make most likely. Each whitened value is an
     * innovation whose variance is part noise and part signal, and only the second part scales.
     */
    double likelyAmplitudeFactor() {
        double[] noiseShare = new double[size];
        for (int unknown = 0; unknown < size; unknown++) {
            noiseShare[unknown] = Math.min(1, noise[unknown] / (rows[unknown][unknown] * rows[unknown][unknown]));
        }
        double factor = 1;
        for (int iteration = 0; iteration < 4; iteration++) {
            // The prior counts as a few innovations that confirm it, which holds the factor in a quiet patch.
            double observed = 2 / factor;
            double expected = 2;
            for (int unknown = 0; unknown < size; unknown++) {
                double precision = 1 / (noiseShare[unknown] + factor * (1 - noiseShare[unknown]));
                double signalShare = 1 - noiseShare[unknown] * precision;
                observed += signalShare * whitened[unknown] * whitened[unknown] * precision;
                expected += signalShare;
            }
            factor *= observed / expected;
        }
        return factor;
    }

    KernelField solve() {
        double[] solution = whitened.clone();
        Cholesky.backSubstitute(rows, solution);
        return new KernelField(
                kernel,
                samples.position(),
                byAxis(solution),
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
    double[][] leaveOneOutVariance() {
        int offset = dimensions * outer;
        int inner = size - offset;
        double[][] inverse = room(INVERSE, inner);
        Cholesky.invertTrailing(rows, offset, size, inverse);
        double[] precision = new double[inner];
        double[][] towardsConstant = Columns.zeros(dimensions, inner);
        for (int k = 0; k < inner; k++) {
            RowOps.addProduct(precision, inverse[k], inverse[k], k + 1);
            for (int axis = 0; axis < dimensions; axis++) {
                RowOps.addScaled(towardsConstant[axis], rows[offset + k][size + axis], inverse[k], 0, k + 1);
            }
        }
        Cholesky.forwardSubstitute(constantSystem, towardsConstant, dimensions, inner);
        double[] lost = Columns.squaredLengths(towardsConstant);
        double[] variance = new double[inner];
        Arrays.setAll(variance, k -> Math.max(0, 1 / (precision[k] - lost[k]) - noise[offset + k]));
        return byAxis(variance);
    }
}
