package org.pathline.io.source;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.text.Heading;
import org.pathline.io.text.NumberReader;
import org.pathline.io.text.Table;
import org.pathline.options.Options;
import org.pathline.tracks.Units;

/** Reads the samples of one delimited table. */
public final class TrackTable {
    // TrackMate repeats its header as names, short names and units.
    private static final int MOST_EXTRA_HEADERS = 4;

    // Spreadsheets and ImageJ's Summarize append such rows.
    private static final Pattern SUMMARY = Pattern.compile("(?i)((grand )?totals?|sum|mean|average|sd|min|max):?");

    private final Path file;
    private final SampleTable samples;
    private final Table.Header header;
    private final RowReader rows;

    /** Takes the frame of all rows, if there is a table for each frame. */
    public TrackTable(Path file, OptionalLong frame, Options options, SampleTable samples) {
        this.file = file;
        this.samples = samples;
        header = ColumnRoles.header(file, options);
        rows = new RowReader(
                new ColumnRoles(header.headings(), options),
                file,
                new RowReader.Implied(false, frame, Double.NaN),
                samples);
    }

    /** Takes what gives the track number for an id. */
    public void read(ToLongFunction<String> track) {
        try (Table table = new Table(file, header)) {
            boolean more = table.next();
            for (int extra = 0; more && extra < MOST_EXTRA_HEADERS && isExtraHeader(table); extra++) {
                more = table.next();
            }
            // Imaris gives the unit in a column.
            int unitColumn =
                    header.headings().stream().map(Heading::name).toList().indexOf("unit");
            if (more && unitColumn >= 0 && Units.isKnown(table.cell(unitColumn))) {
                RowReader.AXES.forEach(axis -> rows.noteUnit(axis, table.cell(unitColumn)));
            }
            for (; more; more = table.next()) {
                if (isSummary(table.cell(0))) {
                    samples.count("rows left out: totals or means", 1);
                } else if (rows.has(Role.TRACK) && NumberReader.isMissing(table.whole(rows.column(Role.TRACK)))) {
                    samples.count(SampleTable.UNTRACKED, 1);
                } else {
                    rows.add(table::number, column -> track.applyAsLong(table.cell(column)), table::error);
                }
            }
        }
    }

    private static boolean isSummary(String firstCell) {
        return !firstCell.isEmpty()
                && Character.isLetter(firstCell.charAt(0))
                && SUMMARY.matcher(firstCell).matches();
    }

    /** Takes the units from a row that has text, and no number, in the columns that are used. */
    private boolean isExtraHeader(Table table) {
        List<Role> present = Arrays.stream(Role.values()).filter(rows::has).toList();
        if (present.stream().anyMatch(role -> NumberReader.isNumber(table.cell(rows.column(role))))
                || table.cell(rows.column(Role.X)).equalsIgnoreCase("nan")) {
            return false;
        }
        for (Role role : present) {
            String cell = table.cell(rows.column(role));
            rows.noteUnit(role, Units.isKnown(cell) ? cell : Heading.of(cell).unit());
        }
        return true;
    }
}
