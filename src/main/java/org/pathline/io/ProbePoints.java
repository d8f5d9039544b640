package org.pathline.io;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pathline.io.text.Table;
import org.pathline.io.text.TextFile;
import org.pathline.options.Options;

/**
 * The times and places at which a user wants the flow, in the order of their file. A missing value is NaN.
 *
 * @param position indexed [axis][point]
 */
public record ProbePoints(double[] time, double[][] position) {
    /** Reads a table headed t,x,y,z, or t,x,y for planar data. */
    public static ProbePoints read(Path file, int dimensions) {
        Table.Header header = Table.Header.find(TextFile.head(file), headings -> new ColumnRoles(headings, Options.NONE).has(Role.X, Role.Y)).orElse(null);
        List<Role> wanted = List.of(Role.T, Role.X, Role.Y, Role.Z).subList(0, 1 + dimensions);
        if (header == null || !new ColumnRoles(header.headings(), Options.NONE).has(wanted.toArray(Role[]::new))) {
            try (TextFile text = new TextFile(file)) {
                throw text.error("the header must be " + (dimensions == 3 ? "t,x,y,z" : "t,x,y"));
            }
        }
        ColumnRoles roles = new ColumnRoles(header.headings(), Options.NONE);
        int[] columns = wanted.stream().mapToInt(role -> roles.column(role, file)).toArray();
        List<DoubleStream.Builder> values = Stream.generate(DoubleStream::builder).limit(columns.length).toList();
        try (Table table = new Table(file, header)) {
            while (table.next()) {
                for (int i = 0; i < columns.length; i++) {
                    values.get(i).add(table.number(columns[i]));
                }
            }
        }
        return new ProbePoints(values.get(0).build().toArray(), values.stream().skip(1).map(axis -> axis.build().toArray()).toArray(double[][]::new));
    }
}
