package org.pathline.field;

import org.pathline.numerics.Simd;

/** Makes the objects that hold a kernel's hot loops. All implementations give the same bits. */
interface KernelLoops {
    KernelLoops PLAIN = new KernelLoops() {
        @Override
        public KernelSum sum(double[][] centres, double[][] weights, double[][] points) {
            return new PlainKernelSum(centres, weights, points);
        }

        @Override
        public KernelRows rows(FlowKernel kernel, double[][] points) {
            return new PlainKernelRows(kernel, points);
        }
    };
    KernelLoops FASTEST = Simd.orElse(KernelLoops.class, PLAIN);

    KernelSum sum(double[][] centres, double[][] weights, double[][] points);

    KernelRows rows(FlowKernel kernel, double[][] points);
}
