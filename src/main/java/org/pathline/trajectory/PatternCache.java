package org.pathline.trajectory;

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

    T get(TrackBatch batch) {
        // The odd multiplier is a bijection that spreads patterns with equal low bits over the table.
        return byPattern.computeIfAbsent(batch.pattern() * 0x9E3779B97F4A7C15L, key -> fromTimes.apply(batch.time()));
    }
}
