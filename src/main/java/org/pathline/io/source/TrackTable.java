package org.pathline.io.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.text.Header;
import org.pathline.io.text.Heading;
import org.pathline.io.text.Table;
import org.pathline.io.text.TextFile;
import org.pathline.options.Options;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Units;

/** One delimited table of samples. */
public final class TrackTable {
    // Spreadsheets and ImageJ's Summarize append such rows.
    private static final Pattern SUMMARY = Pattern.compile("(?i)((grand )?totals?|sum|mean|average|sd|min|max):?");

    private final Path file;
    private final Header header;
    private final Options options;
    private final boolean fromDavis;

    private TrackTable(Path file, Header header, Options options, boolean fromDavis) {
        this.file = file;
        this.header = header;
        this.options = options;
        this.fromDavis = fromDavis;
    }

    /** Empty unless the first lines of a file have columns for x and y. */
    public static Optional<TrackTable> find(Path file, List<String> head, Options options) {
        return DavisHeader.find(head)
                .map(header -> new TrackTable(file, header, options, true))
                .or(() -> Header.find(head, headings -> new ColumnRoles(headings, options).merit(Role.X, Role.Y))
                        .map(header -> new TrackTable(file, header, options, false)));
    }

    /** The same, or an error that lists the columns that the file does have. */
    public static TrackTable of(Path file, Options options) {
        List<String> head = TextFile.head(file);
        return find(file, head, options).orElseThrow(() -> {
            try (TextFile text = new TextFile(file)) {
                if (text.nextWords() == null) {
                    return new InputException(file + ": the file is empty.");
                }
                return Header.find(head, headings -> headings.size() > 2 ? 1 : 0)
                        .map(header -> new ColumnRoles(header.headings(), options).missing(file, "x and y"))
                        .orElseGet(() -> text.error("this is not a table, or any other format that Pathline reads"));
            }
        });
    }

    /** Whether it has tracks, but neither a time nor velocities: it is then of no use alone. */
    public boolean needsAFrame() {
        ColumnRoles roles = new ColumnRoles(header.headings(), options);
        return roles.has(Role.TRACK) && !roles.has(Role.FRAME) && !roles.has(Role.T) && !roles.has(Role.U, Role.V);
    }

    /** Takes what gives the track number for an id. */
    public void read(Place place, ToLongFunction<String> track, SampleTable samples) {
        try (Table table = new Table(file, header)) {
            boolean more = table.next();
            RowReader rows = new RowReader(
                    new ColumnRoles(more ? withUnitColumn(table) : header.headings(), options), file, place, samples);
            rows.numberTracksBy(track);
            if (fromDavis) {
                rows.maskZeros();
            }
            for (; more; more = table.next()) {
                if (isSummary(table.cell(0))) {
                    samples.count("rows left out: totals or means", 1);
                } else {
                    rows.add(table);
                }
            }
            samples.count("rows left out: comments", table.comments());
        }
    }

    /** Imaris gives the unit of length in a column. */
    private List<Heading> withUnitColumn(Table firstRow) {
        ColumnRoles roles = new ColumnRoles(header.headings(), options);
        List<Heading> headings = new ArrayList<>(header.headings());
        String unit = roles.find("unit") < 0 ? "" : firstRow.cell(roles.find("unit"));
        Role.AXES.stream()
                .filter(axis -> Units.isLength(unit) && roles.has(axis))
                .map(roles::first)
                .forEach(column -> headings.set(column, headings.get(column).withUnit(unit)));
        return headings;
    }

    private static boolean isSummary(String firstCell) {
        return !firstCell.isEmpty()
                && Character.isLetter(firstCell.charAt(0))
                && SUMMARY.matcher(firstCell).matches();
    }
}
