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
    private static final int MOST_SAMPLES = 24;
    private static final int WANTED_SAMPLES = 20;
    private static final int FEWEST_SAMPLES = 16;
    // In a smaller patch, a wrong amplitude costs less than the pilot that would prevent it.
    private static final int WORTH_AN_AMPLITUDE = 40;

    /** Takes samples in the order of falling distance from the centre, and a round kernel. */
    static Pilot of(VelocitySamples inwards, FlowKernel kernel, boolean stretches) {
        VelocitySamples inner = innermost(inwards);
        if (inner.size() < FEWEST_SAMPLES || (!stretches && inwards.size() < WORTH_AN_AMPLITUDE)) {
            return new Pilot(1, Stretch.NONE);
        }
        KernelSystem system = new KernelSystem(inner, kernel);
        return new Pilot(
                system.likelyAmplitudeFactor(),
                stretches ? Stretch.following(system.solve().evaluate(inner.position())) : Stretch.NONE);
    }

    /** Those that it fits. */
    static VelocitySamples innermost(VelocitySamples inwards) {
        int size = inwards.size();
        int count = Math.min(Math.min(MOST_SAMPLES, 2 * size / 3), Math.max(WANTED_SAMPLES, 2 * size / 5));
        return inwards.select(Columns.rowsWhere(size, row -> row >= size - count));
    }
}
