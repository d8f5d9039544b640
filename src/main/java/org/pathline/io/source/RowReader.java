package org.pathline.io.source;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.text.NumberReader;
import org.pathline.options.ValueType;
import org.pathline.tracks.InputException;

/** Turns rows into samples by the roles of their columns, whatever holds the rows. */
public final class RowReader {
    static final List<Role> AXES = List.of(Role.X, Role.Y, Role.Z);

    private static final List<Role> SPEEDS = List.of(Role.U, Role.V, Role.W);

    private final ColumnRoles roles;
    private final Path file;
    private final Implied implied;
    private final SampleTable samples;
    private final boolean snapshot;
    private final Map<Role, Integer> columns = new EnumMap<>(Role.class);
    private final double[] position = new double[3];
    private long rows;

    /**
     * What the place of the rows says of them.
     *
     * @param track whether they are all of one track
     * @param time NaN if it says none
     */
    public record Implied(boolean track, OptionalLong frame, double time) {
        static final Implied NOTHING = new Implied(false, OptionalLong.empty(), Double.NaN);
    }

    public RowReader(ColumnRoles roles, Path file, Implied implied, SampleTable samples) {
        this.roles = roles;
        this.file = file;
        this.implied = implied;
        this.samples = samples;
        boolean tracked = implied.track || roles.has(Role.TRACK);
        boolean timed = implied.frame.isPresent() || roles.has(Role.FRAME) || roles.has(Role.T);
        // Velocities beside tracks are the tracker's own fit, and are not used.
        snapshot = roles.has(Role.U, Role.V) && !(tracked && timed);
        if (!roles.has(Role.X, Role.Y) || (!snapshot && !(tracked && timed))) {
            throw roles.missing(
                    file, !roles.has(Role.X, Role.Y) ? "x and y" : tracked ? "the frame or the time" : "the track");
        }
        samples.numbered = roles.has(Role.FRAME) || implied.frame.isPresent() || !roles.has(Role.T);
        assignColumns();
    }

    private void assignColumns() {
        for (Role role : Role.values()) {
            columns.put(role, isUsed(role) ? roles.column(role, file) : -1);
            if (has(role)) {
                samples.columns.put(
                        ValueType.nameOf(role), roles.heading(column(role)).text());
                noteUnit(role, roles.heading(column(role)).unit());
            }
        }
    }

    /**
     * Adds the sample of one row.
     *
     * @param track gives the track number from the track's column; negative if there is none
     * @param error names the place of the row
     */
    public void add(IntToDoubleFunction number, IntToLongFunction track, Function<String, InputException> error) {
        double frame = value(number, Role.FRAME, (double) implied.frame.orElse(0));
        if (!Double.isNaN(frame) && !NumberReader.isWhole(frame)) {
            throw error.apply("the frame " + frame
                    + " is not a whole number. If the column holds times, say so with --columns t=HEADING");
        }
        double time = value(number, Role.T, implied.time);
        double depth = position[2];
        position[0] = value(number, Role.X, 0);
        position[1] = value(number, Role.Y, 0);
        position[2] = value(number, Role.Z, 0);
        if (!snapshot) {
            samples.add(track.applyAsLong(column(Role.TRACK)), frame, time, position);
        } else if (rows++ > 0 && !has(Role.W) && Math.abs(position[2] - depth) > 0) {
            throw roles.missing(file, "w, which points in a volume need,");
        } else {
            samples.addVector(frame, time, new double[] {
                position[0],
                position[1],
                position[2],
                value(number, Role.U, 0),
                value(number, Role.V, 0),
                value(number, Role.W, 0)
            });
        }
    }

    void noteUnit(Role role, String unit) {
        if (!unit.isEmpty() && AXES.contains(role)) {
            samples.lengthUnit[AXES.indexOf(role)] = unit;
        } else if (!unit.isEmpty() && role == Role.T) {
            samples.timeUnit = unit;
        } else if (!unit.isEmpty() && SPEEDS.contains(role)) {
            samples.speedUnit = unit;
        }
    }

    public boolean has(Role role) {
        return column(role) >= 0;
    }

    public int column(Role role) {
        return Objects.requireNonNull(columns.get(role));
    }

    private boolean isUsed(Role role) {
        return role == Role.TRACK ? !snapshot && !implied.track : snapshot || !SPEEDS.contains(role);
    }

    private double value(IntToDoubleFunction number, Role role, double absent) {
        return has(role) ? number.applyAsDouble(column(role)) : absent;
    }
}
