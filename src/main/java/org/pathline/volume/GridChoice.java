package org.pathline.volume;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pathline.options.BoxType;
import org.pathline.options.Options;
import org.pathline.tracks.Box;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Units;

/** Chooses whatever the user left open of a grid. */
final class GridChoice {
    // A patch's radius is about three particle spacings, so a voxel is half of one.
    private static final double VOXELS_A_RADIUS = 6;
    private static final int FEWEST_ALONG = 64;
    private static final double MOST_VOXELS_BY_DEFAULT = 1e6;
    private static final double LARGEST_PLANE = 1e8;
    private static final double MOST_PLANES = 1e7;
    // One field for all the frames of a longer recording gets one volume.
    private static final int MOST_REPEATS = 50;
    // Their reciprocals are short too, and that is what a TIFF file holds.
    private static final double[] ROUND = {1, 1.25, 1.6, 2, 2.5, 3.2, 4, 5, 6.25, 8, 10};
    private static final double SLACK = 1e-6;

    private GridChoice() {}

    static Grid choose(
            Box data, double patchRadius, Timeline timeline, boolean allFramesPooled, Units units, Options options) {
        int dimensions = data.min().length;
        Optional<Box> bounds = BoxType.given(options, VolumeOptions.GRID_BOUNDS, dimensions);
        Box box = bounds.orElse(data);
        List<Double> given = options.given(VolumeOptions.GRID_SPACING)
                .orElseGet(() -> List.of(spacing(box.diagonal() > 0 ? box : data, patchRadius)));
        if (given.size() != 1 && given.size() != dimensions) {
            throw new InputException(
                    "--grid-spacing has " + given.size() + " values, but the data have " + dimensions + " axes.");
        }
        double[] spacing = IntStream.range(0, dimensions)
                .mapToDouble(axis -> given.get(axis % given.size()))
                .toArray();
        double[] origin = new double[dimensions];
        double[] size = new double[dimensions];
        for (int axis = 0; axis < dimensions; axis++) {
            double rounded = Math.ceil(box.min()[axis] / spacing[axis] - SLACK) * spacing[axis];
            origin[axis] =
                    bounds.isPresent() ? box.min()[axis] : rounded <= box.max()[axis] ? rounded : box.centre()[axis];
            size[axis] = 1 + Math.floor((box.max()[axis] - origin[axis]) / spacing[axis] + SLACK);
        }
        double[] times = times(timeline, allFramesPooled, options);
        if (size[0] * size[1] > LARGEST_PLANE || (dimensions == 3 ? size[2] : 1) * times.length > MOST_PLANES) {
            throw new InputException("A grid of "
                    + Arrays.stream(size)
                            .mapToObj(n -> String.valueOf((long) n))
                            .collect(Collectors.joining(" x ")) + " voxels at " + times.length
                    + " times is too large. Give a larger --grid-spacing or --time-step.");
        }
        return new Grid(
                origin, spacing, Arrays.stream(size).mapToInt(n -> (int) n).toArray(), times, units);
    }

    private static double spacing(Box box, double patchRadius) {
        int[] axes = IntStream.range(0, box.min().length).toArray();
        double longest = Arrays.stream(axes).mapToDouble(box::side).max().orElseThrow();
        double wanted = Math.min(patchRadius / VOXELS_A_RADIUS, longest / FEWEST_ALONG);
        return DoubleStream.iterate(Math.floor(Math.log10(wanted)), exponent -> exponent + 1)
                .boxed()
                .flatMap(exponent -> Arrays.stream(ROUND)
                        .mapToObj(digits -> BigDecimal.valueOf(digits)
                                .scaleByPowerOfTen(exponent.intValue())
                                .doubleValue()))
                .filter(step -> step > 0.85 * wanted
                        && Arrays.stream(axes)
                                        .mapToDouble(axis -> 1 + box.side(axis) / step)
                                        .reduce(1, (a, b) -> a * b)
                                <= MOST_VOXELS_BY_DEFAULT)
                .findFirst()
                .orElseThrow();
    }

    private static double[] times(Timeline timeline, boolean allFramesPooled, Options options) {
        double[] frames = timeline.time();
        double slack = SLACK * timeline.typicalStep();
        List<Double> range =
                options.given(VolumeOptions.TIME_RANGE).orElse(List.of(frames[0], frames[frames.length - 1]));
        if (range.get(0) < frames[0] - slack || range.get(1) > frames[frames.length - 1] + slack) {
            throw new InputException("The time asked for lies outside the recording, which runs from " + frames[0]
                    + " to " + frames[frames.length - 1] + ".");
        }
        Optional<Double> given = options.given(VolumeOptions.TIME_STEP);
        double step = given.orElse(timeline.typicalStep());
        double count = 1 + Math.floor((range.get(1) - range.get(0) + slack) / step + SLACK);
        double[] own = Arrays.stream(frames)
                .filter(t -> t >= range.get(0) - slack && t <= range.get(1) + slack)
                .toArray();
        if (given.isEmpty() && own.length > 0 && Math.abs(own[0] - range.get(0)) <= slack) {
            if (allFramesPooled && own.length > MOST_REPEATS) {
                return new double[] {own[0]};
            }
            // A hyperstack's frames are evenly spaced, so a few missing ones are filled in.
            if (count <= own.length || count > 2 * own.length) {
                return own;
            }
        }
        if (count > MOST_PLANES) {
            throw new InputException("--time-step gives " + (long) count + " volumes. Give a larger one.");
        }
        return IntStream.range(0, (int) count)
                .mapToDouble(i -> Math.min(range.get(1), range.get(0) + i * step))
                .toArray();
    }
}
