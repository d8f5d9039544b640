package org.pathline.trajectory;

import java.util.function.Supplier;
import org.pathline.numerics.Columns;

/**
 * The fitted state of each particle of a frame, indexed [axis][particle]; NaN where its track is too short to tell.
 *
 * @param accelerationToAverage noisier but less biased, which suits a fit that averages many particles
 * @param variance of the velocity's error; 1 for a fit that does not weight its samples
 * @param positionVariance of the position's error; NaN for such a fit
 * @param accelerationVariance of the noise in the acceleration to average; 1 for such a fit
 */
public record Kinematics(
        double[][] position,
        double[][] velocity,
        double[][] acceleration,
        double[][] accelerationToAverage,
        double[][] variance,
        double[][] positionVariance,
        double[][] accelerationVariance) {
    /** The measured positions, and nothing else known. */
    public static Kinematics unfitted(double[][] measured) {
        Supplier<double[][]> unknown = () -> Columns.filled(measured.length, measured[0].length, Double.NaN);
        return new Kinematics(
                Columns.copy(measured),
                unknown.get(),
                unknown.get(),
                unknown.get(),
                unknown.get(),
                unknown.get(),
                unknown.get());
    }

    Kinematics withVelocitiesOf(Kinematics other) {
        return new Kinematics(
                position,
                other.velocity,
                acceleration,
                accelerationToAverage,
                other.variance,
                positionVariance,
                accelerationVariance);
    }

    Kinematics withAccelerationsToAverageOf(Kinematics other) {
        return new Kinematics(
                position,
                velocity,
                acceleration,
                other.accelerationToAverage,
                variance,
                positionVariance,
                other.accelerationVariance);
    }

    public Kinematics withPositions(double[][] others) {
        return new Kinematics(
                others,
                velocity,
                acceleration,
                accelerationToAverage,
                variance,
                positionVariance,
                accelerationVariance);
    }

    public Kinematics copy() {
        Kinematics copy = unfitted(position);
        scatter(Columns.allRows(size()), copy);
        return copy;
    }

    /** Writes the state of particle i to row {@code rows[i]} of the target. */
    public void scatter(int[] rows, Kinematics target) {
        Columns.scatter(columns(), rows, target.columns());
    }

    private double[][] columns() {
        return Columns.beside(
                position,
                velocity,
                acceleration,
                accelerationToAverage,
                variance,
                positionVariance,
                accelerationVariance);
    }

    public int size() {
        return position[0].length;
    }
}
