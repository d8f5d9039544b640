package org.pathline.numerics;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * One of the overlapping stretches into which a range is cut, in space or in time.
 *
 * @param lead over how much of its start it takes over from the one before; 0 for the first
 * @param trail over how much of its end it hands over to the next; 0 for the last
 */
public record Span(int start, int end, int lead, int trail) {
    /** So many of about equal length, which cover the range from 0. */
    public static List<Span> covering(int length, int count, int overlap) {
        IntUnaryOperator start = i -> (int) ((long) i * (length - overlap) / count);
        return IntStream.range(0, count)
                .mapToObj(i -> new Span(
                        start.applyAsInt(i),
                        start.applyAsInt(i + 1) + overlap,
                        i > 0 ? overlap : 0,
                        i + 1 < count ? overlap : 0))
                .toList();
    }

    public int length() {
        return end - start;
    }

    public Span shifted(int by) {
        return new Span(start + by, end + by, lead, trail);
    }

    public boolean contains(int index) {
        return index >= start && index < end;
    }

    /** The weights of all the stretches add up to 1, also beyond the range. */
    public double weight(int index) {
        return (lead == 0 ? 1 : ramp((index + 0.5 - start) / lead))
                * (trail == 0 ? 1 : ramp((end - index - 0.5) / trail));
    }

    /** Rises smoothly from 0 at 0 to 1 at 1. */
    public static double ramp(double x) {
        double t = Math.max(0, Math.min(1, x));
        return t * t * (3 - 2 * t);
    }
}
