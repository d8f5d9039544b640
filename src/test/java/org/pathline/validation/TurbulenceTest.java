package org.pathline.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.pathline.Flows;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;

class TurbulenceTest {
    /** The truth is read off the modes, and is here found again from the particles' paths and from nearby points. */
    @Test
    void itsParticlesMoveAsItsTruthSaysAndByTheMomentumEquation() {
        Turbulence flow = new Turbulence(new SplittableRandom(3), () -> {});
        double[][] before = Flows.scatter(Flows.box(-2, 2, -2, 2, -2, 2), 300, 1);
        double[][] now = flow.advance(before);
        Turbulence.Truth truth = flow.at(now);
        double[][] force = Columns.zeros(3, 300);
        double h = 0.02;
        for (int axis = 0; axis < 3; axis++) {
            double[][] shift = Columns.zeros(3, 300);
            Arrays.fill(shift[axis], h);
            Turbulence.Truth ahead = flow.at(Columns.plus(now, 1, shift));
            Turbulence.Truth behind = flow.at(Columns.plus(now, -1, shift));
            force[axis] = Vectors.plus(force[axis], -0.5 / h, Vectors.minus(ahead.pressure(), behind.pressure()));
            for (int i = 0; i < 3; i++) {
                force[i] = Vectors.plus(
                        force[i],
                        Turbulence.VISCOSITY * 0.5 / h,
                        Vectors.minus(ahead.gradient()[3 * i + axis], behind.gradient()[3 * i + axis]));
            }
        }
        double[][] after = flow.advance(now);
        double step = Turbulence.STEP;
        assertThat(Flows.error(Columns.scaled(Columns.plus(after, -1, before), 0.5 / step), truth.velocity()))
                .isLessThan(1e-3);
        assertThat(Flows.error(
                        Columns.scaled(Columns.plus(Columns.plus(after, 1, before), -2, now), 1 / (step * step)),
                        truth.acceleration()))
                .isLessThan(0.02);
        // The rest is the advection at wave numbers that the simulation lacks.
        assertThat(Flows.error(force, truth.acceleration())).isLessThan(0.07);
        assertThat(9 * Turbulence.VISCOSITY * Columns.meanSquare(truth.gradient()))
                .as("dissipation")
                .isCloseTo(0.2, within(0.07));
    }

    @Test
    void theDynamicsGainsOnIt() {
        List<TurbulenceStudy.Row> rows =
                TurbulenceStudy.of(new Seeding(1000, 11, 0.002, 2), Options.NONE, Progress.SILENT);
        double[] auto = rows.get(0).errors();
        double[] dynamics = rows.get(1).errors();
        assertThat(dynamics[0]).as("velocity").isLessThan(0.9 * auto[0]);
        assertThat(dynamics[1]).as("gradient").isLessThan(0.8 * auto[1]);
        assertThat(dynamics[2]).as("acceleration").isLessThan(0.75 * auto[2]);
        assertThat(dynamics[4]).as("gradient in the first frame").isLessThan(auto[4]);
        assertThat(dynamics[6]).as("beyond two sigma").isBetween(0.1, 15.0);
    }
}
