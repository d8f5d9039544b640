package org.pathline.trajectory;

import java.util.Arrays;
import org.pathline.numerics.Lagrange;
import org.pathline.numerics.RowOps;

/** The path that given velocities trace from the origin at time 0, by piecewise polynomial quadrature. */
final class CarriedPath {
    private static final double[] GAUSS_NODES = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};
    private static final double[] GAUSS_WEIGHTS = {5.0 / 18, 8.0 / 18, 5.0 / 18};
    private static final int MOST_NODES = 6;
    // Fewer nodes are taken where gaps would make the interpolant amplify errors by more than this.
    private static final double MOST_GAIN = 4;

    private final double[] time;
    // Weights of the velocities in the path at each sample, and in its first two derivatives at time 0.
    private final double[][] position;
    private final double[] velocity;
    private final double[] acceleration;

    CarriedPath(double[] time) {
        this.time = time;
        int n = time.length;
        position = new double[n][n];
        int after = (int) Arrays.stream(time).filter(t -> t < 0).count();
        for (int i = after; i < n; i++) {
            position[i] =
                    i == after ? integral(0, time[i], new double[n]) : integral(time[i - 1], time[i], position[i - 1]);
        }
        for (int i = after - 1; i >= 0; i--) {
            position[i] = i == after - 1
                    ? integral(0, time[i], new double[n])
                    : integral(time[i + 1], time[i], position[i + 1]);
        }
        velocity = interpolation(0, 0);
        int nodes = Math.min(n, MOST_NODES - 1);
        int first = nearestRun(time, 0, nodes);
        acceleration = new double[n];
        System.arraycopy(
                Lagrange.slopes(Arrays.copyOfRange(time, first, first + nodes), 0), 0, acceleration, first, nodes);
    }

    /** Turns the measured positions of a batch into those minus the carried ones, and returns them. */
    double[][][] defect(double[][][] measured, double[][][] velocities) {
        for (int axis = 0; axis < measured.length; axis++) {
            double[][] carried = RowOps.times(position, velocities[axis], measured[0][0].length);
            for (int i = 0; i < time.length; i++) {
                RowOps.addScaled(measured[axis][i], -1, carried[i], 0, carried[i].length);
            }
        }
        return measured;
    }

    /** Turns a fit of the defects into a fit of the tracks. */
    void addTo(double[][][] velocities, Kinematics fit) {
        for (int axis = 0; axis < velocities.length; axis++) {
            RowOps.addCombination(fit.velocity()[axis], velocity, velocities[axis], 0, time.length, 0, fit.size());
            double[] carried = RowOps.times(acceleration, velocities[axis], fit.size());
            RowOps.addScaled(fit.acceleration()[axis], 1, carried, 0, fit.size());
            RowOps.addScaled(fit.accelerationToAverage()[axis], 1, carried, 0, fit.size());
        }
    }

    private double[] integral(double from, double to, double[] start) {
        double[] weights = start.clone();
        for (int g = 0; g < GAUSS_NODES.length; g++) {
            double[] at = interpolation(from + GAUSS_NODES[g] * (to - from), (from + to) / 2);
            RowOps.addScaled(weights, GAUSS_WEIGHTS[g] * (to - from), at, 0, time.length);
        }
        return weights;
    }

    private double[] interpolation(double t, double centre) {
        double[] weights = new double[time.length];
        for (int nodes = Math.min(time.length, MOST_NODES); ; nodes--) {
            int first = nearestRun(time, centre, nodes);
            double[] local = Lagrange.values(Arrays.copyOfRange(time, first, first + nodes), t);
            double gain = 0;
            for (double weight : local) {
                gain += Math.abs(weight);
            }
            if (nodes <= 2 || gain <= MOST_GAIN) {
                System.arraycopy(local, 0, weights, first, nodes);
                return weights;
            }
        }
    }

    /** Where the run of samples nearest to a time starts. */
    static int nearestRun(double[] time, double centre, int nodes) {
        int first = 0;
        while (first + nodes < time.length && time[first + nodes] - centre < centre - time[first] - 1e-6) {
            first++;
        }
        return first;
    }
}
