package org.pathline.io.format;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.BinaryFiles;
import org.pathline.io.source.ColumnRoles;
import org.pathline.io.source.Role;
import org.pathline.io.source.RowReader;
import org.pathline.io.source.Source;
import org.pathline.io.text.Heading;
import org.pathline.options.Options;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

/**
 * MATLAB files up to version 7. Tracks may be a struct array or a cell array with an element for each, or columns:
 * named vectors, or one matrix that {@code --columns} explains.
 */
final class MatlabFormat implements TrackFormat {
    @Override
    public String name() {
        return "matlab";
    }

    @Override
    public boolean recognises(Source source) {
        return BinaryFiles.startsWith(source, "MATLAB ");
    }

    @Override
    public void read(Source source, SampleTable samples) {
        if (BinaryFiles.startsWith(source, "MATLAB 7.3")) {
            throw samples.error("MATLAB's version 7.3 files are not read. Save it again with the option -v7");
        }
        BinaryFiles.guarded(source, "MATLAB", () -> {
            try (Mat5File file = Mat5.readFromFile(source.path.toFile())) {
                Map<String, Array> variables = new LinkedHashMap<>();
                file.getEntries().forEach(entry -> variables.put(entry.getName(), entry.getValue()));
                read(variables, source, samples);
            }
            return samples;
        });
    }

    private static void read(Map<String, Array> variables, Source source, SampleTable samples) {
        List<String> lists = variables.keySet().stream()
                .filter(name -> holdsTracks(variables.get(name), source.options))
                .toList();
        if (lists.size() > 1) {
            throw samples.error("the variables " + lists + " all look like tracks. Save one of them alone");
        }
        Array list = lists.isEmpty() ? null : variables.get(lists.get(0));
        if (list == null) {
            add(columns(variables), OptionalLong.empty(), source, samples);
            return;
        }
        for (int i = 0; i < list.getNumElements(); i++) {
            if (list instanceof Struct struct) {
                add(
                        columns(fields(struct, i)),
                        list.getNumElements() == 1 ? OptionalLong.empty() : OptionalLong.of(i + 1L),
                        source,
                        samples);
            } else {
                Matrix track = ((Cell) list).getMatrix(i);
                if (source.options.given(ColumnRoles.OPTION).isEmpty()) {
                    throw samples.error("it has a cell array of matrices, whose columns have no names. Name them by "
                            + "number, as in --columns t=1,x=2,y=3,z=4");
                }
                add(columns(Map.of("", track)), OptionalLong.of(i + 1L), source, samples);
            }
        }
    }

    private static boolean holdsTracks(@Nullable Array array, Options options) {
        if (array instanceof Struct struct) {
            return IntStream.range(0, Math.min(20, struct.getNumElements()))
                    .anyMatch(i -> roles(columns(fields(struct, i)), options).has(Role.X, Role.Y));
        }
        return array instanceof Cell cell
                && cell.getNumElements() > 1
                && cell.get(0) instanceof Matrix matrix
                && matrix.getNumCols() >= 3;
    }

    private static Map<String, Array> fields(Struct struct, int element) {
        Map<String, Array> fields = new LinkedHashMap<>();
        struct.getFieldNames().forEach(name -> fields.put(name, struct.get(name, element)));
        return fields;
    }

    /** Vectors by name, a matrix named pos as x, y and z, and a lone matrix by the numbers of its columns. */
    private static Map<String, double[]> columns(Map<String, Array> arrays) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        boolean lone = arrays.values().stream()
                        .filter(array -> array instanceof Matrix && array.getNumElements() > 1)
                        .count()
                == 1;
        arrays.forEach((name, array) -> {
            if (array instanceof Matrix matrix && matrix.getNumDimensions() == 2) {
                boolean position = name.matches("(?i)pos(ition)?s?") && matrix.getNumCols() <= 3;
                if (position || (lone && (name.isEmpty() || matrix.getNumRows() > 1) && matrix.getNumCols() > 1)) {
                    IntStream.range(0, matrix.getNumCols())
                            .forEach(column -> columns.put(
                                    position ? "xyz".substring(column, column + 1) : String.valueOf(column + 1),
                                    IntStream.range(0, matrix.getNumRows())
                                            .mapToDouble(row -> matrix.getDouble(row, column))
                                            .toArray()));
                } else if (Math.min(matrix.getNumRows(), matrix.getNumCols()) <= 1
                        && !(lone && matrix.getNumElements() == 1)) {
                    columns.put(
                            name,
                            IntStream.range(0, matrix.getNumElements())
                                    .mapToDouble(matrix::getDouble)
                                    .toArray());
                }
            }
        });
        return columns;
    }

    private static ColumnRoles roles(Map<String, double[]> columns, Options options) {
        return new ColumnRoles(columns.keySet().stream().map(Heading::of).toList(), options);
    }

    private static void add(Map<String, double[]> columns, OptionalLong track, Source source, SampleTable samples) {
        double[][] values = columns.values().toArray(double[][]::new);
        if (track.isPresent() && Arrays.stream(values).allMatch(column -> column.length == 0)) {
            return;
        }
        RowReader reader = new RowReader(
                roles(columns, source.options),
                source.path,
                new RowReader.Implied(track.isPresent(), OptionalLong.empty(), Double.NaN),
                samples);
        int rows = values[reader.column(Role.X)].length;
        if (Arrays.stream(Role.values())
                .anyMatch(role -> reader.has(role) && values[reader.column(role)].length != rows)) {
            throw samples.error("its vectors " + samples.columns.values() + " differ in length");
        }
        IntStream.range(0, rows)
                .forEach(row -> reader.add(
                        column -> values[column][row],
                        column ->
                                column < 0 ? track.orElseThrow() : samples.track(Double.toString(values[column][row])),
                        samples::error));
    }
}
