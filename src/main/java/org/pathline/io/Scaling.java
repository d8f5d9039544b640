package org.pathline.io;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pathline.io.samples.SampleTable;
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

    private final String time;
    private final double toWritten;
    private final double[] factor;

    Scaling(SampleTable samples, Options options, String timeUnit) {
        this.samples = samples;
        axisUnits = Arrays.stream(samples.lengthUnit).map(Units::symbol).toList();
        written = axisUnits.stream().filter(name -> !name.isEmpty()).findFirst().orElse(Units.PIXEL);
        pixel = options.given(InputOptions.PIXEL_SIZE);
        unit = options.given(InputOptions.LENGTH_UNIT)
                .map(Units::symbol)
                .orElse(pixel.isPresent() && written.equals(Units.PIXEL) ? Units.UNNAMED : written);
        int axes = samples.dimensions();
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
        time = stated && samples.frames.size() == 1 && timeUnit.equals(Units.FRAME) ? speed.get(1) : timeUnit;
        toWritten = stated
                ? convert(speed.get(0), written) / convert(speed.get(1), time)
                : 1 / Units.factor(Units.symbol(samples.timeUnit), time).orElse(1.0);
        factor = IntStream.range(0, axes).mapToDouble(this::factor).toArray();
    }

    /** Scales a frame in place, and returns it without any flat axis. */
    Frame apply(Frame frame) {
        double[][] velocity = Arrays.copyOf(frame.velocity(), Math.min(factor.length, frame.velocity().length));
        for (int axis = 0; axis < factor.length; axis++) {
            RowOps.scale(frame.position()[axis], factor[axis], 0, frame.size());
            if (velocity.length > 0) {
                RowOps.scale(velocity[axis], factor[axis] * toWritten, 0, frame.size());
            }
        }
        return new Frame(frame.track(), Arrays.copyOf(frame.position(), factor.length), velocity);
    }

    Units units() {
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
