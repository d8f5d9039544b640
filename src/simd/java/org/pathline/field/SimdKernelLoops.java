package org.pathline.field;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel's loops on the Vector API. No vector is passed to a method or kept in a field, because it would then be
 * boxed whenever the JIT does not inline.
 */
public final class SimdKernelLoops implements KernelLoops {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public KernelSum sum(double[][] centres, double[][] weights, double[][] points) {
        return new SimdKernelSum(centres, weights, points);
    }

    @Override
    public KernelRows rows(FlowKernel kernel, double[][] points) {
        return new SimdKernelRows(kernel, points);
    }

    /** As {@link KernelProfile#power}, in whole vectors. */
    static void power(int whole, double[] q, double[] power, int from, int to) {
        for (int j = from; j < to; j += LANES) {
            DoubleVector base = fromArray(SPECIES, q, j);
            DoubleVector product = broadcast(SPECIES, 1.0);
            if (whole >= 8) {
                DoubleVector second = base.mul(base);
                DoubleVector fourth = second.mul(second);
                product = fourth.mul(fourth);
            }
            for (int k = whole >= 8 ? 8 : 0; k < whole; k++) {
                product = product.mul(base);
            }
            broadcast(SPECIES, 1.0).div(base.sqrt().mul(product)).intoArray(power, j);
        }
    }
}
