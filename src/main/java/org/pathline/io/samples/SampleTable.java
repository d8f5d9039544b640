package org.pathline.io.samples;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pathline.io.text.NumberReader;
import org.pathline.numerics.Vectors;
import org.pathline.tracks.InputException;

/** Collects what a format reads, frame by frame and in any order, with whatever it says of units and omissions. */
public final class SampleTable implements AutoCloseable {
    public static final String UNTRACKED = "rows left out: no track";
    public static final String NO_POSITION = "rows left out: a value is missing";

    public final Path source;
    public final Map<String, Long> counts = new LinkedHashMap<>();
    /** What may make the result wrong, as sentences. */
    public final Set<String> warnings = new LinkedHashSet<>();
    /** The column of each role, for a table. */
    public final Map<String, String> columns = new LinkedHashMap<>();
    /** By frame number, or by time where frames have no numbers. */
    public final NavigableMap<Double, FrameBuffer> frames = new TreeMap<>();

    public final TrackIds ids = new TrackIds();
    public final FileUnits units = new FileUnits();
    public final OwnVelocities ownVelocities = new OwnVelocities();

    public boolean numbered = true;
    /** Whether times beside frame numbers will be replaced, and so need not be read. */
    public boolean timesReplaced;
    /** Set if the rows were taken for one track: what to say should they turn out to be several. */
    public @Nullable InputException unlessOneTrack;

    /** How many samples one holder keeps on the heap. */
    public final long samplesOnHeap;

    public long rows;

    private final Spill spill = new Spill();
    private final List<Extremes> extremes = new ArrayList<>();
    private long vectors;

    private double lastKey = Double.NaN;
    private FrameBuffer last = new FrameBuffer(0, spill);

    public SampleTable(Path source, long samplesOnHeap) {
        this.source = source;
        this.samplesOnHeap = samplesOnHeap;
    }

    public void count(String reason, long more) {
        if (more > 0) {
            counts.merge(reason, more, Long::sum);
        }
    }

    /** Reports what the file does not say, and what was taken for it. */
    public void guess(String what) {
        counts.put("guessed: " + what, 1L);
    }

    /** Adds a sample of a format that has no times. */
    public void add(long track, double frame, double[] position) {
        add(track, frame, Double.NaN, position);
    }

    /** The track of a snapshot's next row, which has one of its own. */
    public long nextVector() {
        return vectors++;
    }

    /**
     * Adds a sample, or counts it as left out if it lacks a value.
     *
     * @param frame ignored unless the frames are {@link #numbered}
     * @param time NaN if it is not known
     * @param values x, y and z, which is 0 for planar data; for a snapshot also u, v and any w
     */
    public void add(long track, double frame, double time, double[] values) {
        if (extremes.isEmpty()) {
            Arrays.stream(values).forEach(value -> extremes.add(new Extremes()));
        } else if (extremes.size() != values.length) {
            throw error("it mixes tracks with velocity snapshots, or snapshots of two and three components");
        }
        // Adding 0 turns -0 into 0.
        double key = (numbered ? frame : time) + 0.0;
        if (!Double.isFinite(key * key + Vectors.dot(values, values))) {
            count(NO_POSITION, 1);
            return;
        }
        if (key != lastKey) {
            if (numbered && !NumberReader.isWhole(key)) {
                throw error("the frame " + key + " is not a whole number");
            }
            last = frames.computeIfAbsent(key, k -> new FrameBuffer(values.length, spill));
            lastKey = key;
        }
        last.add(track, time, values);
        for (int column = 0; column < values.length; column++) {
            extremes.get(column).accept(values[column] + 0.0);
        }
        if (++rows % samplesOnHeap == 0) {
            frames.values().forEach(FrameBuffer::moveToDisk);
        }
    }

    public boolean holdsVectors() {
        return extremes.size() > 3;
    }

    /** Where the samples lie, once all are read. */
    public Bulk bulk() {
        return new Bulk(extremes, rows);
    }

    public InputException error(String cause) {
        return new InputException(source + ": " + cause + ".");
    }

    /** Frees any temporary file. */
    @Override
    public void close() {
        spill.close();
    }
}
