package org.pathline.io.source;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.pathline.io.samples.FileUnits;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.text.Heading;
import org.pathline.io.text.NumberReader;
import org.pathline.io.text.Row;
import org.pathline.io.text.TextFile;
import org.pathline.options.ValueType;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Units;

/** Turns rows into samples by the roles of their columns, whatever holds the rows. */
@SuppressWarnings("EnumOrdinal") // A map would be asked for each cell.
public final class RowReader {
    private static final Pattern LIKE_Z = Pattern.compile("(?i)(.*[^a-z])?(z|depth|elevation|altitude)([^a-z].*)?");

    private final ColumnRoles roles;
    private final Path file;
    private final Place place;
    private final SampleTable samples;
    private final boolean snapshot;
    private final int[] columns = new int[Role.values().length];
    private final double[] values;
    private final Validity validity;
    private final boolean hasOwnVelocity;
    private ToLongFunction<String> ids;
    private boolean zeroIsMasked;

    public RowReader(ColumnRoles roles, Path file, Place place, SampleTable samples) {
        this.roles = roles;
        this.file = file;
        this.place = place;
        this.samples = samples;
        ids = samples.ids::of;
        boolean tracked = place.track().isPresent() || roles.has(Role.TRACK);
        boolean framed = place.frame().isPresent() || roles.has(Role.FRAME);
        boolean timed = framed || roles.has(Role.T) || !Double.isNaN(place.time());
        // Velocities beside tracks are the tracker's own fit, and are not used.
        snapshot = roles.has(Role.U, Role.V) && !(tracked && timed);
        requirePositions();
        if (!snapshot && !timed) {
            throw roles.missing(file, tracked ? "the frame or the time" : "the track");
        }
        if (!snapshot && !tracked) {
            samples.unlessOneTrack = roles.missing(file, "the track");
        }
        noteNumbering(framed || !timed);
        Arrays.stream(Role.values()).forEach(this::assign);
        if (samples.timesReplaced && framed) {
            columns[Role.T.ordinal()] = -1;
        }
        hasOwnVelocity = roles.has(Role.U, Role.V);
        values = new double[valueCount()];
        validity = new Validity(roles, column(Role.VALID), column(Role.MASK));
        zeroIsMasked = isFromDavis();
        noteSpareColumns();
    }

    private void requirePositions() {
        if (!roles.has(Role.X, Role.Y)) {
            throw roles.missing(file, "x and y");
        }
    }

    private void noteNumbering(boolean numbered) {
        if (samples.rows > 0 && samples.numbered != numbered) {
            throw samples.error("some of its parts have frame numbers, and others only times");
        }
        samples.numbered = numbered;
    }

    private int valueCount() {
        return !snapshot ? 3 : has(Role.W) ? 6 : 5;
    }

    /** Only DaVis has this heading. */
    private boolean isFromDavis() {
        return snapshot && roles.heading(column(Role.U)).name().equals("velocityu");
    }

    /** For a tool that writes a masked vector as zero. A column that says which are valid overrules this. */
    public void maskZeros() {
        zeroIsMasked = true;
    }

    /** Takes what gives the track number for an id, where ids start again in each file. */
    public void numberTracksBy(ToLongFunction<String> numbers) {
        ids = numbers;
    }

    private void assign(Role role) {
        columns[role.ordinal()] = isUsed(role) ? roles.column(role, file) : -1;
        if (!has(role)) {
            return;
        }
        Heading heading = roles.heading(column(role));
        samples.columns.put(ValueType.nameOf(role), heading.text());
        if (roles.isGuessed(role)) {
            samples.guess(TextFile.quote(heading.text()) + " is " + ValueType.nameOf(role));
        }
        FileUnits units = samples.units;
        if (Role.AXES.contains(role)) {
            int axis = Role.AXES.indexOf(role);
            units.length[axis] = agreed(units.length[axis], heading);
        } else if (Role.SPEEDS.contains(role)) {
            int axis = Role.SPEEDS.indexOf(role);
            units.speed[axis] = agreed(units.speed[axis], heading);
        } else if (role == Role.T) {
            units.time = agreed(units.time, heading);
        }
    }

    private boolean isUsed(Role role) {
        return switch (role) {
            case TRACK -> !snapshot && place.track().isEmpty();
            case CLUSTER -> has(Role.TRACK);
            case U, V, W -> snapshot;
            // Beside tracks, a mask is more often the label of a segmented object.
            case MASK -> snapshot || roles.isNamed(role);
            default -> true;
        };
    }

    /** The unit of a column, which must be the one that any earlier file gave it. */
    private String agreed(String earlier, Heading heading) {
        String unit = Units.ofSpeed(heading.unit()).map(speed -> speed.of(1, 1)).orElse(Units.symbol(heading.unit()));
        if (!unit.isEmpty() && !earlier.isEmpty() && !earlier.equals(Units.UNNAMED) && !unit.equals(earlier)) {
            throw new InputException(file + ": " + TextFile.quote(heading.text()) + " is in " + unit
                    + ", but earlier files have it in " + earlier + ". Save them all in one unit.");
        }
        return unit.isEmpty() ? earlier : unit;
    }

    private void noteSpareColumns() {
        if (!has(Role.Z) && !roles.isNamed(Role.Z)) {
            roles.spare()
                    .filter(heading -> !heading.name().isEmpty()
                            && LIKE_Z.matcher(heading.text()).matches())
                    .findFirst()
                    .ifPresent(heading -> samples.warnings.add("The data are read as planar. If "
                            + TextFile.quote(heading.text()) + " is their z, name it with --columns z=HEADING."));
        }
        if (snapshot && validity.isUnchecked() && !roles.isNamed(Role.VALID) && !roles.isNamed(Role.MASK)) {
            roles.spare()
                    .filter(heading -> heading.name().matches("flags?|status"))
                    .forEach(heading -> samples.warnings.add("The meaning of " + TextFile.quote(heading.text())
                            + " is not known, so all vectors are used. If it marks bad ones, name it with --columns "
                            + "valid=HEADING or mask=HEADING."));
        }
    }

    /** Adds the sample of one row, or counts why not. */
    public void add(Row row) {
        long vector = snapshot ? samples.nextVector() : 0;
        String id = has(Role.TRACK) ? row.text(column(Role.TRACK)) : "0";
        String fault = NumberReader.isMissing(id) ? SampleTable.UNTRACKED : validity.fault(row);
        if (fault != null) {
            samples.count(fault, 1);
            return;
        }
        double frame = value(row, Role.FRAME, (double) place.frame().orElse(0));
        if (!Double.isNaN(frame) && !NumberReader.isWhole(frame)) {
            throw row.error("the frame " + frame
                    + " is not a whole number. If the column holds times, say so with --columns t=HEADING");
        }
        double time = value(row, Role.T, place.time());
        for (int i = 0; i < values.length; i++) {
            values[i] = value(row, i < 3 ? Role.AXES.get(i) : Role.SPEEDS.get(i - 3), 0);
        }
        if (!snapshot) {
            samples.add(track(row, id), frame, time, values);
            noteOwnVelocity(row);
        } else if (isMaskedZero()) {
            samples.count("rows left out: masked by a velocity of zero", 1);
        } else {
            samples.add(vector, frame, time, values);
        }
    }

    private boolean isMaskedZero() {
        return zeroIsMasked
                && validity.isUnchecked()
                && !roles.isNamed(Role.VALID)
                && Arrays.stream(values, 3, values.length).allMatch(component -> component == 0);
    }

    private long track(Row row, String id) {
        if (has(Role.CLUSTER)) {
            return samples.ids.of(row.text(column(Role.CLUSTER)), id);
        }
        return place.track().isPresent() ? place.track().getAsLong() : ids.applyAsLong(id);
    }

    private void noteOwnVelocity(Row row) {
        if (hasOwnVelocity && has(Role.TRACK) && samples.ownVelocities.wantsMore()) {
            samples.ownVelocities.add(
                    Arrays.copyOf(values, 2),
                    new double[] {row.numberIfAny(roles.first(Role.U)), row.numberIfAny(roles.first(Role.V))});
        }
    }

    boolean has(Role role) {
        return column(role) >= 0;
    }

    int column(Role role) {
        return columns[role.ordinal()];
    }

    private double value(Row row, Role role, double absent) {
        return has(role) ? row.number(column(role)) : absent;
    }
}
