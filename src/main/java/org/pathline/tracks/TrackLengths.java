package org.pathline.tracks;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** How many tracks have each number of samples. */
public record TrackLengths(SortedMap<Integer, Long> histogram) {
    static TrackLengths of(List<Frame> frames) {
        long[] all = frames.stream()
                .flatMapToLong(frame -> Arrays.stream(frame.track()))
                .toArray();
        Arrays.sort(all);
        SortedMap<Integer, Long> histogram = new TreeMap<>();
        int start = 0;
        for (int i = 1; i <= all.length; i++) {
            if (i == all.length || all[i] != all[start]) {
                histogram.merge(i - start, 1L, Long::sum);
                start = i;
            }
        }
        return new TrackLengths(histogram);
    }

    public long tracks() {
        return histogram.values().stream().mapToLong(count -> count).sum();
    }

    /** The tracks with two or more samples. */
    public long linked() {
        return tracks() - histogram.getOrDefault(1, 0L);
    }
}
