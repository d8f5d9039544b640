package org.pathline.tracks;

import java.util.List;
import org.pathline.runtime.Lazy;

/** Measured particle tracks, frame by frame, in the input's own units. */
public final class Tracks {
    private final Timeline timeline;
    private final List<Frame> frames;
    private final Units units;
    private final Provenance provenance;
    private final int dimensions;
    private final boolean snapshots;
    private final Lazy<TrackLengths> lengths;
    private final Lazy<Box> bounds;

    /** Takes one frame for each entry of the timeline, and at least one. The list may read them from a disk. */
    public Tracks(Timeline timeline, List<Frame> frames, Units units, Provenance provenance) {
        this.timeline = timeline;
        this.frames = frames;
        this.units = units;
        this.provenance = provenance;
        Frame first = frames.get(0);
        dimensions = first.position().length;
        snapshots = first.velocity().length > 0;
        lengths = new Lazy<>(() -> TrackLengths.of(frames));
        bounds = new Lazy<>(() -> frames.stream()
                .map(frame -> Box.around(frame.position()))
                .reduce(Box::union)
                .orElseThrow());
    }

    public int dimensions() {
        return dimensions;
    }

    /** Whether these are velocities at scattered points, each its own track. */
    public boolean isSnapshots() {
        return snapshots;
    }

    public Timeline timeline() {
        return timeline;
    }

    public Frame frame(int index) {
        return frames.get(index);
    }

    public long sampleCount() {
        return frames.stream().mapToLong(Frame::size).sum();
    }

    public TrackLengths lengths() {
        return lengths.get();
    }

    public Box bounds() {
        return bounds.get();
    }

    public Units units() {
        return units;
    }

    public Provenance provenance() {
        return provenance;
    }
}
