package org.pathline.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.io.source.ColumnRoles;
import org.pathline.io.source.Rereadable;
import org.pathline.io.source.Role;
import org.pathline.io.text.Header;
import org.pathline.io.text.Heading;
import org.pathline.io.text.Table;
import org.pathline.io.text.TextFile;
import org.pathline.options.Options;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Units;

/**
 * The times and places at which a user wants the flow, in the order of their file. A missing value is NaN.
 *
 * @param position indexed [axis][point]
 */
public record ProbePoints(double[] time, double[][] position) {
    /**
     * Reads a table headed t,x,y,z, or t,x,y for planar data. Columns that state a unit are converted to the flow's.
     *
     * @param onlyTime stands in for the column t, if the flow does not change
     */
    public static ProbePoints read(Path file, int dimensions, Units units, OptionalDouble onlyTime) {
        return Rereadable.read(file, copy -> parse(copy, dimensions, units, onlyTime));
    }

    private static ProbePoints parse(Path file, int dimensions, Units units, OptionalDouble onlyTime) {
        Role[] axes = Role.AXES.subList(0, dimensions).toArray(Role[]::new);
        Header header = Header.find(TextFile.head(file), headings -> {
                    ColumnRoles found = new ColumnRoles(headings, Options.NONE);
                    return onlyTime.isPresent() || found.has(Role.T) ? found.merit(axes) : 0;
                })
                .orElseThrow(() -> {
                    try (TextFile text = new TextFile(file)) {
                        return text.error("the header must be " + (dimensions == 3 ? "t,x,y,z" : "t,x,y"));
                    }
                });
        ColumnRoles roles = new ColumnRoles(header.headings(), Options.NONE);
        int[] columns = Stream.concat(Stream.of(Role.T), Arrays.stream(axes))
                .mapToInt(role -> roles.column(role, file))
                .toArray();
        double[] factor = IntStream.range(0, columns.length)
                .mapToDouble(i -> columns[i] < 0
                        ? 1
                        : factor(file, roles.heading(columns[i]), i == 0 ? units.time() : units.length()))
                .toArray();
        List<DoubleStream.Builder> values =
                Stream.generate(DoubleStream::builder).limit(columns.length).toList();
        try (Table table = new Table(file, header)) {
            while (table.next()) {
                for (int i = 0; i < columns.length; i++) {
                    values.get(i).add(columns[i] < 0 ? onlyTime.orElseThrow() : factor[i] * table.number(columns[i]));
                }
            }
        }
        return new ProbePoints(
                values.get(0).build().toArray(),
                values.stream().skip(1).map(axis -> axis.build().toArray()).toArray(double[][]::new));
    }

    static double factor(Path file, Heading heading, String wanted) {
        String own = Units.symbol(heading.unit());
        return own.isEmpty() || own.equals(Units.UNNAMED)
                ? 1
                : Units.factor(own, wanted)
                        .orElseThrow(
                                () -> new InputException(file + ": " + TextFile.quote(heading.text()) + " is in " + own
                                        + ", which cannot be converted to the flow's " + wanted + ". Give it in that, "
                                        + "or reconstruct with --length-unit and --time-unit."));
    }
}
