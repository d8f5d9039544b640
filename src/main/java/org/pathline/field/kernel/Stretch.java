package org.pathline.field.kernel;

import java.util.Arrays;
import org.pathline.field.FieldValues;
import org.pathline.numerics.Axes;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;

/**
 * The linear map under which a patch's flow looks alike in all directions. Shear layers and vortex tubes change fast
 * across and slowly along themselves, and a kernel of the same shape finds many more samples alike.
 *
 * @param shrink symmetric, with eigenvalues of at most 1, so that mapped points stay within a patch's reach
 * @param grow its inverse
 */
public record Stretch(double[][] shrink, double[][] grow) {
    /** The identity, in any number of dimensions. */
    public static final Stretch NONE = new Stretch(new double[0][], new double[0][]);

    // Of the greatest variance. It bounds the step that one estimate takes; several may follow each other.
    private static final double LEAST_VARIANCE = 2e-3;
    // A kernel has the square of this in its matrix, where a smaller one would be lost to rounding.
    private static final double LEAST_FACTOR = 3e-4;

    /** Takes a symmetric matrix of two or three rows. */
    public static Stretch of(double[][] shrink) {
        if (Arrays.deepEquals(shrink, Columns.identity(shrink.length))) {
            return NONE;
        }
        double[][] m = padded(shrink);
        double[][] cofactors = Columns.zeros(shrink.length, shrink.length);
        for (int i = 0; i < shrink.length; i++) {
            double[] next = m[(i + 1) % 3];
            double[] last = m[(i + 2) % 3];
            for (int j = 0; j < shrink.length; j++) {
                cofactors[i][j] = next[(j + 1) % 3] * last[(j + 2) % 3] - next[(j + 2) % 3] * last[(j + 1) % 3];
            }
        }
        return new Stretch(shrink, Columns.scaled(cofactors, 1 / RowOps.dot(m[0], cofactors[0], 0, shrink.length)));
    }

    /** Shrinks most the directions in which a gradient varies least. Takes its {@link #variation}. */
    public static Stretch following(double[][] variation) {
        Axes axes = Axes.of(variation);
        double greatest = axes.value(variation.length - 1);
        // The square root would even the variances out. A few samples exaggerate them, so it goes half as far.
        return greatest > 0
                ? of(axes.matrix(variance ->
                        Math.sqrt(Math.sqrt((variance / greatest + LEAST_VARIANCE) / (1 + LEAST_VARIANCE)))))
                : NONE;
    }

    /** The covariance of a field's derivatives along each two axes, summed over the components, after this map. */
    public double[][] variation(FieldValues values) {
        int dimensions = values.velocity().length;
        double[][] gradient = new Stretch(/* shrink= */ grow, /* grow= */ shrink).grownGradient(values.gradient());
        int count = gradient[0].length;
        for (double[] entry : gradient) {
            RowOps.add(entry, -RowOps.sum(entry) / count);
        }
        double[][] variation = Columns.zeros(dimensions, dimensions);
        for (int j = 0; j < dimensions; j++) {
            for (int k = j; k < dimensions; k++) {
                for (int row = 0; row < gradient.length; row += dimensions) {
                    variation[j][k] += RowOps.dot(gradient[row + j], gradient[row + k], 0, count);
                }
                variation[k][j] = variation[j][k];
            }
        }
        return variation;
    }

    /** This map and then another, less the rotation between them, which no kernel sees. */
    public Stretch then(Stretch next) {
        if (shrink.length == 0 || next.shrink.length == 0) {
            return shrink.length == 0 ? next : this;
        }
        double[][] product = apply(next.shrink, shrink);
        return of(Axes.of(apply(Columns.transpose(product), product)).matrix(Math::sqrt));
    }

    /** The map that makes a cloud of points with this covariance round. */
    public static Stretch rounding(double[][] covariance) {
        Axes axes = Axes.of(covariance);
        double greatest = axes.value(covariance.length - 1);
        return greatest > 0
                ? of(axes.matrix(variance -> 1 / Math.sqrt(Math.max(LEAST_FACTOR * LEAST_FACTOR, variance / greatest))))
                        .normalised()
                : NONE;
    }

    /** The longest length over the shortest. */
    public double ratio() {
        return ratioTo(NONE);
    }

    /** The same, of what this map adds to another. */
    public double ratioTo(Stretch other) {
        int dimensions = Math.max(shrink.length, other.shrink.length);
        if (dimensions == 0) {
            return 1;
        }
        double[][] added = other.grown(matrix(dimensions));
        Axes axes = Axes.of(apply(Columns.transpose(added), added));
        return Math.sqrt(axes.value(dimensions - 1) / axes.value(0));
    }

    /** The same shape, with a greatest factor of 1. */
    public Stretch normalised() {
        if (shrink.length == 0) {
            return this;
        }
        Axes axes = Axes.of(shrink);
        return of(axes.matrix(factor -> Math.max(LEAST_FACTOR, factor / axes.value(shrink.length - 1))));
    }

    /** The matrix of {@link #shrink} in full, even for the identity. */
    public double[][] matrix(int dimensions) {
        return shrink.length == 0 ? Columns.identity(dimensions) : shrink;
    }

    /** The geometric mean of the factors by which it shrinks. */
    double meanFactor() {
        if (shrink.length == 0) {
            return 1;
        }
        // An entry of the inverse is its cofactor over the determinant.
        double[][] m = padded(shrink);
        double determinant = (m[1][1] * m[2][2] - m[1][2] * m[2][1]) / grow[0][0];
        return shrink.length == 2 ? Math.sqrt(determinant) : Math.cbrt(determinant);
    }

    /** Roughly the factor on the variance of a field's gradient. */
    double gain() {
        return shrink.length == 0 ? 1 : squaredNorm(shrink) * squaredNorm(grow) / (shrink.length * shrink.length);
    }

    /** Each patch needs two, and {@link Columns#meanSquare} would copy the matrix to sift out NaN. */
    private static double squaredNorm(double[][] matrix) {
        double sum = 0;
        for (double[] row : matrix) {
            sum += RowOps.dot(row, row, 0, row.length);
        }
        return sum;
    }

    /** Takes vectors indexed [axis][vector], and may return them as they are. */
    public double[][] shrunk(double[][] vectors) {
        return apply(shrink, vectors);
    }

    double[][] grown(double[][] vectors) {
        return apply(grow, vectors);
    }

    /** The gradient of u(x) = S^-1 v(Sx), from that of v. Both are indexed as in {@link FieldValues}. */
    private double[][] grownGradient(double[][] gradient) {
        int dimensions = shrink.length;
        double[][] entries = gradient.clone();
        for (int i = 0; i < dimensions; i++) {
            double[][] row = shrunk(Arrays.copyOfRange(gradient, i * dimensions, (i + 1) * dimensions));
            System.arraycopy(row, 0, entries, i * dimensions, dimensions);
        }
        for (int j = 0; j < dimensions; j++) {
            double[][] column = new double[dimensions][];
            for (int i = 0; i < dimensions; i++) {
                column[i] = entries[i * dimensions + j];
            }
            for (int i = 0; i < dimensions; i++) {
                entries[i * dimensions + j] = combination(grow[i], column);
            }
        }
        return entries;
    }

    /** With three rows, whatever the number of dimensions. */
    double[][] squaredShrink() {
        return squared(shrink);
    }

    double[][] squaredGrowth() {
        return squared(grow);
    }

    /** A matrix times some vectors, indexed [axis][vector]. For an empty matrix, they are returned as they are. */
    static double[][] apply(double[][] matrix, double[][] vectors) {
        if (matrix.length == 0) {
            return vectors;
        }
        double[][] mapped = new double[matrix.length][];
        for (int i = 0; i < mapped.length; i++) {
            mapped[i] = combination(matrix[i], vectors);
        }
        return mapped;
    }

    private static double[] combination(double[] factors, double[][] vectors) {
        double a = factors[0];
        double b = factors[1];
        double c = factors.length == 3 ? factors[2] : 0;
        double[] x = vectors[0];
        double[] y = vectors[1];
        double[] z = vectors[factors.length - 1];
        double[] sum = new double[x.length];
        for (int j = 0; j < sum.length; j++) {
            sum[j] = Math.fma(c, z[j], Math.fma(b, y[j], a * x[j]));
        }
        return sum;
    }

    private static double[][] squared(double[][] matrix) {
        double[][] full = padded(matrix);
        return apply(full, full);
    }

    private static double[][] padded(double[][] matrix) {
        if (matrix.length == 3) {
            return matrix;
        }
        double[][] padded = Columns.identity(3);
        for (int i = 0; i < matrix.length; i++) {
            System.arraycopy(matrix[i], 0, padded[i], 0, matrix.length);
        }
        return padded;
    }
}
