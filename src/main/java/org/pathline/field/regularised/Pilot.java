package org.pathline.field.regularised;

import org.pathline.field.VelocitySamples;
import org.pathline.field.kernel.FlowKernel;
import org.pathline.field.kernel.KernelSystem;
import org.pathline.field.kernel.Stretch;
import org.pathline.numerics.Columns;

/**
 * What a small fit to the innermost samples of a patch tells of the kernel that suits it.
 *
 * @param amplitudeFactor on the prior's amplitude
 */
record Pilot(double amplitudeFactor, Stretch stretch) {

    private static final int SAMPLES = 22;

    /** Takes samples in the order of falling distance from the centre, and the kernel that all patches start from. */
    static Pilot of(VelocitySamples inwards, FlowKernel kernel, boolean stretches) {
        VelocitySamples inner = innermost(inwards);
        if (inner.size() < SAMPLES) {
            return new Pilot(1, Stretch.NONE);
        }
        KernelSystem system = new KernelSystem(inner, kernel);
        return new Pilot(
                system.likelyAmplitudeFactor(),
                stretches
                        ? Stretch.following(
                                kernel.stretch().variation(system.solve().evaluate(inner.position())))
                        : Stretch.NONE);
    }

    /** Those that it fits. */
    static VelocitySamples innermost(VelocitySamples inwards) {
        int size = inwards.size();

        return inwards.select(Columns.rowsWhere(size, row -> row >= size - SAMPLES));
    }
}
