package org.pathline.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.fit.estimator.Estimator;
import org.pathline.fit.frames.FitContext;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.pipeline.Scales;
import org.pathline.pipeline.Settings;
import org.pathline.runtime.MemoryBudget;
import org.pathline.tracks.Box;
import org.pathline.tracks.InputException;

/** The values of options that can be computed with. Each limit follows the scale of the tracks. */
final class Limits {
    private static final double VAST = 1e9;
    private static final double SMALLEST_EXTENT = 1e-100;
    // All fits run in so much, but for those of wide windows and of the dynamics.
    private static final double ENOUGH_BYTES_A_PARTICLE = 5000;
    private static final int SIZED_FRAMES = 5;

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

    /** Or a fit would run for minutes, ever more slowly, before it fails. */
    static void requireHeap(FitContext context, Estimator estimator) {
        int particles = Arrays.stream(Columns.spread(context.frames(), SIZED_FRAMES))
                .map(frame -> context.tracks.frame(frame).size())
                .max()
                .orElseThrow();
        if (!MemoryBudget.ofHeap().holds(estimator.leastBytesAParticle() * particles)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "Frames of %d particles need a heap of about %.0f MB, and Java has %d MB. Give it more "
                            + "(-Xmx, or Edit > Options > Memory), or select fewer with --box.",
                    particles,
                    64 + ENOUGH_BYTES_A_PARTICLE * particles / 1e6,
                    MemoryBudget.ofHeap().heapBytes() >> 20));
        }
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
