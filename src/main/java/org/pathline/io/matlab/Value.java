package org.pathline.io.matlab;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pathline.io.source.Column;

/** As much of a MATLAB value as can hold tracks. */
public sealed interface Value {
    /** Stands for text, objects, and whatever lies too deep. */
    Value OTHER = new Elements(List.of());
    /** Of arrays within arrays. A damaged file may hold itself. */
    int DEEPEST = 3;

    /** A matrix, column by column. Any further dimensions count as columns. */
    record Numbers(int rows, Column values) implements Value {
        public int columns() {
            return rows == 0 ? 0 : values.size() / rows;
        }

        public boolean isVector() {
            return rows <= 1 || columns() <= 1;
        }

        public Column column(int index) {
            return values.slice(index * rows, 1, rows);
        }
    }

    /** One element of a struct array, or the variables of a file. */
    record Struct(Map<String, Value> fields) implements Value {}

    /** A struct array or a cell array. */
    record Elements(List<Value> elements) implements Value {
        /** In a cell array, a struct stands for itself and not for an array of one. */
        static Elements ofCells(Stream<Value> cells) {
            return new Elements(cells.map(cell ->
                            cell instanceof Elements list && list.elements.size() == 1 ? list.elements.get(0) : cell)
                    .toList());
        }
    }
}
