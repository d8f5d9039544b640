package org.pathline.io.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pathline.tracks.Units;

/** What separates the cells of a table. */
enum Delimiter {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    BAR('|'),
    BLANKS(' ');

    // A word or a quotation, with any unit in brackets that follows it.
    private static final Pattern WORD = Pattern.compile("(?:\"([^\"]*)\"|(\\S+))(\\s+[(\\[][^)\\]]*[)\\]])?");

    private final char separator;

    Delimiter(char separator) {
        this.separator = separator;
    }

    /** The trimmed cells of one line; none if it cannot be split. */
    List<String> split(String line) {
        if (this == BLANKS) {
            return WORD.matcher(line)
                    .results()
                    .map(word -> Objects.requireNonNullElse(word.group(1), word.group(2))
                            + Objects.requireNonNullElse(word.group(3), ""))
                    .toList();
        }
        try {
            return csv().ofSingleCsvRecord(line).getFields().stream()
                    .map(Delimiter::trim)
                    .toList();
        } catch (CsvParseException e) {
            return List.of();
        }
    }

    /** The same for a header. Where blanks separate, its headings may hold some too, which the rows' width shows. */
    List<String> split(String line, int width) {
        List<String> cells = split(line);
        if (this != BLANKS || cells.size() <= width) {
            return cells;
        }
        List<String> withUnits = new ArrayList<>();
        for (String cell : cells) {
            boolean unit = !withUnits.isEmpty() && Units.isKnown(cell) && !cell.equalsIgnoreCase(Units.FRAME);
            withUnits.add(unit ? withUnits.remove(withUnits.size() - 1) + " " + cell : cell);
        }
        return Stream.of(
                        withUnits,
                        List.of(line.strip().split("(?<=[\\])])\\s+", -1)),
                        List.of(line.strip().split("\\s{2,}", -1)))
                .filter(other -> other.size() == width)
                .findFirst()
                .orElse(cells);
    }

    /** Gives the cells of each remaining row, untrimmed and good until the next, and then null. */
    Supplier<@Nullable List<String>> rows(TextFile file, int width) {
        if (this == BLANKS) {
            return () -> {
                String line = file.nextLine();
                return line == null ? null : line.indexOf('"') < 0 ? Arrays.asList(TextFile.words(line)) : split(line);
            };
        }
        NumberRow numbers = new NumberRow(file, separator, width);
        return new Supplier<>() {
            private @Nullable Supplier<@Nullable List<String>> others;

            @Override
            public @Nullable List<String> get() {
                if (others == null && !numbers.advance()) {
                    others = csvRows(file);
                }
                return others == null ? numbers : others.get();
            }
        };
    }

    private Supplier<@Nullable List<String>> csvRows(TextFile file) {
        long skipped = file.line();
        Iterator<CsvRecord> records = csv().ofCsvRecord(file.rest()).iterator();
        return () -> {
            try {
                if (!records.hasNext()) {
                    return null;
                }
                CsvRecord record = records.next();
                file.reached(skipped + record.getStartingLineNumber());
                return record.getFields();
            } catch (CsvParseException e) {
                file.reached(file.line() + 1);
                throw file.error(
                        "the row has a misplaced quote, or is longer than " + TextFile.LONGEST_LINE + " characters");
            } catch (UncheckedIOException e) {
                throw TextFile.unreadable(file.path(), Objects.requireNonNull(e.getCause()));
            }
        };
    }

    static String trim(String cell) {
        return cell.replace('\u00A0', ' ').strip();
    }

    private CsvReader.CsvReaderBuilder csv() {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(true)
                .maxBufferSize(TextFile.LONGEST_LINE);
    }
}
