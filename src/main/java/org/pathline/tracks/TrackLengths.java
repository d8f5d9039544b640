package org.pathline.tracks;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.LongStream;
import org.pathline.runtime.MemoryBudget;

/** How many tracks have each number of samples. */
public record TrackLengths(SortedMap<Integer, Long> histogram) {
    // A track number is held twice while they are gathered.
    private static final long BYTES_A_SAMPLE = 2 * Long.BYTES;

    static TrackLengths of(List<Frame> frames) {
        SortedMap<Integer, Long> histogram = new TreeMap<>();
        forEachTrack(frames, (track, length) -> histogram.merge(length, 1L, Long::sum));
        return new TrackLengths(histogram);
    }

    /** Internal: hands over each track and its length. A long recording is gone through once for each share of them. */
    public static void forEachTrack(List<Frame> frames, ObjIntConsumer<Long> action) {
        long samples = frames.stream().mapToLong(Frame::size).sum();
        long shares = 1 + samples * BYTES_A_SAMPLE / MemoryBudget.ofHeap().bytesFor(MemoryBudget.Use.TRACK_NUMBERS);
        LongStream.range(0, shares).forEach(share -> {
            long[] all = frames.stream()
                    .flatMapToLong(frame -> Arrays.stream(frame.track()))
                    .filter(track -> ((track * 0x9E3779B97F4A7C15L) >>> 33) % shares == share)
                    .toArray();
            Arrays.sort(all);
            int start = 0;
            for (int i = 1; i <= all.length; i++) {
                if (i == all.length || all[i] != all[start]) {
                    action.accept(all[start], i - start);
                    start = i;
                }
            }
        });
    }

    public long tracks() {
        return histogram.values().stream().mapToLong(count -> count).sum();
    }

    /** The steps from one sample of a track to its next. */
    public long links() {
        return histogram.entrySet().stream()
                .mapToLong(bin -> (bin.getKey() - 1) * bin.getValue())
                .sum();
    }

    /** The tracks with two or more samples. */
    public long linked() {
        return tracks() - histogram.getOrDefault(1, 0L);
    }
}
