package org.pathline.io;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pathline.io.samples.Bulk;
import org.pathline.io.samples.FrameBuffer;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.text.NumberReader;
import org.pathline.io.text.TextFile;
import org.pathline.options.Options;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Units;

/** Gives each frame its number and its time, from whichever of the two the file has. */
final class Clock {
    // Times that were computed in single precision differ by this fraction.
    private static final double FLOAT_ROUNDING = 3e-7;
    private static final double LATEST = 1e100;

    private final SampleTable samples;
    private final Options options;
    private final Optional<String> named;

    Clock(SampleTable samples, Options options) {
        this.samples = samples;
        this.options = options;
        named = options.given(InputOptions.TIME_UNIT).map(Units::symbol);
    }

    /**
     * The timeline of the table's frames, and the unit of its times.
     *
     * @param frameInterval the time from one frame number to the next; NaN if it is not known
     */
    record Reading(Timeline timeline, String unit, double frameInterval) {}

    Reading read() {
        dropSentinelTime();
        if (!samples.numbered) {
            mergeEqualTimes();
        }
        double[] keys = samples.frames.keySet().stream().mapToDouble(key -> key).toArray();
        double[] written =
                samples.frames.values().stream().mapToDouble(FrameBuffer::time).toArray();
        boolean physical = isPhysical(statedUnit()) || isPhysical(samples.units.usualTime);
        boolean indices = !samples.numbered && !physical && Arrays.stream(keys).allMatch(NumberReader::isWhole);
        long[] number = samples.numbered || indices
                ? Arrays.stream(keys).mapToLong(key -> (long) key).toArray()
                : numberEvenly(keys);
        double[] counted = Arrays.stream(number).asDoubleStream().toArray();
        Optional<Double> dt = options.given(InputOptions.DT);
        if (dt.isPresent()) {
            String unit = named.or(() -> Optional.of(statedUnit()).filter(Clock::isPhysical))
                    .or(() -> guessedUnit(Clock::isPhysical))
                    .orElse(Units.UNNAMED_TIME);
            return reading(number, times(counted, dt.get()), unit, dt.get());
        }
        if (Arrays.stream(written).allMatch(Double::isNaN)) {
            if (named.filter(Clock::isPhysical).isPresent() && number.length > 1) {
                throw samples.error("it has no times, so --time-unit needs --dt");
            }
            // A lone snapshot has no clock but that of its velocities.
            String unit = named.or(() -> samples.units.timeOfSpeed().filter(any -> number.length == 1))
                    .orElse(Units.FRAME);
            return reading(number, counted, unit, Double.NaN);
        }
        return ofWrittenTimes(number, checked(counted, written));
    }

    private Reading ofWrittenTimes(long[] number, double[] written) {
        boolean counts =
                Arrays.equals(written, Arrays.stream(number).asDoubleStream().toArray());
        // A time that may be a mere count takes no unit from the velocities, and one that is named needs none.
        boolean open = samples.units.usualTime.isEmpty() && (named.isPresent() || (counts && number.length > 1));
        String own = Optional.of(statedUnit())
                .filter(unit -> !unit.isEmpty())
                .or(() -> open ? named : guessedUnit(unit -> true))
                .orElse(counts ? Units.FRAME : Units.UNNAMED_TIME);
        String unit = named.orElse(own);
        double[] time = times(
                written,
                Units.factor(own, unit)
                        .orElseThrow(() -> samples.error(
                                "its times are in " + TextFile.quote(own) + ", which cannot be converted to " + unit
                                        + ". Give the time between frames with --dt")));
        int last = time.length - 1;
        return reading(
                number,
                time,
                unit,
                samples.numbered ? (time[last] - time[0]) / (double) (number[last] - number[0]) : Double.NaN);
    }

    private Reading reading(long[] number, double[] time, String unit, double frameInterval) {
        if (!IntStream.range(0, time.length)
                .allMatch(i -> Math.abs(time[i]) < LATEST && (i == 0 || time[i] > time[i - 1]))) {
            throw samples.error("its times are too large or too close to compute with. Check --dt and --time-unit");
        }
        return new Reading(
                new Timeline(number, time),
                unit,
                Double.isNaN(frameInterval) && unit.equals(Units.FRAME) ? 1 : frameInterval);
    }

    private String statedUnit() {
        return Set.of(Units.UNNAMED, Units.UNNAMED_TIME).contains(samples.units.time) ? "" : samples.units.time;
    }

    /** That of the velocities, or else the format's usual one. */
    private Optional<String> guessedUnit(Predicate<String> suits) {
        Optional<String> unit = samples.units
                .timeOfSpeed()
                .or(() -> Optional.of(samples.units.usualTime).filter(usual -> !usual.isEmpty()))
                .filter(suits);
        unit.filter(guess -> !named.equals(Optional.of(guess)))
                .ifPresent(guess -> samples.guess("the time unit is " + guess));
        return unit;
    }

    private static boolean isPhysical(String unit) {
        return !unit.isEmpty() && !unit.equals(Units.FRAME);
    }

    /** A first frame such as -9999, where no other is negative, stands for a missing one. */
    private void dropSentinelTime() {
        double first = samples.frames.firstKey();
        Double second = samples.frames.higherKey(first);
        if (first < 0 && Bulk.isNines(first) && second != null && second >= 0) {
            samples.count(
                    Bulk.SENTINEL,
                    samples.frames.pollFirstEntry().getValue().tracks().count());
        }
    }

    private static double[] times(double[] values, double factor) {
        // In decimal, so that frame 3 at 0.1 is at 0.3.
        return Arrays.stream(values)
                .map(value -> BigDecimal.valueOf(value)
                        .multiply(BigDecimal.valueOf(factor))
                        .doubleValue())
                .toArray();
    }

    /** Joins times that differ by rounding alone, unless a track shows that they are two frames. */
    private void mergeEqualTimes() {
        Map.Entry<Double, FrameBuffer> kept = samples.frames.firstEntry();
        double tolerance =
                FLOAT_ROUNDING * Math.max(Math.abs(samples.frames.firstKey()), Math.abs(samples.frames.lastKey()));
        for (var next = samples.frames.higherEntry(kept.getKey());
                next != null;
                next = samples.frames.higherEntry(kept.getKey())) {
            if (next.getKey() - kept.getKey()
                            <= Math.min(tolerance, 1e-4 * (samples.frames.lastKey() - samples.frames.firstKey()))
                    && shareNoTrack(kept.getValue(), next.getValue())) {
                kept.getValue().addAll(next.getValue());
                samples.frames.remove(next.getKey());
            } else {
                kept = next;
            }
        }
    }

    private static boolean shareNoTrack(FrameBuffer a, FrameBuffer b) {
        return a.tracks().noneMatch(b.tracks().boxed().collect(Collectors.toSet())::contains);
    }

    /** Numbers from 0 that skip where frames are missing. */
    private static long[] numberEvenly(double[] time) {
        double[] gaps = IntStream.range(1, time.length)
                .mapToDouble(i -> time[i] - time[i - 1])
                .toArray();
        double median = new Timeline(new long[time.length], time).typicalStep();
        // Rounding spreads the single steps on both sides of the true one.
        double step =
                Arrays.stream(gaps).filter(gap -> gap < 1.6 * median).average().orElse(1);
        long[] number = new long[time.length];
        for (int i = 1; i < time.length; i++) {
            number[i] = number[i - 1] + Math.max(1, Math.round(Math.min(1e9, gaps[i - 1] / step)));
        }
        return number;
    }

    private double[] checked(double[] number, double[] written) {
        double[] time = evenIfRounded(number, written);
        List<FrameBuffer> frames = List.copyOf(samples.frames.values());
        double step = new Timeline(new long[time.length], time).typicalStep();
        for (int i = 0; i < time.length; i++) {
            String fault = Double.isNaN(time[i])
                    ? "has no time"
                    : i > 0 && time[i] <= time[i - 1]
                            ? "is not later than the one before"
                            : frames.get(i).timeSpread() > 0.01 * step && step > 0
                                    ? "has samples at different times"
                                    : "";
            if (!fault.isEmpty()) {
                throw samples.error("frame " + (long) number[i] + " " + fault
                        + ". Give --dt to take the times from the frame numbers");
            }
        }
        return time;
    }

    /** Even times if the written ones are those, rounded: 0.033, 0.067, 0.1 would put 2% of error into a velocity. */
    private double[] evenIfRounded(double[] number, double[] time) {
        int n = time.length;
        if (n < 3 || Arrays.stream(time).anyMatch(Double::isNaN)) {
            return time;
        }
        double meanNumber = Arrays.stream(number).average().orElseThrow();
        double meanTime = Arrays.stream(time).average().orElseThrow();
        double step = IntStream.range(0, n)
                        .mapToDouble(i -> (number[i] - meanNumber) * (time[i] - meanTime))
                        .sum()
                / Arrays.stream(number)
                        .map(k -> (k - meanNumber) * (k - meanNumber))
                        .sum();
        double[] even = Arrays.stream(number)
                .map(k -> meanTime + step * (k - meanNumber))
                .toArray();
        double worst = IntStream.range(0, n)
                .mapToDouble(i -> Math.abs(time[i] - even[i]))
                .max()
                .orElseThrow();
        double quantum = lastDigit(time);
        // On a scale as coarse as the step, one skipped frame looks like rounding; only a repeating pattern tells.
        long wraps = IntStream.range(1, n)
                .filter(i -> Math.abs(time[i] - even[i] - time[i - 1] + even[i - 1]) > quantum / 2)
                .count();
        if (worst <= 1e-7 * step || worst > 0.7 * quantum || !(quantum < step / 2 || (quantum < step && wraps >= 3))) {
            return time;
        }
        samples.count("rounded times replaced by even ones", n);
        return even;
    }

    /** The value of the last digit of the largest time, if all are written with equally many. */
    private static double lastDigit(double[] time) {
        int digits = Arrays.stream(time)
                .mapToInt(t -> BigDecimal.valueOf(t).stripTrailingZeros().precision())
                .max()
                .orElseThrow();
        double largest = Arrays.stream(time).map(Math::abs).max().orElseThrow();
        boolean single = Arrays.stream(time).allMatch(t -> t == (float) t);
        return Math.max(
                single ? Math.ulp((float) largest) : 0, Math.pow(10, Math.floor(Math.log10(largest)) - digits + 1));
    }
}
