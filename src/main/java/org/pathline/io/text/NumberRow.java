package org.pathline.io.text;

import java.nio.CharBuffer;
import java.util.AbstractList;

/**
 * The latest row of a table, for as long as its rows hold nothing but plain numbers. Most large tables do, and then
 * need neither a CSV parser nor a string for each cell.
 */
final class NumberRow extends AbstractList<String> {
    private final TextFile file;
    private final char separator;
    private final double[] values;
    // Where each cell starts in the text, and where one more would.
    private final int[] starts;
    private char[] text = new char[0];

    NumberRow(TextFile file, char separator, int width) {
        this.file = file;
        this.separator = separator;
        values = new double[width];
        starts = new int[width + 1];
    }

    /** Moves to the next line if it is such a row. Any other stays unread. */
    boolean advance() {
        CharBuffer line = file.peekLine();
        if (line == null || !parse(line)) {
            return false;
        }
        file.pass(line);
        return true;
    }

    private boolean parse(CharBuffer line) {
        text = line.array();
        starts[0] = line.position();
        for (int cell = 0; cell < values.length; cell++) {
            int end = starts[cell];
            while (end < line.limit() && text[end] != separator) {
                end++;
            }
            values[cell] = NumberReader.plainNumber(text, starts[cell], end);
            if (Double.isNaN(values[cell])) {
                return false;
            }
            starts[cell + 1] = end + 1;
        }
        return starts[values.length] > line.limit();
    }

    double number(int cell) {
        return values[cell];
    }

    @Override
    public String get(int cell) {
        return new String(text, starts[cell], starts[cell + 1] - 1 - starts[cell]);
    }

    @Override
    public int size() {
        return values.length;
    }
}
