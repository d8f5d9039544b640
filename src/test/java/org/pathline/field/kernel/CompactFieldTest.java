package org.pathline.field.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.Flows;
import org.pathline.field.VelocitySamples;
import org.pathline.numerics.Columns;
import org.pathline.tracks.Box;
import org.pathline.validation.TestFlow;

class CompactFieldTest {
    /** A long kernel and little noise give large weights that cancel. */
    @ParameterizedTest
    @CsvSource({"0,0.5,1e-2", "0,5,1e-6", "8,0.6,1e-4", "8,3,1e-9", "8,10,1e-10"})
    void itDiffersByUnderAThousandthAndStillKnowsItsSamples(int order, double length, double noise) {
        for (int seed = 1; seed <= 5; seed++) {
            Box box = Flows.box(-0.55, 0.55, -0.55, 0.55, -0.55, 0.55);
            double[][] places = Flows.scatter(box, 80, seed);
            double[][] velocity = Columns.plus(
                    Flows.at(places, x -> TestFlow.ABC.exact().velocity().apply(0.0, x)),
                    Math.sqrt(noise),
                    Flows.scatter(box, 80, -seed));
            KernelSystem system = new KernelSystem(
                    new VelocitySamples(places, velocity, Columns.filled(3, 80, noise)),
                    new FlowKernel(order, length, 1, 0),
                    20);
            KernelField whole = system.solve().with(system.leaveOneOutVariance());
            KernelField compact = whole.compact();
            double[][] points = Flows.scatter(box, 200, 9);
            assertThat(compact.weights()).isNotEqualTo(whole.weights());
            assertThat(Flows.error(compact.velocity(points), whole.velocity(points)))
                    .isLessThan(2e-4);
            assertThat(Flows.error(
                            compact.evaluate(points).gradient(),
                            whole.evaluate(points).gradient()))
                    .isLessThan(1e-3);
            assertThat(Flows.error(compact.varianceAtParticles(places, true), whole.varianceAtParticles(places, true)))
                    .isLessThan(1e-3);
        }
    }
}
