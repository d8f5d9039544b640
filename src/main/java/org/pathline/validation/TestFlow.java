package org.pathline.validation;

import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Progress;
import org.pathline.tracks.Box;
import org.pathline.tracks.Tracks;

/** The flows that Pathline can generate. All are divergence-free. */
public enum TestFlow {
    /** The paper's steady Taylor-Green cell in the unit cube. */
    TAYLOR_GREEN,
    /** A decaying Beltrami flow in a uniform stream: an exact solution of the Navier-Stokes equations. */
    ABC,
    /** Decaying Taylor vortices in a uniform stream: an exact solution in the plane. */
    VORTICES,
    /** A jet along z that carries a train of vortex rings, of radius 0.5 and 1.2 apart. */
    JET,
    /** Isotropic turbulence, which is simulated. */
    TURBULENCE;

    /** The kinematic viscosity of the two exact solutions. */
    public static final double VISCOSITY = 0.05;

    private static final double RING_RADIUS = 0.5;
    private static final double RING_CORE = 0.24;
    private static final double RING_SPACING = 1.2;
    private static final double RING_SPEED = 1;

    public Tracks tracks(Seeding seeding, Progress progress) {
        return this == TURBULENCE
                ? Simulation.of(seeding, progress).measured()
                : record(seeding).measured();
    }

    /** Of any flow but the turbulence. */
    public Recording record(Seeding seeding) {
        return Recording.of(exact(), seeding.particles(), seeding.frames(), seeding.noise(), seeding.seed());
    }

    /** The same. */
    public ExactFlow exact() {
        return switch (this) {
            case TAYLOR_GREEN ->
                new ExactFlow(new Box(new double[3], new double[] {1, 1, 1}), 0.1, (time, x) -> taylorGreen(x));
            case ABC -> new ExactFlow(new Box(new double[3], new double[] {5, 4, 3}), 0.05, TestFlow::abc);
            case VORTICES -> new ExactFlow(new Box(new double[2], new double[] {9, 6}), 0.1, TestFlow::vortices);
            case JET -> new ExactFlow(new Box(new double[] {-1, -1, 0}, new double[] {1, 1, 3.6}), 0.03, TestFlow::jet);
            case TURBULENCE -> throw new IllegalStateException("Turbulence has no formula.");
        };
    }

    private static double[] taylorGreen(double[] x) {
        double[] sin = new double[3];
        double[] cos = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            sin[axis] = Math.sin(2 * Math.PI * (x[axis] - 0.25));
            cos[axis] = Math.cos(2 * Math.PI * (x[axis] - 0.25));
        }
        return new double[] {cos[0] * sin[1] * sin[2] / 2, sin[0] * cos[1] * sin[2] / 2, -sin[0] * sin[1] * cos[2]};
    }

    private static double[] abc(double time, double[] point) {
        double[] stream = {0.8, 0.3, -0.2};
        double[] x = Vectors.plus(point, -time, stream);
        double[] eddies = {
            Math.sin(x[2]) + 0.6 * Math.cos(x[1]),
            0.8 * Math.sin(x[0]) + Math.cos(x[2]),
            0.6 * Math.sin(x[1]) + 0.8 * Math.cos(x[0])
        };
        return Vectors.plus(stream, Math.exp(-VISCOSITY * time), eddies);
    }

    private static double[] vortices(double time, double[] point) {
        double[] stream = {0.7, -0.4};
        double[] x = Vectors.plus(point, -time, stream);
        return Vectors.plus(stream, Math.exp(-2 * VISCOSITY * time), new double[] {
            Math.sin(x[0]) * Math.cos(x[1]), -Math.cos(x[0]) * Math.sin(x[1])
        });
    }

    /** Each ring has the Stokes stream function s f, with s = r^2 and f a Gaussian round its core. */
    private static double[] jet(double time, double[] x) {
        double s = x[0] * x[0] + x[1] * x[1];
        double across = (s - RING_RADIUS * RING_RADIUS) / (2 * RING_RADIUS * RING_CORE);
        double nearest = Math.IEEEremainder(x[2] - RING_SPACING * 0.4 - RING_SPEED * time, RING_SPACING);
        double[] u = {0, 0, RING_SPEED * (0.5 + 0.7 * Math.exp(-2 * s))};
        for (int ring = -1; ring <= 1; ring++) {
            double along = (nearest + ring * RING_SPACING) / RING_CORE;
            double f = 0.45 * Math.exp(-across * across - along * along);
            u[0] += 2 * x[0] * f * along / RING_CORE;
            u[1] += 2 * x[1] * f * along / RING_CORE;
            u[2] += 2 * f * (1 - s * across / (RING_RADIUS * RING_CORE));
        }
        return u;
    }
}
