package org.pathline.figure;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;

/**
 * Round values along an axis.
 *
 * @param exponent the power of ten that is taken out of their labels, and goes with the unit
 */
public record Ticks(List<BigDecimal> values, int exponent) {
    private static final List<Integer> STEPS = List.of(1, 2, 5, 10);

    /** About so many at most, but two at least; none if the range is empty. */
    public static Ticks of(double min, double max, double most) {
        double least = (max - min) / Math.max(2, most);
        if (!(least > 1e-14 * Math.abs(max) && Double.isFinite(least))) {
            return new Ticks(List.of(), 0);
        }
        BigDecimal step = step(least);
        if (Math.floor(max / step.doubleValue()) - Math.ceil(min / step.doubleValue()) < 1) {
            return of(min, max, 1.2 * Math.max(2, most));
        }
        int exponent = (int) Math.floor(Math.log10(Math.max(Math.abs(min), Math.abs(max))));
        return new Ticks(
                LongStream.rangeClosed((long) Math.ceil(min / step.doubleValue() - 1e-9), (long)
                                Math.floor(max / step.doubleValue() + 1e-9))
                        .mapToObj(count -> step.multiply(BigDecimal.valueOf(count)))
                        .toList(),
                exponent < -3 || exponent > 4 ? exponent : 0);
    }

    /** The smallest round step of at least some size. */
    static BigDecimal step(double least) {
        return STEPS.stream()
                .map(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen((int) Math.floor(Math.log10(least))))
                .filter(round -> round.doubleValue() >= least * (1 - 1e-9))
                .findFirst()
                .orElseThrow()
                .stripTrailingZeros();
    }

    /** As many as have room side by side, along so many points. */
    public static Ticks along(double min, double max, double points) {
        return of(min, max, points / Math.max(70, of(min, max, points / 70).widest() + 16));
    }

    /** Gives each value with its label. */
    public void forEach(BiConsumer<Double, String> tick) {
        values.forEach(value -> tick.accept(value.doubleValue(), label(value)));
    }

    /** In points. */
    public double widest() {
        return values.stream()
                .map(this::label)
                .mapToDouble(Typeface::width)
                .max()
                .orElse(0);
    }

    public String title(String name, String unit) {
        return Typeface.label(name, exponent == 0 ? unit : "10^" + exponent + "*" + unit);
    }

    private String label(BigDecimal value) {
        return value.signum() == 0
                ? "0"
                : value.movePointLeft(exponent).toPlainString().replace('-', '\u2212');
    }
}
