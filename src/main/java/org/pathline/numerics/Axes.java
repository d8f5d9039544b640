package org.pathline.numerics;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The eigenvalues of a small symmetric matrix, ascending, and their directions. */
public final class Axes {
    private final double[] value;
    private final double[][] direction;

    private Axes(double[] value, double[][] direction) {
        this.value = value;
        this.direction = direction;
    }

    /** They are NaN for a matrix that is not finite. */
    public static Axes of(double[][] symmetric) {
        int size = symmetric.length;
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(new DMatrixRMaj(symmetric))) {
            return new Axes(Columns.filled(1, size, Double.NaN)[0], Columns.identity(size));
        }
        List<Integer> order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real))
                .toList();
        return new Axes(
                order.stream().mapToDouble(i -> eigen.getEigenvalue(i).real).toArray(),
                order.stream()
                        .map(i -> Objects.requireNonNull(eigen.getEigenVector(i)).data)
                        .toArray(double[][]::new));
    }

    public double value(int axis) {
        return value[axis];
    }

    public double[] direction(int axis) {
        return direction[axis];
    }

    /** The matrix with the same directions, and a function of each eigenvalue. */
    public double[][] matrix(DoubleUnaryOperator function) {
        double[][] matrix = Columns.zeros(value.length, value.length);
        for (int axis = 0; axis < value.length; axis++) {
            double factor = function.applyAsDouble(value[axis]);
            for (int i = 0; i < value.length; i++) {
                for (int j = 0; j < value.length; j++) {
                    matrix[i][j] += factor * (direction[axis][i] * direction[axis][j]);
                }
            }
        }
        return matrix;
    }
}
