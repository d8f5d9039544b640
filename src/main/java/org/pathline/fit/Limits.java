package org.pathline.fit;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.fit.frames.FitContext;
import org.pathline.numerics.Vectors;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.pipeline.Scales;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.Box;
import org.pathline.tracks.InputException;

/** The values of options that can be computed with. Each limit follows the scale of the tracks. */
final class Limits {
    private static final double VAST = 1e9;
    private static final double SMALLEST_EXTENT = 1e-100;

    private Limits() {}

    /** Throws {@link InputException}, with the limits, for a value beyond them. */
    static void check(FitContext context) {
        Scales scales = context.scales;
        double length = scales.length();
        if (!(length > SMALLEST_EXTENT)) {
            throw new InputException("The tracks span less than " + SMALLEST_EXTENT + ". Check --pixel-size.");
        }
        Options options = context.options;
        Box box = context.tracks.bounds();
        double longest = IntStream.range(0, context.dimensions)
                .mapToDouble(box::side)
                .max()
                .orElseThrow();
        double farthest = Vectors.length(scales.origin()) + VAST * length;
        double viscous = length * scales.speed() * Math.pow(context.fluid.metres(), 2) / context.fluid.seconds();
        require(options, Settings.NOISE, length / VAST / VAST, VAST * length);
        require(options, Settings.LENGTH_SCALE, 1e-5 * length, VAST * length);
        require(options, Settings.CELL_SIZE, 0, longest / 2);
        require(options, Settings.PRESSURE_REFERENCE, -farthest, farthest);
        require(options, Settings.TRACK_SMOOTHING, scales.step() / VAST, VAST * scales.step());
        require(options, Settings.REGULARISATION, 0, VAST * scales.speed());
        require(options, Settings.WALL_VELOCITY, -1e3 * scales.speed(), 1e3 * scales.speed());
        require(options, Settings.VISCOSITY, 0, VAST * viscous);
    }

    private static void require(Options options, Option<?> option, double least, double most) {
        boolean beyond = options.given(option).stream()
                .flatMap(value -> value instanceof List<?> values ? values.stream() : Stream.of(value))
                .anyMatch(value -> (Double) value < least || (Double) value > most);
        if (beyond) {
            throw new InputException(String.format(
                    Locale.ROOT, "For these tracks, %s must lie between %.2g and %.2g.", option.flag(), least, most));
        }
    }
}
