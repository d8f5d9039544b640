package org.pathline.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.text.TextFile;
import org.pathline.numerics.RowOps;
import org.pathline.options.Options;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Units;

/** Brings positions, and a snapshot's velocities, into one unit of length. */
final class Scaling {
    private static final double LARGEST = 1e150;

    private final SampleTable samples;
    private final Clock.Reading clock;
    private final PixelSize pixel;
    // Of each axis as it is written; empty if it is not known.
    private final List<String> written;
    private final String unit;
    private final double[] factor;
    private final double[] speedFactor;

    Scaling(SampleTable samples, int axes, Options options, Clock.Reading clock) {
        this.samples = samples;
        this.clock = clock;
        pixel = PixelSize.of(options);
        if (!pixel.suits(axes)) {
            throw samples.error(
                    "--pixel-size has " + pixel.sizes().size() + " values, but the tracks have " + axes + " axes");
        }
        Optional<String> named = options.given(InputOptions.LENGTH_UNIT).map(Units::symbol);
        written = filled(samples.units.length, axes, "length");
        String own = written.get(0);
        if (own.isEmpty() && !samples.units.usualLength.isEmpty() && !(pixel.scales() && named.isPresent())) {
            own = guessLength(named);
        }
        boolean inPixels = own.isEmpty() || own.equals(Units.PIXEL);
        unit = named.orElse(!inPixels ? own : pixel.scales() ? Units.UNNAMED : Units.PIXEL);
        if (pixel.scales() && !inPixels && !own.equals(Units.UNNAMED) && !own.equals(unit)) {
            samples.count("unit replaced: --pixel-size gives the size of one " + own + " in " + unit, 1);
        }
        factor = IntStream.range(0, axes).mapToDouble(this::factor).toArray();
        List<String> speeds = filled(samples.units.speed, samples.holdsVectors() ? axes : 0, "velocity");
        speedFactor = IntStream.range(0, speeds.size())
                .mapToDouble(axis -> speedFactor(axis, speeds.get(axis)))
                .toArray();
    }

    /** An axis without a unit takes that of the first with one. */
    private List<String> filled(String[] stated, int axes, String what) {
        String first = Arrays.stream(stated, 0, axes)
                .filter(one -> !one.isEmpty())
                .findFirst()
                .orElse("");
        List<String> all = new ArrayList<>(Arrays.asList(stated).subList(0, axes));
        if (!first.isEmpty() && all.contains("")) {
            samples.guess("the " + what + " is in " + first + " on every axis");
        }
        all.replaceAll(one -> one.isEmpty() ? first : one);
        return all;
    }

    private String guessLength(Optional<String> named) {
        String usual = samples.units.usualLength;
        Collections.fill(written, usual);
        if (!named.equals(Optional.of(usual))) {
            samples.guess("the length unit is " + usual);
            named.ifPresent(other -> samples.warnings.add("The file states no unit of length. It is taken to be in "
                    + usual + ", and converted. If it is in " + other + " already, add --pixel-size 1."));
        }
        return usual;
    }

    /** Scales a frame in place, and returns it without any flat axis. */
    Frame apply(Frame frame) {
        return new Frame(frame.track(), scaled(frame.position(), factor), scaled(frame.velocity(), speedFactor));
    }

    private double[][] scaled(double[][] columns, double[] factors) {
        for (int axis = 0; axis < factors.length; axis++) {
            RowOps.scale(columns[axis], factors[axis], 0, columns[axis].length);
            if (!Arrays.stream(columns[axis]).allMatch(value -> Math.abs(value) < LARGEST)) {
                throw samples.error("its values are too large to compute with. Check --pixel-size and --dt");
            }
        }
        return Arrays.copyOf(columns, factors.length);
    }

    Units units() {
        return new Units(unit, clock.unit());
    }

    /** What the positions on an axis are multiplied by. */
    double factor(int axis) {
        String own = written.get(axis);
        if (pixel.scales() || own.isEmpty() || own.equals(Units.UNNAMED)) {
            return pixel.size(axis);
        }
        return pixel.size(axis)
                * Units.factor(own, unit)
                        .orElseThrow(() -> samples.error("xyz".charAt(axis) + " is in " + TextFile.quote(own)
                                + ", which cannot be converted to " + unit + ". Give its size with --pixel-size"));
    }

    private double speedFactor(int axis, String stated) {
        if (stated.isEmpty() || stated.equals(Units.UNNAMED)) {
            double time = Units.factor(samples.units.time, clock.unit()).orElse(1.0);
            samples.guess("the velocities are in "
                    + (pixel.scales() || factor[axis] != 1 || time != 1
                            ? "the file's length for each " + (time != 1 ? samples.units.time : clock.unit())
                            : units().of(1, 1)));
            return factor[axis] / time;
        }
        // A velocity in pixels is the shift from one frame to the next.
        Units speed = Units.ofSpeed(stated)
                .or(() -> Optional.of(new Units(stated, Units.FRAME)).filter(shift -> Units.isLength(stated)))
                .orElseThrow(() -> samples.error("the velocities are in " + TextFile.quote(stated)
                        + ", which is no unit of speed. Head them as in u [mm/s]"));
        String own = written.get(axis).isEmpty() && pixel.scales() ? Units.PIXEL : written.get(axis);
        double length = Units.factor(speed.length(), own)
                .map(toOwn -> toOwn * factor[axis])
                .or(() -> Units.factor(speed.length(), unit).map(toUnit -> Math.copySign(toUnit, factor[axis])))
                .orElseThrow(() -> samples.error("the velocities are in " + stated + ", but the positions in " + unit
                        + ". Give their unit with --length-unit, and any scale with --pixel-size"));
        double time = speed.time().equals(Units.FRAME)
                ? clock.frameInterval()
                : Units.factor(speed.time(), clock.unit()).orElse(Double.NaN);
        if (Double.isNaN(time)) {
            throw samples.error("the velocities are in " + stated + ", but the times in " + clock.unit()
                    + ". Give the time between frames with --dt, and its unit with --time-unit");
        }
        return length / time;
    }
}
