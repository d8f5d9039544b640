package org.pathline.io.text;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pathline.tracks.InputException;

/** Reads a delimited table row by row. Title rows, comments, blank rows and repeated headers are passed over. */
public final class Table implements Row, AutoCloseable {
    private final TextFile file;
    private final Header header;
    private final Supplier<@Nullable List<String>> rows;
    private final NumberReader numbers;
    private List<String> row = List.of();
    private int rowNames = -1;
    private long comments;

    public Table(Path path, Header header) {
        this.header = header;
        file = new TextFile(path);
        numbers = new NumberReader(file);
        for (int line = 0; line < header.linesBeforeData(); line++) {
            file.nextLine();
        }
        rows = header.delimiter().rows(file, header.headings().size());
    }

    /** Moves to the next row; false at the end. */
    public boolean next() {
        for (List<String> cells = rows.get(); cells != null; cells = rows.get()) {
            row = cells;
            if (row instanceof NumberRow || isData()) {
                checkWidth();
                return true;
            }
        }
        return false;
    }

    /** How many comments stood among the rows so far. */
    public long comments() {
        return comments;
    }

    private boolean isData() {
        if (isBlank(0) || row.get(0).startsWith("```") || repeatsHeader()) {
            return false;
        }
        boolean comment = header.isComment(row);
        comments += comment ? 1 : 0;
        return !comment;
    }

    public String cell(int column) {
        return column + rowNames < row.size() ? Delimiter.trim(row.get(column + rowNames)) : "";
    }

    @Override
    public double number(int column) {
        return row instanceof NumberRow plain && numbers.expectsPoints()
                ? plain.number(column)
                : numbers.number(text(column), header.headings().get(column).text());
    }

    @Override
    public String text(int column) {
        // A row that ends early was cut off, perhaps in the middle of its last number.
        if (row.size() < header.headings().size()
                && (column >= row.size() - 1 || header.delimiter() == Delimiter.BLANKS)
                && !header.headings().get(row.size()).text().isEmpty()) {
            throw error("the row has only " + row.size() + " of "
                    + header.headings().size() + " cells");
        }
        return cell(column);
    }

    @Override
    public InputException error(String cause) {
        return file.error(cause);
    }

    private void checkWidth() {
        int width = header.headings().size();
        if (rowNames < 0) {
            // R writes row names under no heading.
            rowNames = row.size() == width + 1
                            && !isBlank(width)
                            && row.get(0).equals("1")
                            && header.delimiter() != Delimiter.COMMA
                    ? 1
                    : 0;
        }
        if (!isBlank(width + rowNames)) {
            throw error("the row has " + row.size() + " cells, but the header has " + width);
        }
    }

    private boolean isBlank(int from) {
        for (int i = from; i < row.size(); i++) {
            if (!row.get(i).isBlank() && !row.get(i).equals("\u001A")) {
                return false;
            }
        }
        return true;
    }

    private boolean repeatsHeader() {
        int last = Math.min(row.size(), header.headings().size()) - 1;
        return last > 0
                && row.get(1).strip().equals(header.headings().get(1).text())
                && row.get(last).strip().equals(header.headings().get(last).text())
                && !NumberReader.isNumber(row.get(1));
    }

    @Override
    public void close() {
        file.close();
    }
}
