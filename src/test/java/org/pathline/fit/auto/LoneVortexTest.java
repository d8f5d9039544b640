package org.pathline.fit.auto;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.pipeline.FlowValues;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Settings;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;

/** One small vortex drifts through a tank in which nothing else happens. */
class LoneVortexTest {
    private static final double DRIFT = 0.3;

    private static double bell(double time, double[] x, double core) {
        return Math.exp(-Math.pow(Math.hypot(x[0] - 0.3 - DRIFT * time, x[1] - 0.6) / core, 2) / 2);
    }

    /** This one solves Euler's equations. */
    @ParameterizedTest
    @CsvSource({"4000,0.03,1e-4,1", "8000,0.02,1e-4,2", "6000,0.04,6e-4,3"})
    void itIsNeitherTakenForNoiseNorBlurred(int particles, double core, double noise, long seed) {
        ExactFlow exact = new ExactFlow(Flows.box(0, 1, 0, 1), core / 5, (time, x) -> {
            double turning = bell(time, x, core) / core;
            return new double[] {DRIFT - turning * (x[1] - 0.6), turning * (x[0] - 0.3 - DRIFT * time)};
        });
        Recording recording = Recording.of(exact, particles, 11, noise, seed);
        // With lengths in cm, this density gives the pressure in units of the squared speed.
        FlowValues values = Pathline.reconstruct(
                        recording.measured(), Settings.auto().with(Settings.DENSITY, 1e4))
                .particles(5)
                .values();
        double[] pressure = Flows.at(recording.truth().frame(5).position(), x ->
                new double[] {-Math.pow(bell(5 * exact.step(), x, core), 2) / 2})[0];

        assertThat(Flows.error(values.gradient(), recording.gradient(5))).isLessThan(0.15);
        assertThat(Flows.error(Flows.centred(values.pressure()), Flows.centred(pressure)))
                .isLessThan(0.25);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aRingWhoseCoreIsOneSpacingThickSurvives(long seed) {
        double radius = 0.12;
        double core = 0.06;
        // From Stokes's stream function r^2 bell / 2.
        ExactFlow exact = new ExactFlow(Flows.box(0, 1, 0, 1, 0, 1), core / 4, (time, x) -> {
            double squared = Math.pow(Math.hypot(x[0] - 0.5, x[1] - 0.5), 2);
            double across = (squared - radius * radius) / (2 * radius * core);
            double along = (x[2] - 0.4 - time) / core;
            double bell = Math.exp(-across * across - along * along);
            double outwards = bell * along / core;
            return new double[] {
                outwards * (x[0] - 0.5), outwards * (x[1] - 0.5), bell * (1 - squared * across / (radius * core))
            };
        });
        Recording recording = Recording.of(exact, 7000, 11, 1e-4, seed);
        FlowValues values = Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE)
                .particles(5)
                .values();

        assertThat(Flows.error(values.velocity(), recording.velocity(5))).isLessThan(0.1);
        assertThat(Flows.error(values.gradient(), recording.gradient(5))).isLessThan(0.35);
    }
}
