package org.pathline.field;

/** Writes the rows in several passes, each of which the JIT vectorises by itself. */
final class PlainKernelRows extends KernelRows {
    private final double[] isotropic = new double[own.length];
    private final double[] radial = new double[own.length];

    PlainKernelRows(FlowKernel kernel, double[][] points) {
        super(kernel, points, 0);
    }

    @Override
    void write(double[][] centres, int index, double[][] rows, int first, int from) {
        KernelPoints.read(centres, index, centre);
        seen.centreOn(centre, centre, from);
        ownOffsets(isComponent[0], isComponent[1], isComponent[2], own, radial, from);
        coefficients(seen.q, seen.power, isotropic, radial, from);
        for (int axis = 0; axis < dimensions; axis++) {
            combine(isotropic, isComponent[axis], radial, seen.position[axis], centre[axis], rows[first + axis], from);
        }
    }

    private void ownOffsets(double[] isX, double[] isY, double[] isZ, double[] coordinate, double[] offset, int from) {
        double x = -centre[0];
        double y = -centre[1];
        double z = -centre[2];
        for (int j = from; j < offset.length; j++) {
            offset[j] = Math.fma(z, isZ[j], Math.fma(y, isY[j], Math.fma(x, isX[j], coordinate[j])));
        }
    }

    /** Writes A, and multiplies the offsets by B. */
    private void coefficients(double[] q, double[] power, double[] a, double[] offset, int from) {
        double a0 = profile.isotropic().c0();
        double a1 = profile.isotropic().c1();
        double b = profile.radial().c0();
        double shift = definiteShift;
        for (int j = from; j < q.length; j++) {
            a[j] = Math.fma(power[j], Math.fma(a1, q[j], a0), shift);
            offset[j] *= b * power[j];
        }
    }

    private static void combine(double[] a, double[] mask, double[] b, double[] p, double c, double[] row, int from) {
        for (int j = from; j < a.length; j++) {
            row[j] = Math.fma(a[j], mask[j], b[j] * (p[j] - c));
        }
    }
}
