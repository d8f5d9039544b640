package org.pathline.trajectory;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Shares what depends only on a window's times among the windows of one frame. */
final class PatternCache<T> {
    private final Map<Long, T> byPattern = new ConcurrentHashMap<>();
    private final Function<double[], T> fromTimes;

    PatternCache(Function<double[], T> fromTimes) {
        this.fromTimes = fromTimes;
    }

    T get(TrackWindow window) {
        // The odd multiplier is a bijection that spreads patterns with equal low bits over the table.
        Long key = window.pattern * 0x9E3779B97F4A7C15L;
        T known = byPattern.get(key);
        return known != null
                ? known
                : byPattern.computeIfAbsent(key, k -> fromTimes.apply(Arrays.copyOf(window.time, window.size)));
    }
}
