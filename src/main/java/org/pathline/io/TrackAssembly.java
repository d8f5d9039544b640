package org.pathline.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.pathline.io.samples.FrameBuffer;
import org.pathline.io.samples.FrameList;
import org.pathline.io.samples.SampleTable;
import org.pathline.numerics.Columns;
import org.pathline.options.BoxType;
import org.pathline.options.Options;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Frames;
import org.pathline.tracks.Provenance;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.TrackLengths;
import org.pathline.tracks.Tracks;

/** Turns the samples that a format read into tracks: sorted, scaled and selected. */
final class TrackAssembly {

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
        Scaling scaling = new Scaling(samples, options, clock.unit());
        List<Frame> frames = new FrameList(samples.samplesOnHeap);
        for (long number : clock.timeline().number()) {
            frames.add(select(
                    scaling.apply(samples.frames.pollFirstEntry().getValue().sorted(renumber, samples::count)),
                    number));
        }
        if (2 * samples.counts.getOrDefault(FrameBuffer.AMBIGUOUS, 0L) > samples.rows) {
            throw samples.error("most tracks have several positions in one frame, so the track or frame column is "
                    + "the wrong one. Name them with --columns");
        }
        List<Frame> selected = withoutShortTracks(frames);
        int[] kept = Columns.rowsWhere(selected.size(), i -> selected.get(i).size() > 0);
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
        return new Tracks(timeline, new Frames(kept.length, i -> selected.get(kept[i])), scaling.units(), provenance);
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

    private Frame select(Frame frame, long number) {
        Frame inRange = options.given(InputOptions.FRAMES)
                .map(range -> keep(
                        frame,
                        "rows left out: outside --frames",
                        row -> number >= range.get(0) && number <= range.get(1)))
                .orElse(frame);
        return BoxType.given(options, InputOptions.BOX, samples.dimensions())
                .map(box -> keep(
                        inRange,
                        "rows left out: outside --box",
                        row -> box.contains(Columns.row(inRange.position(), row))))
                .orElse(inRange);
    }

    private List<Frame> withoutShortTracks(List<Frame> frames) {
        int least = options.get(InputOptions.MIN_LENGTH);
        if (least == 1) {
            return frames;
        }
        LongStream.Builder found = LongStream.builder();
        TrackLengths.forEachTrack(frames, (track, length) -> {
            if (length >= least) {
                found.add(track);
            }
        });
        long[] longEnough = found.build().sorted().toArray();
        List<Frame> selected = new FrameList(samples.samplesOnHeap);
        frames.forEach(frame -> selected.add(keep(
                frame,
                "rows left out: track below --min-length",
                row -> Arrays.binarySearch(longEnough, frame.track()[row]) >= 0)));
        return selected;
    }

    private Frame keep(Frame frame, String reason, IntPredicate wanted) {
        int[] rows = Columns.rowsWhere(frame.size(), wanted);
        samples.count(reason, frame.size() - rows.length);
        return frame.select(rows);
    }
}
