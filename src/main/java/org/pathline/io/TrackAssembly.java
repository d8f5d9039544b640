package org.pathline.io;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
import org.pathline.io.samples.Bulk;
import org.pathline.io.samples.FrameBuffer;
import org.pathline.io.samples.FrameList;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.samples.TrackIds;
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
    private static final int FEWEST_OF_ONE_TRACK = 3;
    private static final double MANY = 0.02;

    private final SampleTable samples;
    private final Options options;
    private long zeroVectors;

    TrackAssembly(SampleTable samples, Options options) {
        this.samples = samples;
        this.options = options;
    }

    /** Takes the name of the format, and of the source for the user. */
    Tracks tracks(String format, String source) {
        if (samples.frames.isEmpty()) {
            throw samples.error("it holds no tracks" + (samples.counts.isEmpty() ? "" : " " + samples.counts));
        }
        Bulk bulk = samples.bulk();
        checkComponents(bulk);
        Clock.Reading clock = new Clock(samples, options).read();
        TrackIds.Numbering ids = samples.ids.numbering(samples.frames.values());
        Scaling scaling = new Scaling(samples, bulk.dimensions(), options, clock);
        List<Frame> frames = new FrameList(samples.samplesOnHeap);
        for (long number : clock.timeline().number()) {
            Frame read = samples.frames.pollFirstEntry().getValue().sorted(ids.ofProvisional(), samples::count);
            Frame measured = keep(read, Bulk.SENTINEL, row -> bulk.holds(read, row));
            countZeroVectors(measured);
            frames.add(select(scaling.apply(measured), number));
        }
        checkIds(frames.size());
        warnOfPlaceholders();
        List<Frame> selected = withoutShortTracks(frames);
        int[] kept = Columns.rowsWhere(selected.size(), i -> selected.get(i).size() > 0);
        if (kept.length == 0) {
            throw samples.error("no tracks are left " + samples.counts);
        }
        Timeline timeline = new Timeline(
                Arrays.stream(kept).mapToLong(i -> clock.timeline().number()[i]).toArray(),
                Columns.select(clock.timeline().time(), kept));
        Frames left = new Frames(kept.length, i -> selected.get(kept[i]));
        new Links(left).warnOfRounding(samples, scaling);
        Provenance provenance = new Provenance(
                source,
                format,
                options.describe(InputOptions.OPTIONS),
                samples.columns,
                samples.counts,
                List.copyOf(samples.warnings),
                ids.names());
        return new Tracks(timeline, left, scaling.units(), provenance);
    }

    private void checkComponents(Bulk bulk) {
        if (samples.holdsVectors() && bulk.dimensions() == 3 && !bulk.hasThirdComponent()) {
            throw samples.error(
                    "found no column for w, which points in a volume need. Name it with --columns w=HEADING");
        }
        if (bulk.dimensions() == 2 && bulk.hasThirdComponent()) {
            samples.count("not used: w, the third component of vectors in a plane", samples.rows);
            samples.warnings.add("The vectors lie in one plane, so their third component w is not used, and the flow "
                    + "in that plane need not be free of divergence. Consider --incompressible false.");
        }
    }

    private void checkIds(int frames) {
        long ambiguous = samples.counts.getOrDefault(FrameBuffer.AMBIGUOUS, 0L);
        if (samples.unlessOneTrack != null) {
            if (ambiguous > 0 || frames < FEWEST_OF_ONE_TRACK) {
                throw samples.unlessOneTrack;
            }
            samples.guess("all rows are one track, as no time has two positions");
        }
        if (2 * ambiguous > samples.rows) {
            throw samples.error("most tracks have several positions in one frame, so the track or frame column is "
                    + "the wrong one. Name them with --columns, and as cluster any column in which "
                    + "the ids start again");
        }
    }

    private void countZeroVectors(Frame frame) {
        if (samples.holdsVectors()) {
            zeroVectors += Arrays.stream(Columns.squaredLengths(frame.velocity()))
                    .filter(squared -> squared == 0)
                    .count();
        }
    }

    private void warnOfPlaceholders() {
        if ((double) zeroVectors > MANY * (double) samples.rows) {
            samples.warnings.add(zeroVectors + " of " + samples.rows + " vectors are exactly zero, and are used as "
                    + "measurements. If they stand for masked ones, leave them out with --columns valid=u.");
        }
    }

    private Frame select(Frame frame, long number) {
        Frame inRange = options.given(InputOptions.FRAMES)
                .map(range -> keep(
                        frame,
                        "rows left out: outside --frames",
                        row -> number >= range.get(0) && number <= range.get(1)))
                .orElse(frame);
        return BoxType.given(options, InputOptions.BOX, frame.position().length)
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
        return rows.length == frame.size() ? frame : frame.select(rows);
    }
}
