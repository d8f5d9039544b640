package org.pathline.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pathline.field.FieldValues;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Lagrange;
import org.pathline.runtime.Lazy;
import org.pathline.tracks.Timeline;

/**
 * The flow at some points and one time, from the fields of the frames around, without units. Each frame is read where
 * the fluid at a point was or will be, along a straight line. Eddies that a stream sweeps past are then not smeared.
 */
final class TimeStencil {
    /** The most frames on each side of its own that are read for a time. */
    static final int REACH = 2;
    // In frame steps.
    static final double SAME_TIME = 1e-6;

    private final Fields fields;
    private final double time;
    private final double[][] points;
    // The frames on either side; the same one if the time is its own.
    private final int before;
    private final int after;
    private final FieldValues values;
    private final double[][] drift;
    private final Lazy<List<Node>> nodes = new Lazy<>(this::readNodes);

    private record Node(int frame, FieldValues values) {}

    private TimeStencil(Fields fields, double time, double[][] points, int before, int after) {
        this.fields = fields;
        this.time = time;
        this.points = points;
        this.before = before;
        this.after = after;
        if (before == after) {
            values = fields.values(before, points);
            drift = values.velocity();
        } else {
            drift = supportedDrift();
            // A body may cover a place only between two frames.
            int[] fluid = fields.fluidRows(time, points);
            values = new FieldValues(
                            Columns.select(combine(Lagrange::values, FieldValues::velocity), fluid),
                            Columns.select(combine(Lagrange::values, FieldValues::gradient), fluid))
                    .placed(fluid, size());
        }
    }

    /** Empty outside the recording, and within a long gap in it. */
    static Optional<TimeStencil> at(Fields fields, double time, double[][] points) {
        double[] times = fields.time;
        int found = Arrays.binarySearch(times, time - SAME_TIME);
        int after = found >= 0 ? found : -found - 1;
        if (after == times.length) {
            return Optional.empty();
        }
        if (times[after] <= time + SAME_TIME || (fields.allFramesPooled && after > 0)) {
            return Optional.of(new TimeStencil(fields, times[after], points, after, after));
        }
        return after == 0 || times[after] - times[after - 1] > Timeline.LONGEST_STEP
                ? Optional.empty()
                : Optional.of(new TimeStencil(fields, time, points, after - 1, after));
    }

    FieldValues values() {
        return values;
    }

    double[][] acceleration() {
        if (fields.allFramesPooled) {
            return values.convection();
        }
        if (fields.hasTimeDerivative(before)) {
            return linear(fields::acceleration);
        }
        // The rate of change along the line, and the convection that the line leaves out.
        return Columns.plus(
                combine(Lagrange::slopes, FieldValues::velocity),
                1,
                values.derivativeAlong(Columns.plus(values.velocity(), -1, drift)));
    }

    /** Any other quantity of the frames, linear in time between the two nearest. */
    double[][] linear(Fields.FrameQuantity quantity) {
        if (before == after) {
            return quantity.at(before, points, values.knownRows());
        }
        double share = (time - fields.time[before]) / (fields.time[after] - fields.time[before]);
        return Columns.mix(
                quantity.at(before, moved(before, drift), values.knownRows()),
                quantity.at(after, moved(after, drift), values.knownRows()),
                share);
    }

    private int size() {
        return points[0].length;
    }

    /** The local velocity; zero where moving with it would leave the data. */
    private double[][] supportedDrift() {
        double[][] early = fields.values(before, points).velocity();
        double[][] late = fields.values(after, points).velocity();
        double[][] guess = Columns.mix(Columns.orElse(early, late), Columns.orElse(late, early), 0.5);
        int[] rows = fields.supportedRows(before, moved(before, guess));
        int[] both = Arrays.stream(fields.supportedRows(after, Columns.select(moved(after, guess), rows)))
                .map(i -> rows[i])
                .toArray();
        double[][] supported = new double[points.length][size()];
        Columns.scatter(Columns.select(guess, both), both, supported);
        return supported;
    }

    private double[][] moved(int frame, double[][] velocity) {
        return Columns.plus(points, fields.time[frame] - time, velocity);
    }

    private List<Node> readNodes() {
        int extra = before == after ? REACH : REACH - 1;
        int first = before;
        int last = after;
        while (first > Math.max(0, before - extra)
                && fields.time[first] - fields.time[first - 1] <= Timeline.LONGEST_STEP) {
            first--;
        }
        while (last < Math.min(fields.time.length - 1, after + extra)
                && fields.time[last + 1] - fields.time[last] <= Timeline.LONGEST_STEP) {
            last++;
        }
        return IntStream.rangeClosed(first, last)
                .mapToObj(frame -> new Node(
                        frame, before == after && frame == before ? values : fields.values(frame, moved(frame, drift))))
                .toList();
    }

    /** Applies weights in time, at each point over the longest run of frames that all have a value there. */
    private double[][] combine(
            BiFunction<double[], Double, double[]> rule, Function<FieldValues, double[][]> quantity) {
        List<Node> all = nodes.get();
        int offset = all.get(0).frame;
        List<double[][]> tables =
                all.stream().map(node -> quantity.apply(node.values)).toList();
        double[][][] weights = new double[all.size()][all.size()][];
        double[][] result = Columns.filled(tables.get(0).length, size(), Double.NaN);
        for (int point = 0; point < size(); point++) {
            int first = runEnd(tables, point, before - offset, -1);
            int last = runEnd(tables, point, after - offset, 1);
            if (weights[first][last] == null) {
                weights[first][last] =
                        rule.apply(Arrays.copyOfRange(fields.time, offset + first, offset + last + 1), time);
            }
            for (int column = 0; column < result.length && last > first; column++) {
                double sum = 0;
                for (int k = first; k <= last; k++) {
                    sum += weights[first][last][k - first] * tables.get(k)[column][point];
                }
                result[column][point] = sum;
            }
        }
        return result;
    }

    private static int runEnd(List<double[][]> tables, int point, int start, int direction) {
        int end = start;
        while (end + direction >= 0
                && end + direction < tables.size()
                && !Double.isNaN(tables.get(end + direction)[0][point])) {
            end += direction;
        }
        return end;
    }
}
