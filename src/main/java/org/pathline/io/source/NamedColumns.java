package org.pathline.io.source;

import java.util.List;
import java.util.Map;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.text.Heading;
import org.pathline.io.text.Row;
import org.pathline.options.Options;
import org.pathline.tracks.InputException;

/** A table that a binary file holds column by column. A single value stands for all rows. */
public record NamedColumns(Map<String, Column> columns) {
    public ColumnRoles roles(Options options) {
        return new ColumnRoles(columns.keySet().stream().map(Heading::of).toList(), options);
    }

    /** The number of values for a role; 0 if no column has it. */
    public int size(Role role, Options options) {
        ColumnRoles roles = roles(options);
        return roles.has(role)
                ? List.copyOf(columns.values()).get(roles.first(role)).size()
                : 0;
    }

    public void read(Place place, Source source, SampleTable samples) {
        RowReader reader = new RowReader(roles(source.options), source.path, place, samples);
        List<Column> values = List.copyOf(columns.values());
        int rows = values.get(reader.column(Role.X)).size();
        for (Role role : Role.values()) {
            int size = reader.has(role) ? values.get(reader.column(role)).size() : rows;
            if (size != rows && (size != 1 || role == Role.Y)) {
                throw samples.error("its vectors " + samples.columns.values() + " differ in length");
            }
        }
        for (int index = 0; index < rows; index++) {
            reader.add(new Cells(values, index, samples));
        }
    }

    private record Cells(List<Column> values, int index, SampleTable samples) implements Row {
        @Override
        public double number(int column) {
            return row(column) < values.get(column).size() ? values.get(column).number(row(column)) : Double.NaN;
        }

        @Override
        public String text(int column) {
            return row(column) < values.get(column).size() ? values.get(column).text(row(column)) : "";
        }

        private int row(int column) {
            return values.get(column).size() == 1 ? 0 : index;
        }

        @Override
        public InputException error(String cause) {
            return samples.error(cause);
        }
    }
}
