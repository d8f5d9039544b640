package org.pathline.field;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Writes all the rows of a centre in one pass. Planar data have no third row, and an unused array takes it. */
final class SimdKernelRows extends KernelRows {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_512;
    private static final int LANES = SPECIES.length();

    private final int columns;

    SimdKernelRows(FlowKernel kernel, double[][] points) {
        super(kernel, points, LANES);
        columns = own.length - LANES;
    }

    @Override
    void write(double[][] centres, int index, double[][] rows, int first, int from) {
        KernelPoints.read(centres, index, centre);
        double[] xRow = rows[first];
        double[] yRow = rows[first + 1];
        double[] zRow = dimensions == 3 ? rows[first + 2] : seen.along;
        int whole = profile.wholePower();
        double q0 = seen.scale * (centre[0] * centre[0] + centre[1] * centre[1] + centre[2] * centre[2]);
        DoubleVector qx = broadcast(SPECIES, -2 * seen.scale * centre[0]);
        DoubleVector qy = broadcast(SPECIES, -2 * seen.scale * centre[1]);
        DoubleVector qz = broadcast(SPECIES, -2 * seen.scale * centre[2]);
        DoubleVector minusX = broadcast(SPECIES, -centre[0]);
        DoubleVector minusY = broadcast(SPECIES, -centre[1]);
        DoubleVector minusZ = broadcast(SPECIES, -centre[2]);
        DoubleVector a0 = broadcast(SPECIES, profile.isotropic().c0());
        DoubleVector a1 = broadcast(SPECIES, profile.isotropic().c1());
        DoubleVector b0 = broadcast(SPECIES, profile.radial().c0());
        DoubleVector shift = broadcast(SPECIES, definiteShift);
        for (int j = from; j < columns; j += LANES) {
            DoubleVector x = fromArray(SPECIES, seen.position[0], j);
            DoubleVector y = fromArray(SPECIES, seen.position[1], j);
            DoubleVector z = fromArray(SPECIES, seen.position[2], j);
            DoubleVector q = qz.fma(
                    z, qy.fma(y, qx.fma(x, fromArray(SPECIES, seen.qAtOrigin, j).add(q0))));
            DoubleVector product = broadcast(SPECIES, 1.0);
            if (whole >= 8) {
                DoubleVector second = q.mul(q);
                DoubleVector fourth = second.mul(second);
                product = fourth.mul(fourth);
            }
            for (int k = whole >= 8 ? 8 : 0; k < whole; k++) {
                product = product.mul(q);
            }
            DoubleVector power = broadcast(SPECIES, 1.0).div(q.sqrt().mul(product));
            DoubleVector isX = fromArray(SPECIES, isComponent[0], j);
            DoubleVector isY = fromArray(SPECIES, isComponent[1], j);
            DoubleVector isZ = fromArray(SPECIES, isComponent[2], j);
            DoubleVector offset = minusZ.fma(isZ, minusY.fma(isY, minusX.fma(isX, fromArray(SPECIES, own, j))));
            DoubleVector a = power.fma(a1.fma(q, a0), shift);
            DoubleVector b = offset.mul(b0.mul(power));
            a.fma(isX, b.mul(x.add(minusX))).intoArray(xRow, j);
            a.fma(isY, b.mul(y.add(minusY))).intoArray(yRow, j);
            a.fma(isZ, b.mul(z.add(minusZ))).intoArray(zRow, j);
        }
    }
}
