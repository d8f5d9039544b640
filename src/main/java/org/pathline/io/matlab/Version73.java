package org.pathline.io.matlab;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathline.io.source.BinaryFiles;
import org.pathline.io.source.Column;
import org.pathline.io.source.Source;

/**
 * MATLAB's version 7.3, which is HDF5 with the dimensions reversed. A cell array is a dataset of references into the
 * group #refs#, and a struct array a group with such a dataset for each field.
 */
public final class Version73 {
    private static final String CLASS = "MATLAB_class";

    private final Source source;
    // Each is taken out when it is read, so that no file can make one count many times.
    private final Map<Long, Node> referred = new HashMap<>();

    private Version73(Source source) {
        this.source = source;
    }

    public static Value.Struct read(Source source) {
        return BinaryFiles.withHdf5(source, file -> {
            Version73 reader = new Version73(source);
            if (file.getChildren().get("#refs#") instanceof Group references) {
                references.forEach(node -> reader.referred.put(node.getAddress(), node));
            }
            return reader.fields(file, 0);
        });
    }

    private Value.Struct fields(Group group, int depth) {
        Map<String, Value> fields = new LinkedHashMap<>();
        group.getChildren().forEach((name, node) -> {
            if (!name.startsWith("#")) {
                fields.put(name, value(node, depth));
            }
        });
        return new Value.Struct(fields);
    }

    private Value value(@Nullable Node node, int depth) {
        String type = node == null ? "" : BinaryFiles.attribute(node, CLASS);
        if (node instanceof Dataset dataset
                && type.matches("double|single|u?int\\d+|logical")
                && !dataset.isCompound()) {
            // An empty array holds its dimensions.
            int[] size = dataset.getDimensions();
            return dataset.getAttribute("MATLAB_empty") != null
                    ? new Value.Numbers(0, Column.of(new double[0]))
                    : new Value.Numbers(
                            size.length == 0 ? 1 : size[size.length - 1], BinaryFiles.column(source, dataset));
        }
        if (depth < Value.DEEPEST && node instanceof Dataset dataset && type.equals("cell")) {
            return Value.Elements.ofCells(follow(dataset, depth).stream());
        }
        return depth < Value.DEEPEST && node instanceof Group group && type.equals("struct")
                ? structs(group, depth)
                : Value.OTHER;
    }

    private Value structs(Group group, int depth) {
        if (group.getChildren().values().stream().anyMatch(field -> field.getAttribute(CLASS) != null)) {
            return new Value.Elements(List.of(fields(group, depth + 1)));
        }
        List<Map<String, Value>> elements = new ArrayList<>();
        group.getChildren().forEach((name, field) -> {
            List<Value> values = follow((Dataset) field, depth);
            for (int i = 0; i < values.size(); i++) {
                if (i == elements.size()) {
                    elements.add(new LinkedHashMap<>());
                }
                elements.get(i).put(name, values.get(i));
            }
        });
        return new Value.Elements(
                elements.stream().<Value>map(Value.Struct::new).toList());
    }

    private List<Value> follow(Dataset references, int depth) {
        Column addresses = BinaryFiles.column(source, references);
        return IntStream.range(0, addresses.size())
                .mapToObj(i -> value(referred.remove((long) addresses.number(i)), depth + 1))
                .toList();
    }
}
