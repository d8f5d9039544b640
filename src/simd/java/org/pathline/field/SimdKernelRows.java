package org.pathline.field;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Writes all the rows of a centre in one pass. Planar data have no third row, and an unused array takes it. */
final class SimdKernelRows extends KernelRows {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private final int columns;
    private final double[] centre = new double[3];

    SimdKernelRows(FlowKernel kernel, double[][] points) {
        super(kernel, points, LANES);
        columns = own.length - LANES;
    }

    @Override
    void write(double[][] centres, int index, double[][] rows, int first, int from) {
        KernelPoints.read(centres, index, centre);
        measure(from);
        SimdKernelLoops.power(profile.wholePower(), seen.q, seen.power, from, columns);
        combine(rows[first], rows[first + 1], dimensions == 3 ? rows[first + 2] : seen.along, from);
    }

    private void measure(int from) {
        DoubleVector qx = broadcast(SPECIES, -2 * seen.scale * centre[0]);
        DoubleVector qy = broadcast(SPECIES, -2 * seen.scale * centre[1]);
        DoubleVector qz = broadcast(SPECIES, -2 * seen.scale * centre[2]);
        double q0 = seen.scale * (centre[0] * centre[0] + centre[1] * centre[1] + centre[2] * centre[2]);
        for (int j = from; j < columns; j += LANES) {
            DoubleVector q = fromArray(SPECIES, seen.qAtOrigin, j).add(q0);
            q = qx.fma(fromArray(SPECIES, seen.position[0], j), q);
            q = qy.fma(fromArray(SPECIES, seen.position[1], j), q);
            qz.fma(fromArray(SPECIES, seen.position[2], j), q).intoArray(seen.q, j);
        }
    }

    private void combine(double[] xRow, double[] yRow, double[] zRow, int from) {
        DoubleVector x = broadcast(SPECIES, -centre[0]);
        DoubleVector y = broadcast(SPECIES, -centre[1]);
        DoubleVector z = broadcast(SPECIES, -centre[2]);
        DoubleVector a0 = broadcast(SPECIES, profile.isotropic().c0());
        DoubleVector a1 = broadcast(SPECIES, profile.isotropic().c1());
        DoubleVector b0 = broadcast(SPECIES, profile.radial().c0());
        DoubleVector shift = broadcast(SPECIES, definiteShift);
        for (int j = from; j < columns; j += LANES) {
            DoubleVector isX = fromArray(SPECIES, isComponent[0], j);
            DoubleVector isY = fromArray(SPECIES, isComponent[1], j);
            DoubleVector isZ = fromArray(SPECIES, isComponent[2], j);
            DoubleVector power = fromArray(SPECIES, seen.power, j);
            DoubleVector a = power.fma(a1.fma(fromArray(SPECIES, seen.q, j), a0), shift);
            DoubleVector b = z.fma(isZ, y.fma(isY, x.fma(isX, fromArray(SPECIES, own, j))))
                    .mul(b0.mul(power));
            a.fma(isX, b.mul(fromArray(SPECIES, seen.position[0], j).add(x))).intoArray(xRow, j);
            a.fma(isY, b.mul(fromArray(SPECIES, seen.position[1], j).add(y))).intoArray(yRow, j);
            a.fma(isZ, b.mul(fromArray(SPECIES, seen.position[2], j).add(z))).intoArray(zRow, j);
        }
    }
}
