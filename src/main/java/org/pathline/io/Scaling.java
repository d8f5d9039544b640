package org.pathline.io;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pathline.numerics.RowOps;
import org.pathline.options.Options;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Units;

/** Brings positions, and a snapshot's velocities, into one unit of length. */
final class Scaling {
    private final SampleTable samples;
    private final List<String> axisUnits;
    private final String written;
    private final Optional<List<Double>> pixel;
    private final String unit;

    Scaling(SampleTable samples, Options options) {
        this.samples = samples;
        axisUnits = Arrays.stream(samples.lengthUnit).map(Units::symbol).toList();
        written = axisUnits.stream().filter(name -> !name.isEmpty()).findFirst().orElse(Units.PIXEL);
        pixel = options.given(InputOptions.PIXEL_SIZE);
        unit = options.given(InputOptions.LENGTH_UNIT)
                .map(Units::symbol)
                .orElse(pixel.isPresent() && written.equals(Units.PIXEL) ? Units.UNNAMED : written);
    }

    /** Scales the frames in place, and returns their units. */
    Units apply(List<Frame> frames, int axes, String timeUnit) {
        if (pixel.isPresent()
                && pixel.get().size() != 1
                && (pixel.get().size() < axes || pixel.get().size() > 3)) {
            throw samples.error(
                    "--pixel-size has " + pixel.get().size() + " values, but the tracks have " + axes + " axes");
        }
        List<String> speed = Arrays.stream(samples.speedUnit
                        .replaceFirst("[ *.]+(\\w+)\\^?-1$", "/$1")
                        .split("/", -1))
                .map(Units::symbol)
                .toList();
        boolean stated = speed.size() == 2;
        // A lone snapshot has no clock but that of its velocities.
        String time = stated && frames.size() == 1 && timeUnit.equals(Units.FRAME) ? speed.get(1) : timeUnit;
        double toWritten = stated
                ? convert(speed.get(0), written) / convert(speed.get(1), time)
                : 1 / Units.factor(Units.symbol(samples.timeUnit), time).orElse(1.0);
        for (int axis = 0; axis < axes; axis++) {
            double factor = factor(axis);
            for (Frame frame : frames) {
                RowOps.scale(frame.position()[axis], factor, 0, frame.size());
                if (frame.velocity().length > 0) {
                    RowOps.scale(frame.velocity()[axis], factor * toWritten, 0, frame.size());
                }
            }
        }
        return new Units(unit, time);
    }

    private double factor(int axis) {
        String own = axisUnits.get(axis).isEmpty() ? written : axisUnits.get(axis);
        return pixel.map(sizes -> sizes.get(axis % sizes.size()))
                .orElseGet(() -> Units.factor(own, written)
                                .orElseThrow(() -> samples.error(
                                        "the axes have the units " + axisUnits + ". Give --pixel-size for each"))
                        * Units.factor(written, unit).orElse(1.0));
    }

    private double convert(String from, String to) {
        return Units.factor(from, to)
                .orElseThrow(() -> samples.error("the velocities are in " + samples.speedUnit
                        + ", which cannot be converted to " + to + ". State the units of the positions and times too"));
    }
}
