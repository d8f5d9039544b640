package org.pathline.io.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pathline.tracks.Units;

/** The first lines of a file as one delimiter splits them, each weighed as a header. */
final class SplitLines {
    // TrackMate repeats its header as names, short names and units.
    private static final int MOST_EXTRA_HEADERS = 4;
    // More than any merit.
    private static final int FITS = 1000;
    private static final Pattern MARKS = Pattern.compile("^\\s*[#%]+");
    private static final Pattern SPACED_MARKS = Pattern.compile("[#%]+(\\s.*)?");

    private final List<String> lines;
    private final Delimiter delimiter;
    private final Map<Integer, List<String>> cells = new HashMap<>();
    private final Map<Integer, Boolean> isRow = new HashMap<>();

    SplitLines(List<String> lines, Delimiter delimiter) {
        this.lines = lines;
        this.delimiter = delimiter;
    }

    /** Whether a cell starts as a comment does. */
    static boolean isMarked(String cell) {
        return (cell.startsWith("#") || cell.startsWith("%")) && !NumberReader.isMissing(cell);
    }

    /** Whether cells hold a position at least, and are no remark. */
    static boolean isRow(List<String> cells) {
        return numbers(cells) >= 2
                && !SPACED_MARKS.matcher(cells.get(0).strip()).matches();
    }

    /** Without any empty cells at the end. */
    static int width(List<String> cells) {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    List<Heading> headings(int line) {
        String text = MARKS.matcher(lines.get(line)).replaceFirst("");
        List<String> names = delimiter.split(text);
        if (names.size() < 2) {
            return List.of();
        }
        if (isData(line)) {
            return IntStream.rangeClosed(1, cells(line).size())
                    .mapToObj(number -> Heading.of(String.valueOf(number)))
                    .toList();
        }
        return delimiter.split(text, cells(firstRow(line)).size()).stream()
                .map(Heading::of)
                .toList();
    }

    /** Raises a header's merit if the rows fit it. R's have one more cell, for their names. */
    int rank(int line, List<Heading> headings, int merit) {
        List<String> row = cells(firstRow(line));
        int named = width(headings.stream().map(Heading::text).toList());
        boolean fits = row.size() >= named && width(row) <= headings.size() + 1;
        return 2 * merit + (!fits ? 0 : width(row) <= headings.size() ? FITS + 1 : FITS);
    }

    /** The first row of the table that starts at a line; beyond the lines if there is none. */
    int firstRow(int line) {
        return isData(line)
                ? line
                : IntStream.range(line + 1, lines.size())
                        .filter(this::isRow)
                        .findFirst()
                        .orElse(lines.size());
    }

    Header header(int line, List<Heading> headings) {
        List<Heading> withUnits = headings;
        int start = isData(line) ? line : line + 1;
        for (int next = start; next <= line + MOST_EXTRA_HEADERS && isExtraHeader(next); next++) {
            withUnits = withUnits(withUnits, lines.get(next));
            start = next + 1;
        }
        List<String> firstCells = IntStream.range(start, lines.size())
                .filter(this::isRow)
                .limit(20)
                .mapToObj(row -> cells(row).get(0))
                .toList();
        boolean numbered = firstCells.stream().anyMatch(NumberReader::isNumber)
                && firstCells.stream()
                        .allMatch(cell ->
                                NumberReader.isNumber(MARKS.matcher(cell).replaceFirst("")));
        return new Header(withUnits, delimiter, start, numbered);
    }

    private boolean isExtraHeader(int line) {
        return line < lines.size()
                && (lines.get(line).isBlank() || cells(line).size() > 1)
                && numbers(cells(line)) == 0
                && cells(line).stream().noneMatch(cell -> cell.length() > 1 && NumberReader.isMissing(cell));
    }

    /** Beside known units, one that is not known is a unit all the same. */
    private List<Heading> withUnits(List<Heading> headings, String line) {
        List<String> cells = delimiter.split(MARKS.matcher(line).replaceFirst(""));
        boolean remark = isMarked(line.strip())
                && !cells.stream()
                        .allMatch(cell -> cell.length() < 2
                                || Units.isKnown(cell)
                                || Heading.of(cell).name().isEmpty());
        if (remark
                || width(cells) > headings.size()
                || (delimiter == Delimiter.BLANKS && cells.size() < headings.size())) {
            return headings;
        }
        boolean allUnits = cells.stream().anyMatch(cell -> Units.isKnown(cell) && !cell.equalsIgnoreCase(Units.FRAME));
        return IntStream.range(0, headings.size())
                .mapToObj(i -> {
                    String cell = i < cells.size() ? cells.get(i) : "";
                    String inside = Heading.of(cell).unit();
                    String unit =
                            Units.isKnown(cell) || (allUnits && inside.isEmpty() && cell.length() < 20) ? cell : inside;
                    return withUnit(headings.get(i), unit);
                })
                .toList();
    }

    /** A dash must not take away the unit that a heading has. */
    private static Heading withUnit(Heading heading, String unit) {
        boolean says = !unit.isEmpty()
                && (heading.unit().isEmpty() || !Units.symbol(unit).equals(Units.UNNAMED));
        return says ? heading.withUnit(unit) : heading;
    }

    private boolean isData(int line) {
        return isRow(line) && numbers(cells(line)) > cells(line).size() / 2;
    }

    private boolean isRow(int line) {
        return isRow.computeIfAbsent(line, key -> isRow(cells(line)));
    }

    private List<String> cells(int line) {
        return line < lines.size() ? cells.computeIfAbsent(line, key -> delimiter.split(lines.get(line))) : List.of();
    }

    private static long numbers(List<String> cells) {
        return cells.stream()
                .map(Delimiter::trim)
                .filter(NumberReader::isNumber)
                .count();
    }
}
