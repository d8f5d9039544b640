package org.pathline.options;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pathline.tracks.Box;
import org.pathline.tracks.InputException;

/** A box as an option's value. */
public final class BoxType {
    public static final ValueType<Box> BOX = new ValueType<>(
            ValueType.Kind.LIST,
            "X0:X1,Y0:Y1[,Z0:Z1]",
            "a range for each axis, as in 0:10,-5:5,2:4",
            List.of(),
            BoxType::parse,
            BoxType::format);

    private BoxType() {}

    /** The box that was given, which must have a range for each axis of the data. */
    public static Optional<Box> given(Options options, Option<Box> option, int dimensions) {
        Optional<Box> box = options.given(option);
        if (box.isPresent() && box.get().min().length != dimensions) {
            throw new InputException(option.flag() + " has " + box.get().min().length + " ranges, but the data have "
                    + dimensions + " axes.");
        }
        return box;
    }

    private static Box parse(String text) {
        List<List<Double>> ranges =
                ValueType.range(ValueType.NUMBER).list("", ",").parse().apply(text);
        return new Box(
                ranges.stream().mapToDouble(range -> range.get(0)).toArray(),
                ranges.stream().mapToDouble(range -> range.get(1)).toArray());
    }

    private static String format(Box box) {
        return IntStream.range(0, box.min().length)
                .mapToObj(axis -> box.min()[axis] + ":" + box.max()[axis])
                .collect(Collectors.joining(","));
    }
}
