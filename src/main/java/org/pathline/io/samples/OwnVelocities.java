package org.pathline.io.samples;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;

/**
 * Some of the velocities that a tracker wrote beside its tracks. They are not fitted, but can show that they should.
 */
public final class OwnVelocities {
    private static final int ENOUGH = 1000;

    private final List<double[]> positions = new ArrayList<>();
    private final List<double[]> velocities = new ArrayList<>();

    public boolean wantsMore() {
        return velocities.size() < ENOUGH;
    }

    /** Takes x and y, and u and v. Trackers write zeros for what they do not know. */
    public void add(double[] position, double[] velocity) {
        double squared = Vectors.dot(velocity, velocity);
        if (squared > 0 && Double.isFinite(squared + Vectors.dot(position, position))) {
            positions.add(position);
            velocities.add(velocity);
        }
    }

    public boolean isEmpty() {
        return velocities.isEmpty();
    }

    /** The RMS error that rounding gave the positions on x or y. */
    public double positionRounding(int axis) {
        return rounding(Columns.ofRows(positions, 2)[axis]);
    }

    /** The same for the velocities, as a share of their size. */
    public double relativeRounding() {
        double[][] columns = Columns.ofRows(velocities, 2);
        return rounding(Columns.flatten(columns)) / Math.sqrt(Columns.meanSquare(columns));
    }

    /** A writer keeps so many decimals, or so many digits. */
    private static double rounding(double[] values) {
        List<BigDecimal> written = Arrays.stream(values)
                .filter(value -> value != 0)
                .mapToObj(value -> BigDecimal.valueOf(value).stripTrailingZeros())
                .toList();
        int decimals = written.stream().mapToInt(BigDecimal::scale).max().orElse(0);
        int digits = written.stream().mapToInt(BigDecimal::precision).max().orElse(0);
        return Math.sqrt(written.stream()
                        .mapToDouble(
                                value -> Math.pow(100, Math.max(-decimals, value.precision() - value.scale() - digits)))
                        .average()
                        .orElse(0)
                / 12);
    }
}
