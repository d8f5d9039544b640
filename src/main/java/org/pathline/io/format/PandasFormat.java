package org.pathline.io.format;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.BinaryFiles;
import org.pathline.io.source.Column;
import org.pathline.io.source.NamedColumns;
import org.pathline.io.source.Place;
import org.pathline.io.source.Role;
import org.pathline.io.source.Source;

/**
 * Tables that pandas saved as HDF5, in its fixed or its table layout. trackpy's stores hold one for each frame. Columns
 * of Python objects are pickled, and are not read.
 */
final class PandasFormat implements TrackFormat {
    private static final int DEEPEST = 4;
    // A list of names is pickled as text, each on a line after V, or in quotes after S.
    private static final Pattern PICKLED_NAME = Pattern.compile("(?m)^a?(?:V(.*)|S'(.*)')$");

    @Override
    public String name() {
        return "pandas";
    }

    @Override
    public boolean recognises(Source source) {
        return BinaryFiles.isHdf5(source, file -> tables(file, 0).findAny().isPresent());
    }

    @Override
    public void read(Source source, SampleTable samples) {
        BinaryFiles.withHdf5(source, file -> {
            List<Group> all = tables(file, 0).toList();
            List<Group> chosen = all.stream()
                    .filter(table -> table.getName().matches("Frame_\\d+"))
                    .toList();
            if (chosen.isEmpty()) {
                chosen = all.size() > 1 ? withTracks(all, source, samples) : all;
            }
            samples.count("tables passed over: not tracks", all.size() - chosen.size());
            chosen.forEach(table -> columns(table, source).read(Place.ANYWHERE, source, samples));
            return samples;
        });
    }

    private static Stream<Group> tables(Group group, int depth) {
        if (BinaryFiles.attribute(group, "pandas_type").startsWith("frame")) {
            return Stream.of(group);
        }
        return group.getChildren().values().stream()
                .flatMap(node ->
                        depth < DEEPEST && node instanceof Group inner ? tables(inner, depth + 1) : Stream.empty());
    }

    private static List<Group> withTracks(List<Group> tables, Source source, SampleTable samples) {
        List<Group> tracked = tables.stream()
                .filter(table -> columns(table, source).roles(source.options).has(Role.TRACK, Role.X, Role.Y))
                .toList();
        if (tracked.size() != 1) {
            throw samples.error((tracked.isEmpty() ? "none" : "several") + " of the tables "
                    + tables.stream().limit(10).map(Group::getName).toList() + " hold tracks. Save one of them alone");
        }
        return tracked;
    }

    private static NamedColumns columns(Group table, Source source) {
        Map<String, Column> columns = new LinkedHashMap<>();
        if (table.getChildren().get("table") instanceof Dataset rows) {
            ((Map<?, ?>) BinaryFiles.contents(source, rows))
                    .forEach((field, block) -> addBlock(
                            PICKLED_NAME
                                    .matcher(BinaryFiles.attribute(rows, field + "_kind"))
                                    .results()
                                    .map(name -> Objects.requireNonNullElse(name.group(1), name.group(2)))
                                    .toList(),
                            block,
                            columns));
            return new NamedColumns(columns);
        }
        for (int block = 0; table.getChildren().get("block" + block + "_items") instanceof Dataset names; block++) {
            Dataset values = table.getDatasetByPath("block" + block + "_values");
            if (!values.isVariableLength()
                    && values.getAttribute("shape") == null
                    && BinaryFiles.contents(source, names) instanceof String[] texts) {
                addBlock(List.of(texts), BinaryFiles.contents(source, values), columns);
            }
        }
        addIndex(table, source, columns);
        return new NamedColumns(columns);
    }

    /** Columns of one type, row by row. */
    private static void addBlock(List<String> names, Object block, Map<String, Column> columns) {
        if (!names.isEmpty() && Column.holdsNumbers(block)) {
            Column values = Column.of(block);
            for (int i = 0; i < names.size(); i++) {
                columns.put(names.get(i), values.slice(i, names.size(), values.size() / names.size()));
            }
        }
    }

    /** The frame or the particle may have been made the index, or a level of it. */
    private static void addIndex(Group table, Source source, Map<String, Column> columns) {
        table.getChildren().forEach((key, node) -> {
            if (key.matches("axis1(_level\\d+)?")
                    && node instanceof Dataset index
                    && BinaryFiles.attribute(index, "kind").matches("integer|float")
                    && index.getAttribute("shape") == null) {
                Column values = BinaryFiles.column(source, index);
                columns.putIfAbsent(
                        BinaryFiles.attribute(index, "name"),
                        key.equals("axis1")
                                ? values
                                : values.select(BinaryFiles.column(
                                        source, table.getDatasetByPath(key.replace("level", "label")))));
            }
        });
    }
}
