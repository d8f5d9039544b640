package org.pathline.numerics.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pathline.Flows;

class LbfgsTest {
    @Test
    void itFollowsRosenbrocksValleyToItsEnd() {
        float[][][] point = {{{-1.2f}}, {{1}}};
        Lbfgs.Objective valley = new Lbfgs.Objective() {
            @Override
            public double value(float[][][] at, float[][][] gradient) {
                float x = at[0][0][0];
                float across = at[1][0][0] - x * x;
                gradient[0][0][0] = 2 * (x - 1) - 400 * x * across;
                gradient[1][0][0] = 200 * across;
                return Math.pow(x - 1, 2) + 100 * Math.pow(across, 2);
            }

            @Override
            public void precondition(float[][][] vector, float[][][] product) {
                IntStream.range(0, 2).forEach(i -> product[i][0][0] = vector[i][0][0] / 100);
            }
        };
        Lbfgs.minimise(valley, point, 200, () -> {}, Flows.WORKERS);
        assertThat(new float[] {point[0][0][0], point[1][0][0]}).containsExactly(new float[] {1, 1}, within(1e-3f));
    }
}
