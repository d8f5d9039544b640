package org.pathline.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;
import org.pathline.io.text.Heading;
import org.pathline.io.text.NumberReader;
import org.pathline.io.text.Table;
import org.pathline.io.text.TextFile;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.tracks.Units;

/** Reads the samples of one delimited table. */
final class TrackTable {
    private static final List<Role> AXES = List.of(Role.X, Role.Y, Role.Z);
    private static final List<Role> SPEEDS = List.of(Role.U, Role.V, Role.W);
// TrackMate repeats its header as names, short names and units.
    private static final int MOST_EXTRA_HEADERS = 4;

    private final Path file;
    private final OptionalLong fileFrame;
private final boolean snapshot;
private final SampleTable samples;
    private final Table.Header header;
    private final ColumnRoles roles;
    private final int[] column = new int[Role.values().length];
    // Imaris gives the unit in a column, and calls its frame index Time.
    private final int unitColumn;
private double firstDepth;

    /** Takes the frame of all rows, if the table is one of a file for each frame. */
TrackTable(Path file, OptionalLong fileFrame, Options options, SampleTable samples) {
this.fileFrame = fileFrame;
boolean perFrame = fileFrame.isPresent();
        this.file = file;
        this.samples = samples;
        header = ColumnRoles.header(file, options);
        roles = new ColumnRoles(header.headings(), options);
        // Velocities beside tracks are the tracker's own fit, and are not used.
snapshot = roles.has(Role.U, Role.V) && !(roles.has(Role.TRACK) && (perFrame || roles.has(Role.FRAME) || roles.has(Role.T)));
Arrays.setAll(column, i -> (snapshot ? Role.values()[i] == Role.TRACK : SPEEDS.contains(Role.values()[i])) ? -1 : roles.column(Role.values()[i], file));
        unitColumn = header.headings().stream().map(Heading::name).toList().indexOf("unit");
        for (Role role : Role.values()) {
            if (has(role)) {
                samples.columns.put(ValueType.nameOf(role), header.headings().get(column(role)).text());
                noteUnit(role, header.headings().get(column(role)).unit());
            }
        }
    }

    /** Takes what gives the track number for an id. */
void read(ToLongFunction<String> track) {
if (!has(Role.TRACK) && !snapshot) {
throw roles.missing(file, "the track");
}
if (!has(Role.FRAME) && !has(Role.T) && fileFrame.isEmpty() && !snapshot) {
throw roles.missing(file, "the frame or the time");
}
samples.numbered = has(Role.FRAME) || fileFrame.isPresent() || !has(Role.T);
try (Table table = new Table(file, header)) {
            boolean more = table.next();
            for (int extra = 0; more && extra < MOST_EXTRA_HEADERS && isExtraHeader(table); extra++) {
                more = table.next();
            }
            if (more && unitColumn >= 0 && Units.isKnown(table.cell(unitColumn))) {
                AXES.forEach(axis -> noteUnit(axis, table.cell(unitColumn)));
            }
            for (; more; more = table.next()) {
                readRow(table, track);
            }
        }
    }

    private void readRow(Table table, ToLongFunction<String> track) { double frame = number(table, Role.FRAME, (double) fileFrame.orElse(0));
        if (!Double.isNaN(frame) && !NumberReader.isWhole(frame)) {
            throw table.error("the frame " + TextFile.quote(table.cell(column(Role.FRAME))) + " is not a whole number. If the column holds times, say so with --columns t=HEADING");
        }
        double time = number(table, Role.T, Double.NaN);
        double x = number(table, Role.X, 0);
        double y = number(table, Role.Y, 0);
        double z = number(table, Role.Z, 0);
        if (snapshot) {
if (!has(Role.W) && has(Role.Z) && samples.frames.size() > 0 && z != firstDepth) {
throw roles.missing(file, "w, which points in a volume need,");
}
firstDepth = z;
samples.addVector(frame, time, new double[] {x, y, z, number(table, Role.U, 0), number(table, Role.V, 0), number(table, Role.W, 0)});
return;
}
String id = table.cell(column(Role.TRACK));
        if (NumberReader.isMissing(id)) {
            samples.count(SampleTable.UNTRACKED, 1);
        } else {
            samples.add(track.applyAsLong(id), frame, time, x, y, z);
        }
    }

    /** Takes the units from a row that has text, and no number, in the columns that are used. */
    private boolean isExtraHeader(Table table) {
        List<Role> present = Arrays.stream(Role.values()).filter(this::has).toList();
        if (present.stream().anyMatch(role -> NumberReader.isNumber(table.cell(column(role)))) || table.cell(column(Role.X)).equalsIgnoreCase("nan")) {
            return false;
        }
        for (Role role : present) {
            String cell = table.cell(column(role));
            noteUnit(role, Units.isKnown(cell) ? cell : Heading.of(cell).unit());
        }
        return true;
    }

    private void noteUnit(Role role, String unit) {
        if (!unit.isEmpty() && AXES.contains(role)) {
            samples.lengthUnit[AXES.indexOf(role)] = unit;
        } else if (!unit.isEmpty() && role == Role.T) {
            samples.timeUnit = unit; } else if (!unit.isEmpty() && SPEEDS.contains(role)) { samples.speedUnit = unit; }
    }

    private double number(Table table, Role role, double absent) {
        return has(role) ? table.number(column(role)) : absent;
    }

    private boolean has(Role role) {
        return column(role) >= 0;
    }

    private int column(Role role) {
        return column[role.ordinal()];
    }
}
