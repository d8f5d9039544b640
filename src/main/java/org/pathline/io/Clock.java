package org.pathline.io;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pathline.io.samples.FrameBuffer;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.text.NumberReader;
import org.pathline.options.Options;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Units;

/** Gives each frame its number and its time, from whichever of the two the file has. */
final class Clock {
    // Times that were computed in single precision differ by this fraction.
    private static final double FLOAT_ROUNDING = 3e-7;

    private final SampleTable samples;
    private final Options options;

    Clock(SampleTable samples, Options options) {
        this.samples = samples;
        this.options = options;
    }

    /** The timeline of the table's frames, and the unit of its times. */
    record Reading(Timeline timeline, String unit) {}

    Reading read() {
        if (!samples.numbered) {
            mergeEqualTimes();
        }
        double[] keys = samples.frames.keySet().stream().mapToDouble(key -> key).toArray();
        double[] written =
                samples.frames.values().stream().mapToDouble(FrameBuffer::time).toArray();
        String fileUnit = Units.symbol(samples.timeUnit);
        boolean physical = !fileUnit.isEmpty() && !fileUnit.equals(Units.FRAME);
        boolean indices = !samples.numbered && !physical && Arrays.stream(keys).allMatch(NumberReader::isWhole);
        long[] number = samples.numbered || indices
                ? Arrays.stream(keys).mapToLong(key -> (long) key).toArray()
                : numberEvenly(keys);
        double[] counted = Arrays.stream(number).asDoubleStream().toArray();
        Optional<String> named = options.given(InputOptions.TIME_UNIT).map(Units::symbol);
        Optional<Double> dt = options.given(InputOptions.DT);
        if (dt.isPresent()) {
            return new Reading(
                    new Timeline(number, times(counted, dt.get())),
                    named.orElse(physical ? fileUnit : Units.UNNAMED_TIME));
        }
        if (Arrays.stream(written).allMatch(Double::isNaN)) {
            if (named.isPresent() && !named.get().equals(Units.FRAME) && number.length > 1) {
                throw samples.error("it has no times, so --time-unit needs --dt");
            }
            return new Reading(new Timeline(number, counted), named.orElse(Units.FRAME));
        }
        double[] time = checked(counted, written);
        String unit = physical ? fileUnit : Arrays.equals(time, counted) ? Units.FRAME : Units.UNNAMED_TIME;
        return new Reading(
                new Timeline(
                        number,
                        times(
                                time,
                                named.flatMap(name -> Units.factor(unit, name)).orElse(1.0))),
                named.orElse(unit));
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
