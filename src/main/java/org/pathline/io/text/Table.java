package org.pathline.io.text;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathline.tracks.InputException;

/** Reads a delimited table row by row. Title rows, comments, blank rows and repeated headers are passed over. */
public final class Table implements AutoCloseable {
    private final TextFile file;
    private final Header header;
    private final Supplier<@Nullable List<String>> rows;
    private final NumberReader numbers;
    private List<String> row = List.of();
    private int rowNames = -1;

    /** The row that names the columns, or that only shows how many there are. */
    public static final class Header {
        private final int linesBeforeData;
        private final Delimiter delimiter;
        private final List<Heading> headings;

        private Header(int linesBeforeData, Delimiter delimiter, List<Heading> headings) {
            this.linesBeforeData = linesBeforeData;
            this.delimiter = delimiter;
            this.headings = headings;
        }

        /** The first row whose headings pass a test. Those of a row of numbers are 1, 2, 3 and so on. */
        public static Optional<Header> find(List<String> lines, Predicate<List<Heading>> wanted) {
            for (int line = 0; line < lines.size(); line++) {
                for (Delimiter delimiter : Delimiter.values()) {
                    boolean comment = isComment(lines.get(line));
                    List<String> cells = delimiter.split(lines.get(line).replaceFirst("^\\s*[#%]+", ""));
                    boolean data = !comment
                            && cells.stream().filter(NumberReader::isNumber).count() > Math.max(1, cells.size() / 2);
                    List<Heading> headings = IntStream.range(0, cells.size())
                            .mapToObj(i -> Heading.of(data ? String.valueOf(i + 1) : cells.get(i)))
                            .toList();
                    if (cells.size() > 1 && wanted.test(headings)) {
                        return Optional.of(new Header(data ? line : line + 1, delimiter, headings));
                    }
                }
            }
            return Optional.empty();
        }

        public List<Heading> headings() {
            return headings;
        }
    }

    public Table(Path path, Header header) {
        this.header = header;
        file = new TextFile(path);
        numbers = new NumberReader(file);
        for (int line = 0; line < header.linesBeforeData; line++) {
            file.nextLine();
        }
        rows = header.delimiter.rows(file, header.headings.size());
    }

    /** Moves to the next row; false at the end. */
    public boolean next() {
        for (List<String> cells = rows.get(); cells != null; cells = rows.get()) {
            row = cells;
            if (row instanceof NumberRow
                    || (!row.isEmpty() && !isComment(row.get(0)) && !isBlank(0) && !repeatsHeader())) {
                checkWidth();
                return true;
            }
        }
        return false;
    }

    public String cell(int column) {
        return column + rowNames < row.size() ? Delimiter.trim(row.get(column + rowNames)) : "";
    }

    /** NaN if the cell marks a missing value. */
    public double number(int column) {
        return row instanceof NumberRow plain && numbers.expectsPoints()
                ? plain.number(column)
                : numbers.number(whole(column), header.headings.get(column).text());
    }

    /** A cell that is certainly complete. */
    public String whole(int column) {
        // A row that ends early was cut off, perhaps in the middle of its last number.
        if (row.size() < header.headings.size()
                && (column >= row.size() - 1 || header.delimiter == Delimiter.BLANKS)
                && !header.headings.get(row.size()).text().isEmpty()) {
            throw error("the row has only " + row.size() + " of " + header.headings.size() + " cells");
        }
        return cell(column);
    }

    public InputException error(String cause) {
        return file.error(cause);
    }

    private void checkWidth() {
        int width = header.headings.size();
        if (rowNames < 0) {
            // R writes row names under no heading.
            rowNames = row.size() == width + 1
                            && !isBlank(width)
                            && row.get(0).equals("1")
                            && header.delimiter != Delimiter.COMMA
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
        int last = Math.min(row.size(), header.headings.size()) - 1;
        return last > 0
                && row.get(1).strip().equals(header.headings.get(1).text())
                && row.get(last).strip().equals(header.headings.get(last).text())
                && !NumberReader.isNumber(row.get(1));
    }

    private static boolean isComment(String line) {
        return line.startsWith("# ")
                || line.startsWith("%")
                || line.startsWith("```")
                || (line.startsWith("#") && !line.matches("#(\\d+|N/A)"));
    }

    @Override
    public void close() {
        file.close();
    }
}
