package org.pathline.volume;

import java.util.List;
import org.pathline.analysis.Quantity;
import org.pathline.analysis.Reading;
import org.pathline.options.BoxType;
import org.pathline.options.Measure;
import org.pathline.options.Option;
import org.pathline.options.ValueType;
import org.pathline.tracks.Box;

/** Which volumes are made, and on what grid. */
public final class VolumeOptions {
    public static final ValueType<List<Quantity>> QUANTITIES =
            ValueType.choice(Quantity.class).list("NAME,...", ",").or("none", List.of());

    public static final Option<List<Quantity>> VOLUMES = Option.of(
                    "volumes", "Quantities", QUANTITIES, "The quantities to sample on a grid.")
            .orElse(List.of(Quantity.Q, Quantity.STRAIN));
    public static final Option<List<Double>> GRID_SPACING = Option.of(
                    "grid_spacing",
                    "Voxel size",
                    ValueType.POSITIVE.list("X[,Y[,Z]]", ","),
                    "The size of a voxel, on all axes or on each; by default, fine enough for the fitted field.")
            .in(Measure.LENGTH);
    public static final Option<Box> GRID_BOUNDS = Option.of(
                    "grid_bounds",
                    "Grid bounds",
                    BoxType.BOX,
                    "The first and last voxel on each axis; by default, those of the data.")
            .in(Measure.LENGTH);
    public static final Option<Double> TIME_STEP = Option.of(
                    "time_step",
                    "Time between volumes",
                    ValueType.POSITIVE,
                    "The time from one volume to the next; by default, that of the frames.")
            .in(Measure.TIME);
    public static final Option<List<Double>> TIME_RANGE = Option.of(
                    "time_range",
                    "Time range",
                    ValueType.range(ValueType.NUMBER),
                    "The times of the first and last volume; by default, those of the recording.")
            .in(Measure.TIME);

    public static final List<Option<?>> GRID = List.of(GRID_SPACING, GRID_BOUNDS, TIME_STEP, TIME_RANGE);
    public static final List<Option<?>> OPTIONS =
            List.of(VOLUMES, GRID_SPACING, GRID_BOUNDS, TIME_STEP, TIME_RANGE, Reading.FTLE_TIME);

    private VolumeOptions() {}
}
