package org.pathline.field.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pathline.field.patch.LocalField;

class InversePowersTest {
    @Test
    void quickPowersAreGoodToRoundingOverTheirWholeRange() {
        double[] q = IntStream.rangeClosed(0, 5000)
                .mapToDouble(i -> Math.pow(InversePowers.LARGEST, i / 5000.0))
                .toArray();
        for (int whole : new int[] {0, 1, 2, 8, 9, 10}) {
            double[] power = q.clone();
            InversePowers.quickly(power, whole, 0, q.length);
            for (int i = 0; i < q.length; i++) {
                assertThat(power[i] / Math.pow(q[i], -whole - 0.5)).isCloseTo(1, within((2 * whole + 1) * 3e-16));
            }
        }
    }

    @Test
    void aKernelOfAnyOrderAndLengthGetsItsPowerAcrossAPatch() {
        for (int order = 0; order <= 12; order++) {
            for (double length = 1e-3; length < 10; length *= 1.3) {
                KernelProfile profile = KernelProfile.of(new FlowKernel(order, length, 1, 0), 3);
                double q = 1
                        + Math.pow(2 * LocalField.FARTHEST, 2)
                                / profile.isotropic().squaredLength();
                double[] power = {q};
                profile.raise(power, 0, 1);
                assertThat(power[0] / Math.pow(q, profile.isotropic().exponent()))
                        .isCloseTo(1, within(1e-14));
            }
        }
    }

    @Test
    void aPatchRefusesToBeReadFromFarOutside() {
        double[][] one = {{0.1}, {0.2}};
        KernelField field = new KernelField(new FlowKernel(0, 1, 1, 0), one, one, new double[2], one, one);
        assertThatThrownBy(() -> field.velocity(new double[][] {{2}, {0}})).hasMessageContaining("2.0 radii");
    }
}
