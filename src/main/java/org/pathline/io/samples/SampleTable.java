package org.pathline.io.samples;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.pathline.io.text.NumberReader;
import org.pathline.numerics.Vectors;
import org.pathline.tracks.InputException;

/** Collects what a format reads, frame by frame and in any order, with whatever it says of units and omissions. */
public final class SampleTable implements AutoCloseable {
    public static final String UNTRACKED = "rows left out: no track";
    public static final String NO_POSITION = "rows left out: a value is missing";

    public final Path source;
    public final Map<String, Long> counts = new LinkedHashMap<>();
    /** The column of each role, for a table. */
    public final Map<String, String> columns = new LinkedHashMap<>();
    /** By frame number, or by time where frames have no numbers. */
    public final NavigableMap<Double, FrameBuffer> frames = new TreeMap<>();
    /** Text ids, and the provisional track numbers that stand for them. */
    public final Map<String, Long> names = new HashMap<>();
    /** Of each axis; empty if unknown. */
    public final String[] lengthUnit = {"", "", ""};

    public String timeUnit = "";
    /** Of a snapshot's velocities, as length/time. */
    public String speedUnit = "";

    public boolean numbered = true;

    /** How many samples one holder keeps on the heap. */
    public final long samplesOnHeap;

    private final Spill spill = new Spill();
    public long rows;
    private final DoubleSummaryStatistics depth = new DoubleSummaryStatistics();
    private long vectors;
    private int columnCount;

    private double lastKey = Double.NaN;
    private FrameBuffer last = new FrameBuffer(0, spill);

    public SampleTable(Path source, long samplesOnHeap) {
        this.source = source;
        this.samplesOnHeap = samplesOnHeap;
    }

    public void units(String length, String time) {
        Arrays.fill(lengthUnit, length);
        timeUnit = time;
    }

    public void count(String reason, long more) {
        if (more > 0) {
            counts.merge(reason, more, Long::sum);
        }
    }

    /** The track number for an id as it is written. */
    public long track(String id) {
        OptionalLong number = NumberReader.asWhole(id);
        return number.isPresent()
                ? number.getAsLong()
                : names.computeIfAbsent(id, name -> Long.MIN_VALUE + names.size());
    }

    /** Adds a sample of a format that has no times. */
    public void add(long track, double frame, double[] position) {
        add(track, frame, Double.NaN, position);
    }

    /** Adds x, y, z, u, v and w of a snapshot, as a track of its own that is numbered by its row. */
    public void addVector(double frame, double time, double[] values) {
        add(vectors++, frame, time, values);
    }

    /**
     * Adds a sample, or counts it as left out if it lacks a value.
     *
     * @param frame ignored unless the frames are {@link #numbered}
     * @param time NaN if it is not known
     * @param values x, y and z, which is 0 for planar data
     */
    public void add(long track, double frame, double time, double[] values) {
        if (columnCount != 0 && columnCount != values.length) {
            throw error("it mixes tracks with velocity snapshots");
        }
        columnCount = values.length;
        // Adding 0 turns -0 into 0.
        double key = (numbered ? frame : time) + 0.0;
        if (!Double.isFinite(key + Vectors.dot(values, values))) {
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
        depth.accept(values[2]);
        if (++rows % samplesOnHeap == 0) {
            frames.values().forEach(FrameBuffer::moveToDisk);
        }
    }

    /** 2 if all samples have the same z. */
    public int dimensions() {
        return depth.getMin() < depth.getMax() ? 3 : 2;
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
