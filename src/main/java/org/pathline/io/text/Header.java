package org.pathline.io.text;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/** What the first lines of a table say: where its rows begin, what separates their cells, and what those are. */
public final class Header {
    private final List<Heading> headings;
    private final Delimiter delimiter;
    private final int linesBeforeData;
    private final boolean startsWithNumbers;

    Header(List<Heading> headings, Delimiter delimiter, int linesBeforeData, boolean startsWithNumbers) {
        this.headings = headings;
        this.delimiter = delimiter;
        this.linesBeforeData = linesBeforeData;
        this.startsWithNumbers = startsWithNumbers;
    }

    /**
     * The line that names the columns. A title may pass for it, so it is the one that the rows below fit, and of those
     * the first with the most merit. The headings of a row of numbers are 1, 2, 3 and so on.
     *
     * @param merit 0 for headings that will not do
     */
    public static Optional<Header> find(List<String> lines, ToIntFunction<List<Heading>> merit) {
        List<SplitLines> splits = Arrays.stream(Delimiter.values())
                .map(delimiter -> new SplitLines(lines, delimiter))
                .toList();
        Optional<Header> best = Optional.empty();
        int bestRank = 0;
        int end = lines.size();
        for (int line = 0; line < end; line++) {
            for (SplitLines split : splits) {
                List<Heading> headings = split.headings(line);
                int own = headings.size() < 2 ? 0 : merit.applyAsInt(headings);
                int rank = own == 0 ? 0 : split.rank(line, headings, own);
                if (rank > bestRank) {
                    best = Optional.of(split.header(line, headings));
                    bestRank = rank;
                    end = Math.min(lines.size(), split.firstRow(line) + 1);
                }
            }
        }
        return best;
    }

    public List<Heading> headings() {
        return headings;
    }

    /** The same rows, under headings that the file gives in some other way. */
    public Header named(List<Heading> others) {
        return new Header(others, delimiter, linesBeforeData, startsWithNumbers);
    }

    Delimiter delimiter() {
        return delimiter;
    }

    int linesBeforeData() {
        return linesBeforeData;
    }

    /** A label may start with # too. It is in a full row, and is no number in a column of plain numbers. */
    boolean isComment(List<String> row) {
        String first = row.get(0).strip();
        return SplitLines.isMarked(first)
                && (!SplitLines.isRow(row)
                        || row.size()
                                < SplitLines.width(
                                        headings.stream().map(Heading::text).toList())
                        || (startsWithNumbers && NumberReader.isNumber(first.substring(1))));
    }
}
