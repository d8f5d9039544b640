package org.pathline.field.kernel;

import org.pathline.numerics.DefiniteSystem;

/**
 * The kernel's loops on the Vector API. They do all that they can while the root and the division are under way. No
 * vector is passed to a method or kept in a field, because it would be boxed whenever the JIT does not inline.
 */
public final class SimdKernelLoops implements KernelLoops {
    @Override
    public KernelSum sum(Stretch stretch, double[][] centres, double[][] weights, double[][] points) {
        return new SimdKernelSum(stretch, centres, weights, points);
    }

    @Override
    public KernelLaplacian laplacian(KernelProfile profile, Stretch stretch, double[][] centres, double[][] weights) {
        return new SimdKernelLaplacian(profile, stretch, centres, weights);
    }

    @Override
    public DefiniteSystem covariance(FlowKernel kernel, double[][] points, int sides) {
        return new KernelPanels(kernel, points).covariance(sides);
    }
}
