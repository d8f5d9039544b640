package org.pathline.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.options.BoxType;
import org.pathline.options.Options;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Provenance;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;

/** Turns the samples that a format read into tracks: sorted, scaled and selected. */
final class TrackAssembly {
    static final String AMBIGUOUS = "rows left out: the track has several positions in the frame";

    private final SampleTable samples;
    private final Options options;

    TrackAssembly(SampleTable samples, Options options) {
        this.samples = samples;
        this.options = options;
    }

    Tracks tracks(String format) {
        if (samples.frames.isEmpty()) {
            throw samples.error("it holds no tracks" + (samples.counts.isEmpty() ? "" : " " + samples.counts));
        }
        Clock.Reading clock = new Clock(samples, options).read();
        List<String> names = new ArrayList<>();
        LongUnaryOperator renumber = renumbering(names);
        long rows =
                samples.frames.values().stream().mapToLong(FrameBuffer::size).sum();
        List<Frame> frames = new ArrayList<>();
        while (!samples.frames.isEmpty()) {
            frames.add(samples.frames.pollFirstEntry().getValue().sorted(renumber, samples::count));
        }
        if (2 * samples.counts.getOrDefault(AMBIGUOUS, 0L) > rows) {
            throw samples.error("most tracks have several positions in one frame, so the track or frame column is "
                    + "the wrong one. Name them with --columns");
        }
        Units units = new Scaling(samples, options).apply(frames, isFlat(frames) ? 2 : 3, clock.unit());
        dropFlatAxis(frames);
        select(frames, clock.timeline());

        int[] kept = Columns.rowsWhere(frames.size(), i -> frames.get(i).size() > 0);
        if (kept.length == 0) {
            throw samples.error("no tracks are left " + samples.counts);
        }
        Timeline timeline = new Timeline(
                Arrays.stream(kept).mapToLong(i -> clock.timeline().number()[i]).toArray(),
                Columns.select(clock.timeline().time(), kept));
        Provenance provenance = new Provenance(
                samples.source.toString(),
                format,
                options.describe(InputOptions.OPTIONS),
                samples.columns,
                samples.counts,
                names);
        return new Tracks(timeline, Arrays.stream(kept).mapToObj(frames::get).toList(), units, provenance);
    }

    /** If any id is text, all are numbered in the order of their names, which no order of rows can change. */
    private LongUnaryOperator renumbering(List<String> names) {
        if (samples.names.isEmpty()) {
            return LongUnaryOperator.identity();
        }
        Map<Long, String> nameOf = new HashMap<>();
        samples.names.forEach((name, track) -> nameOf.put(track, name));
        SortedMap<String, Long> byName =
                new TreeMap<>(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
        samples.frames.values().stream()
                .flatMapToLong(FrameBuffer::tracks)
                .distinct()
                .forEach(track -> byName.put(nameOf.getOrDefault(track, String.valueOf(track)), track));
        Map<Long, Long> number = new HashMap<>();
        byName.forEach((name, track) -> {
            number.put(track, (long) names.size());
            names.add(name);
        });
        return track -> Objects.requireNonNull(number.get(track));
    }

    private void dropFlatAxis(List<Frame> frames) {
        if (isFlat(frames)) {
            frames.replaceAll(frame -> new Frame(
                    frame.track(),
                    Arrays.copyOf(frame.position(), 2),
                    Arrays.copyOf(frame.velocity(), Math.min(2, frame.velocity().length))));
        }
    }

    private static boolean isFlat(List<Frame> frames) {
        DoubleSummaryStatistics range = frames.stream()
                .flatMapToDouble(frame -> Arrays.stream(frame.position()[2]))
                .summaryStatistics();
        return range.getMin() >= range.getMax();
    }

    private void select(List<Frame> frames, Timeline timeline) {
        options.given(InputOptions.FRAMES)
                .ifPresent(range -> keep(
                        frames,
                        "rows left out: outside --frames",
                        (frame, row) ->
                                timeline.number()[frame] >= range.get(0) && timeline.number()[frame] <= range.get(1)));
        BoxType.given(options, InputOptions.BOX, frames.get(0).position().length)
                .ifPresent(box -> keep(
                        frames,
                        "rows left out: outside --box",
                        (frame, row) ->
                                box.contains(Columns.row(frames.get(frame).position(), row))));
        int least = options.get(InputOptions.MIN_LENGTH);
        if (least > 1) {
            Map<Long, Long> length = frames.stream()
                    .flatMapToLong(frame -> Arrays.stream(frame.track()))
                    .boxed()
                    .collect(Collectors.groupingBy(track -> track, Collectors.counting()));
            keep(
                    frames,
                    "rows left out: track below --min-length",
                    (frame, row) -> length.getOrDefault(frames.get(frame).track()[row], 0L) >= least);
        }
    }

    private void keep(List<Frame> frames, String reason, BiPredicate<Integer, Integer> wanted) {
        IntStream.range(0, frames.size()).forEach(index -> {
            Frame frame = frames.get(index);
            int[] rows = Columns.rowsWhere(frame.size(), row -> wanted.test(index, row));
            samples.count(reason, frame.size() - rows.length);
            frames.set(index, frame.select(rows));
        });
    }
}
