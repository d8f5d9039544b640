package org.pathline.field.kernel;

import org.pathline.numerics.DefiniteSystem;
import org.pathline.runtime.Simd;

/** Makes the objects that hold a kernel's hot loops. All implementations give the same bits. */
public interface KernelLoops {
    KernelLoops PLAIN = new KernelLoops() {
        @Override
        public KernelSum sum(Stretch stretch, double[][] centres, double[][] weights, double[][] points) {
            return new PlainKernelSum(stretch, centres, weights, points);
        }

        @Override
        public KernelLaplacian laplacian(
                KernelProfile profile, Stretch stretch, double[][] centres, double[][] weights) {
            return new KernelLaplacian(profile, stretch, centres, weights);
        }

        @Override
        public DefiniteSystem covariance(FlowKernel kernel, double[][] points, int sides) {
            return KernelRows.covariance(kernel, points, sides);
        }
    };
    KernelLoops FASTEST = Simd.orElse(KernelLoops.class, PLAIN);

    KernelSum sum(Stretch stretch, double[][] centres, double[][] weights, double[][] points);

    KernelLaplacian laplacian(KernelProfile profile, Stretch stretch, double[][] centres, double[][] weights);

    /** Of the velocities at some points: each point's components in turn. The sides are still to be set. */
    DefiniteSystem covariance(FlowKernel kernel, double[][] points, int sides);
}
