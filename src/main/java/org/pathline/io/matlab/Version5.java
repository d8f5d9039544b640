package org.pathline.io.matlab;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.pathline.io.source.Column;
import org.pathline.io.source.Source;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB's own binary format, of versions 5 to 7. */
public final class Version5 {
    private Version5() {}

    public static Value.Struct read(Source source) throws IOException {
        try (Mat5File file = Mat5.readFromFile(source.path.toFile())) {
            Map<String, Value> variables = new LinkedHashMap<>();
            file.getEntries().forEach(entry -> variables.put(entry.getName(), value(entry.getValue(), 0)));
            return new Value.Struct(variables);
        }
    }

    private static Value value(Array array, int depth) {
        IntStream indices = IntStream.range(0, array.getNumElements());
        if (array instanceof Matrix matrix && !(array instanceof Sparse)) {
            boolean wide = matrix.getType() == MatlabType.Int64 || matrix.getType() == MatlabType.UInt64;
            return new Value.Numbers(
                    matrix.getNumRows(),
                    Column.of(
                            wide
                                    ? indices.mapToLong(matrix::getLong).toArray()
                                    : indices.mapToDouble(matrix::getDouble).toArray()));
        }
        if (depth < Value.DEEPEST && array instanceof Cell cell) {
            return Value.Elements.ofCells(indices.mapToObj(i -> value(cell.get(i), depth + 1)));
        }
        if (depth < Value.DEEPEST
                && array instanceof Struct struct
                && !struct.getFieldNames().isEmpty()) {
            return new Value.Elements(
                    indices.mapToObj(i -> element(struct, i, depth)).toList());
        }
        return Value.OTHER;
    }

    private static Value element(Struct struct, int index, int depth) {
        Map<String, Value> fields = new LinkedHashMap<>();
        struct.getFieldNames().forEach(name -> fields.put(name, value(struct.get(name, index), depth + 1)));
        return new Value.Struct(fields);
    }
}
