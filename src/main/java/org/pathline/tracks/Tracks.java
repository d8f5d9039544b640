package org.pathline.tracks;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Measured particle tracks, frame by frame, in the input's own units. */
public final class Tracks {
    private final Timeline timeline;
    private final List<Frame> frames;
    private final Units units;
    private final Provenance provenance;
    private @Nullable TrackLengths lengths;

    /** Takes one frame for each entry of the timeline, and at least one. */
    public Tracks(Timeline timeline, List<Frame> frames, Units units, Provenance provenance) {
        this.timeline = timeline;
        this.frames = List.copyOf(frames);
        this.units = units;
        this.provenance = provenance;
    }

    public int dimensions() {
        return frames.get(0).position().length;
    }

    /** Whether these are velocities at scattered points, each its own track. */
    public boolean isSnapshots() {
        return frames.get(0).velocity().length > 0;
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

    public synchronized TrackLengths lengths() {
        if (lengths == null) {
            lengths = TrackLengths.of(frames);
        }
        return lengths;
    }

    public Box bounds() {
        return frames.stream()
                .map(frame -> Box.around(frame.position()))
                .reduce(Box::union)
                .orElseThrow();
    }

    public Units units() {
        return units;
    }

    public Provenance provenance() {
        return provenance;
    }
}
