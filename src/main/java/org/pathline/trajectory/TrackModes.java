package org.pathline.trajectory;

import java.util.Arrays;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.pathline.numerics.RowOps;

/**
 * A {@link TimeKernel} diagonalised on one pattern of times. Samples split into a least-squares line and orthonormal
 * modes that are independent under both the prior and white noise, so a fit for any signal-to-noise ratio only
 * shrinks each mode.
 */
final class TrackModes {
    /** Indexed [mode][sample]; there are two modes fewer than samples. */
    final double[][] shape;

    /** The prior variance of each mode. */
    final double[] variance;

    final LineFit line;

    /** The prior covariance of each mode with what the line misses at time 0: [position, velocity, acceleration]. */
    final double[][] covariance;

    /** The prior variance of the position and of the velocity that the line misses. */
    final double[] missed = new double[2];

    TrackModes(TimeKernel kernel, double[] time) {
        int n = time.length;
        line = LineFit.through(time);
        double[][] gram = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                gram[i][j] = kernel.value(time[i] - time[j]);
                gram[j][i] = gram[i][j];
            }
        }
        shape = new double[n - 2][];
        variance = new double[n - 2];
        if (n > 2) {
            diagonalise(gram, time);
        }
        double[][] withSamples = new double[3][n];
        for (int i = 0; i < n; i++) {
            double value = kernel.value(time[i]);
            double slope = kernel.slope(-time[i]);
            withSamples[0][i] = value - line.valueOf(gram[i]);
            withSamples[1][i] = slope - line.slopeOf(gram[i]);
            withSamples[2][i] = kernel.curvature(time[i]);
            missed[0] -= line.value()[i] * (value + withSamples[0][i]);
            missed[1] -= line.slope()[i] * (slope + withSamples[1][i]);
        }
        covariance = new double[3][];
        Arrays.setAll(
                covariance,
                derivative -> Arrays.stream(shape)
                        .mapToDouble(mode -> RowOps.dot(mode, withSamples[derivative], 0, n))
                        .toArray());
    }

    /** The sizes of the modes in the positions of a batch: those of the first axis, then of the next. */
    double[][] project(double[][][] positions) {
        double[][] sizes = new double[positions.length * shape.length][];
        Arrays.setAll(
                sizes,
                size -> RowOps.times(
                        shape[size % shape.length], positions[size / shape.length], positions[0][0].length));
        return sizes;
    }

    /**
     * The squared bias of the fitted velocity at time 0, under one amplitude of the prior: the posterior variance less
     * what noise causes.
     */
    double squaredBias(double amplitude, double noise) {
        double bias = amplitude * missed[1];
        for (int mode = 0; mode < variance.length; mode++) {
            double total = amplitude * variance[mode] + noise;
            double gain = amplitude * covariance[1][mode] / total;
            bias -= gain * gain * (total + noise);
        }
        return Math.max(0, bias);
    }

    private void diagonalise(double[][] gram, double[] time) {
        int n = time.length;
        DMatrixRMaj lines = new DMatrixRMaj(n, 2);
        for (int i = 0; i < n; i++) {
            lines.set(i, 0, 1);
            lines.set(i, 1, time[i]);
        }
        var qr = DecompositionFactory_DDRM.qr(n, 2);
        qr.decompose(lines);
        DMatrixRMaj complement = CommonOps_DDRM.extract(qr.getQ(null, false), 0, n, 2, n);
        DMatrixRMaj reduced = CommonOps_DDRM.multTransA(
                complement, CommonOps_DDRM.mult(new DMatrixRMaj(gram), complement, null), null);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n - 2, true, true);
        if (!eigen.decompose(reduced)) {
            throw new IllegalStateException("No eigenvectors for the times " + Arrays.toString(time));
        }
        for (int mode = 0; mode < n - 2; mode++) {
            variance[mode] = Math.max(0, eigen.getEigenvalue(mode).real);
            shape[mode] =
                    CommonOps_DDRM.mult(complement, Objects.requireNonNull(eigen.getEigenVector(mode)), null).data;
        }
    }
}
