package org.pathline.trajectory;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;

/**
 * The costly part of {@link TrackModes}, which does not depend on where time 0 lies. Broken tracks have a thousand
 * patterns in a frame, and mostly the same ones in the next, so the latest are remembered. They must not be changed.
 */
final class ModeShapes {
    // About 15 MB at most.
    private static final int REMEMBERED = 2048;
    // In frame steps. Only rounding moves an even step by less.
    private static final double ROUNDING = 1e-9;

    private static final Map<Key, SoftReference<ModeShapes>> LATEST =
            Collections.synchronizedMap(new LinkedHashMap<>(2 * REMEMBERED, 0.75f, true) {
                @Override
                protected boolean removeEldestEntry(Map.Entry<Key, SoftReference<ModeShapes>> eldest) {
                    return size() > REMEMBERED;
                }
            });

    /** Indexed [mode][sample]. */
    final double[][] shape;

    final double[] variance;

    /** The prior covariance of each sample with the mean of the samples, and with the slope of their line. */
    final double[] withMean;

    final double[] withSlope;

    private record Key(TimeKernel kernel, double[] time) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Key key && kernel.equals(key.kernel) && Arrays.equals(time, key.time);
        }

        @Override
        public int hashCode() {
            // The bits of small whole numbers differ in few places, and would collide.
            long hash = kernel.hashCode();
            for (double lag : time) {
                hash = Long.rotateLeft((hash ^ Double.doubleToLongBits(lag)) * 0x9E3779B97F4A7C15L, 29);
            }
            return Long.hashCode(hash);
        }
    }

    /** They follow from the key alone, so what is remembered never changes a result. */
    static ModeShapes of(TimeKernel kernel, double[] time) {
        double[] sinceFirst = new double[time.length];
        for (int i = 0; i < time.length; i++) {
            double lag = time[i] - time[0];
            sinceFirst[i] = Math.abs(lag - Math.rint(lag)) < ROUNDING * Math.rint(lag) ? Math.rint(lag) : lag;
        }
        Key key = new Key(kernel, sinceFirst);
        SoftReference<ModeShapes> remembered = LATEST.get(key);
        ModeShapes shapes = remembered == null ? null : remembered.get();
        if (shapes == null) {
            shapes = new ModeShapes(kernel, sinceFirst);
            LATEST.put(key, new SoftReference<>(shapes));
        }
        return shapes;
    }

    private ModeShapes(TimeKernel kernel, double[] time) {
        int n = time.length;
        double[][] gram = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                gram[i][j] = kernel.value(time[i] - time[j]);
                gram[j][i] = gram[i][j];
            }
        }
        withMean = Arrays.stream(gram).mapToDouble(Columns::mean).toArray();
        withSlope =
                Arrays.stream(gram).mapToDouble(LineFit.through(time)::slopeOf).toArray();
        shape = new double[n - 2][];
        variance = new double[n - 2];
        if (n > 2) {
            diagonalise(gram, time, kernel.walk());
        }
    }

    private void diagonalise(double[][] gram, double[] time, double walk) {
        int n = time.length;
        DMatrixRMaj whole = new DMatrixRMaj(gram);
        DMatrixRMaj lines = new DMatrixRMaj(n, 2);
        for (int i = 0; i < n; i++) {
            lines.set(i, 0, 1);
            lines.set(i, 1, time[i]);
            for (int j = 0; j < n; j++) {
                whole.add(i, j, -walk * Math.abs(time[i] - time[j]) / 2);
            }
        }
        var qr = DecompositionFactory_DDRM.qr(n, 2);
        qr.decompose(lines);
        DMatrixRMaj complement = CommonOps_DDRM.extract(qr.getQ(null, false), 0, n, 2, n);
        DMatrixRMaj reduced = CommonOps_DDRM.multTransA(complement, CommonOps_DDRM.mult(whole, complement, null), null);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n - 2, true, true);
        if (!eigen.decompose(reduced)) {
            throw new IllegalStateException("No eigenvectors for the times " + Arrays.toString(time));
        }
        for (int mode = 0; mode < n - 2; mode++) {

            shape[mode] =
                    CommonOps_DDRM.mult(complement, Objects.requireNonNull(eigen.getEigenVector(mode)), null).data;
            variance[mode] = Math.max(
                    0,
                    walk == 0
                            ? eigen.getEigenvalue(mode).real
                            : Vectors.dot(shape[mode], RowOps.times(shape[mode], gram, n)));
        }
    }
}
