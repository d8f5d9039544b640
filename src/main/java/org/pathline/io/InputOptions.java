package org.pathline.io;

import java.util.List;
import org.pathline.io.format.Formats;
import org.pathline.io.source.ColumnRoles;
import org.pathline.options.BoxType;
import org.pathline.options.Measure;
import org.pathline.options.Option;
import org.pathline.options.ValueType;
import org.pathline.tracks.Box;

/** How tracks are read. */
public final class InputOptions {
    public static final Option<String> FORMAT = Option.of(
            "format",
            "File format",
            ValueType.choice(Formats.names(), name -> name),
            "The format, if it is not to be recognised from the content.");
    public static final Option<String> COLUMNS = ColumnRoles.OPTION;
    public static final Option<Double> DT = Option.of(
                    "dt",
                    "Frame interval",
                    ValueType.POSITIVE,
                    "The time from one frame to the next. It replaces any times in the file.")
            .in(Measure.TIME);
    public static final Option<List<Double>> PIXEL_SIZE = Option.of(
                    "pixel_size",
                    "Pixel size",
                    ValueType.NUMBER
                            .where("a number other than 0, with a point for decimals", size -> size != 0)
                            .list("X[,Y[,Z]]", ","),
                    "Multiplies the positions, on all axes or on each. A negative size flips its axis.")
            .in(Measure.LENGTH);
    public static final Option<String> LENGTH_UNIT = Option.of(
            "length_unit",
            "Length unit",
            ValueType.TEXT,
            "The unit of length, such as mm. Lengths in another known unit are converted to it.");
    public static final Option<String> TIME_UNIT = Option.of(
            "time_unit",
            "Time unit",
            ValueType.TEXT,
            "The unit of time, such as s. Times in another known unit are converted to it.");
    public static final Option<List<Long>> FRAMES = Option.of(
            "frames",
            "Frame range",
            ValueType.range(ValueType.<Long>of("N", "a frame number", Long::valueOf)),
            "Use only these frames, by the file's own numbers, both ends included.");
    public static final Option<Box> BOX = Option.of(
                    "box", "Region", BoxType.BOX, "Use only the samples in this box, after scaling.")
            .in(Measure.LENGTH);
    public static final Option<Integer> MIN_LENGTH = Option.of(
                    "min_length",
                    "Fewest samples in a track",
                    ValueType.count(1, 1_000_000),
                    "Leave out tracks with fewer samples.")
            .orElse(1);

    public static final List<Option<?>> OPTIONS =
            List.of(DT, PIXEL_SIZE, LENGTH_UNIT, TIME_UNIT, FORMAT, COLUMNS, FRAMES, BOX, MIN_LENGTH);

    private InputOptions() {}
}
