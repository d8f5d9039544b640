package org.pathline.field;

import java.util.Arrays;
import org.pathline.numerics.Cholesky;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;

/**
 * The factored covariance of one patch's samples: Gaussian-process regression with an unknown constant velocity.
 * It lives in its thread's workspace, so it is valid until that thread makes the next one.
 */
final class KernelSystem {
    private static final ThreadLocal<double[][]> WORKSPACE = ThreadLocal.withInitial(() -> new double[0][]);
    // Noise below this fraction of the largest matrix entry is lost to rounding.
    private static final double NOISE_FLOOR = 1e-13;
private static final double DIFFERENCE_STEP = 0.02;

    private final VelocitySamples samples;
    private final FlowKernel kernel;
    private final int dimensions;
    private final int count;
    private final int size;
    // Unknowns are ordered by component, then by sample. After them come one column for each constant, then the data.
    private final double[][] rows;
    private final double[] noise;
    private final double[][] constantSystem;
    private final double[] constant;
    private final double[] whitened;

    /** Takes the samples and the kernel in the coordinates of the unit ball. */
    KernelSystem(VelocitySamples samples, FlowKernel kernel) {
        this.samples = samples;
        this.kernel = kernel;
        dimensions = samples.dimensions();
        count = samples.size();
        size = dimensions * count;
        if (WORKSPACE.get().length < size + dimensions + 1) {
            WORKSPACE.set(new double[size + 64][size + 64]);
        }
        rows = WORKSPACE.get();
        noise = new double[size];
        constant = Arrays.stream(samples.velocity()).mapToDouble(u -> Arrays.stream(u).sum() / count).toArray();
        double floor = NOISE_FLOOR;
        do {
            if (floor > 1) {
                throw new IllegalStateException("A patch's covariance is not finite");
            }
            assemble(floor);
            floor *= 100;
        } while (!Cholesky.factor(rows, size, size + dimensions + 1));
        constantSystem = new double[dimensions][dimensions + 1];
        whitened = new double[size];
        removeConstant();
    }

    private void assemble(double floor) {
        KernelRow row = new KernelRow(kernel, samples.position());
        double shift = row.definiteShift();
        
        for (int n = 0; n < count; n++) {
            row.centreOn(samples.position(), n);
            for (int i = 0; i < dimensions; i++) {
                int unknown = i * count + n;
                double[] target = rows[unknown];
                row.copyTo(target, i, i, shift);
                noise[unknown] = samples.variance()[i][n] + floor * target[unknown];
                target[unknown] += noise[unknown];
                Arrays.fill(target, size, size + dimensions, 0);
                target[size + i] = 1;
                target[size + dimensions] = samples.velocity()[i][n] - constant[i];
            }
        }
    }

    

    /** Generalised least squares for the constant, on the whitened columns. */
    private void removeConstant() {
        for (int unknown = 0; unknown < size; unknown++) {
            for (int i = 0; i < dimensions; i++) {
                for (int j = i; j <= dimensions; j++) {
                    constantSystem[i][j] += rows[unknown][size + i] * rows[unknown][size + j];
                }
            }
        }
        Cholesky.factor(constantSystem, dimensions, dimensions + 1);
        double[] change = Arrays.stream(constantSystem).mapToDouble(row -> row[dimensions]).toArray();
        Cholesky.backSubstitute(constantSystem, change);
        for (int unknown = 0; unknown < size; unknown++) {
            whitened[unknown] = rows[unknown][size + dimensions];
        }
        for (int i = 0; i < dimensions; i++) {
            constant[i] += change[i];
            for (int unknown = 0; unknown < size; unknown++) {
                whitened[unknown] -= change[i] * rows[unknown][size + i];
            }
        }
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
        double factor = 1;
        for (int iteration = 0; iteration < 4; iteration++) {
            // The prior counts as a few innovations that confirm it, which holds the factor in a quiet patch.
            double observed = 2 / factor;
            double expected = 2;
            for (int unknown = 0; unknown < size; unknown++) {
                double pivot = rows[unknown][unknown];
                double noiseShare = Math.min(1, noise[unknown] / (pivot * pivot));
                double variance = noiseShare + factor * (1 - noiseShare);
                double signalShare = 1 - noiseShare / variance;
                observed += signalShare * whitened[unknown] * whitened[unknown] / variance;
                expected += signalShare;
            }
            factor *= observed / expected;
        }
        return factor;
    }

    KernelField solve() {
        double[] solution = whitened.clone();
        Cholesky.backSubstitute(rows, solution);
        double[][] weights = new double[dimensions][];
        Arrays.setAll(weights, i -> Arrays.copyOfRange(solution, i * count, (i + 1) * count));
        return new KernelField(kernel, samples.position(), weights, constant, samples.variance());
    }

    /** The variance of the fitted velocity's error at points of the unit ball, indexed [axis][point]. */
    double[][] posteriorVariance(double[][] points) {
KernelRow row = new KernelRow(kernel, points);
double[] change = varianceChange(covariances(points, row));
double prior = row.atZero() + row.definiteShift();
int places = points[0].length;
double[][] byAxis = new double[dimensions][];
Arrays.setAll(byAxis, i -> Arrays.stream(change, i * places, (i + 1) * places).map(part -> Math.max(0, prior + part)).toArray());
return byAxis;
}

/** The expected squared error of the whole gradient, averaged over the points, from short finite differences. */
double gradientVariance(double[][] points) {
double step = DIFFERENCE_STEP * Math.min(1, kernel.length());
double[][] here = covariances(points, new KernelRow(kernel, points));
double sum = 0;
for (int axis = 0; axis < dimensions; axis++) {
double[][] moved = Columns.copy(points);
moved[axis] = Arrays.stream(points[axis]).map(x -> x + step).toArray();
KernelRow row = new KernelRow(kernel, moved);
double[][] difference = covariances(moved, row);
for (int k = 0; k < difference.length; k++) {
RowOps.addScaled(difference[k], -1, here[k], 0, here[k].length);
}
row.centreOn(points, 0);
double prior = 2 * (dimensions * (row.atZero() - row.isotropic[0]) - row.radial[0] * step * step);
sum += prior + Arrays.stream(varianceChange(difference)).sum() / points[0].length;
}
return Math.max(0, sum) / (step * step);
}

/** The covariance of each unknown, and then the weight of each constant, with each component at each point. */
private double[][] covariances(double[][] points, KernelRow row) {
int places = points[0].length;
double[][] cross = new double[size + dimensions][dimensions * places];
for (int n = 0; n < count; n++) {
row.centreOn(samples.position(), n);
for (int i = 0; i < dimensions; i++) {
row.copyTo(cross[i * count + n], i, 0, row.definiteShift());
}}
for (int axis = 0; axis < dimensions; axis++) {
Arrays.fill(cross[size + axis], axis * places, (axis + 1) * places, 1);
}
return cross;
}

/** Whitens covariances in place. The samples lower a variance, and what they leave of the constant raises it. */
private double[] varianceChange(double[][] cross) {
int width = cross[0].length;
double[] change = new double[width];
double[] factors = new double[size + dimensions];
for (int k = 0; k < size + dimensions; k++) {
int axis = k - size;
for (int j = 0; j < k; j++) {
factors[j] = j < size ? -rows[j][k] : -constantSystem[j - size][axis];
}
RowOps.addCombination(cross[k], factors, cross, 0, k, 0, width);
RowOps.scale(cross[k], 1 / (axis < 0 ? rows[k][k] : constantSystem[axis][axis]), 0, width);
if (axis == 0) {
RowOps.scale(change, -1, 0, width);
}
RowOps.addProduct(change, cross[k], cross[k], width);
}
return change;
}
}
