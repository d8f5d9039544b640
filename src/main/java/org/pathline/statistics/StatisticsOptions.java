package org.pathline.statistics;

import java.util.Collections;
import java.util.List;
import org.pathline.options.Measure;
import org.pathline.options.Option;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Settings;

/** How a recording is averaged. */
public final class StatisticsOptions {
    public static final Option<List<Double>> BIN = Option.of(
                    "bin",
                    "Bin size",
                    ValueType.POSITIVE.list("X[,Y[,Z]]", ","),
                    "The size of a bin, on all axes or on each; by default, from the number of samples and the "
                            + "shape of the mean flow.")
            .in(Measure.LENGTH);
    public static final Option<List<Integer>> HOMOGENEOUS = Option.of(
            "homogeneous",
            "Homogeneous axes",
            ValueType.choice(List.of(0, 1, 2), axis -> "xyz".substring(axis, axis + 1))
                    .list("AXIS,...", ","),
            "The axes along which the statistics do not change, as x,z. Each gets one bin.");
    public static final Option<Double> PERIOD = Option.of(
                    "period", "Period", ValueType.POSITIVE, "Average by the phase in this period, which is 0 at t = 0.")
            .in(Measure.TIME);
    public static final Option<Integer> PHASES = Option.of(
                    "phases", "Phases", ValueType.count(8, 1000), "How many phases a period is divided into.")
            .orElse(20);
    public static final Option<Boolean> FIT_WALL = Option.of(
                    "fit_wall",
                    "Find the walls' true place",
                    ValueType.FLAG,
                    "Find how far each wall lies from where it is given, by where the mean velocity vanishes.")
            .orElse(false);

    /** Those that shape the mean which fluctuations are taken about. */
    public static final List<Option<?>> OF_MEAN = List.of(BIN, HOMOGENEOUS, PERIOD, PHASES);

    private StatisticsOptions() {}

    /** One value for each axis, from a list that may have one for all. */
    static double[] perAxis(Option<?> option, List<Double> given, int dimensions) {
        return Settings.vector(
                option, given.size() == 1 ? Collections.nCopies(dimensions, given.get(0)) : given, dimensions);
    }
}
