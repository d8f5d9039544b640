package org.pathline.io.source;

import java.util.stream.LongStream;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.text.NumberReader;
import org.pathline.io.text.TextFile;

/**
 * Follows OpenPTV's links through a series of files, one a frame, whose rows start {@code prev next x y z}. A link is
 * a row number in the neighbouring file, and counts only if it is returned.
 */
public final class LinkedRows {
    private final SampleTable samples;
    private final int firstRow;
    private long tracks;
    private long previousFrame = Long.MIN_VALUE;
    private long[] previousTrack = {};
    private long[] previousNext = {};

    /** Takes the number that links give to a file's first row. */
    public LinkedRows(SampleTable samples, int firstRow) {
        this.samples = samples;
        this.firstRow = firstRow;
    }

    /** Reads the remaining rows of the next file, and returns how many there were. */
    public int read(TextFile file, long frame, int width) {
        NumberReader numbers = new NumberReader(file);
        LongStream.Builder track = LongStream.builder();
        LongStream.Builder next = LongStream.builder();
        boolean follows = previousFrame == frame - 1;
        int row = 0;
        for (String[] words = file.nextWords(); words != null; words = file.nextWords(), row++) {
            if (words.length < width) {
                throw file.error("the row has only " + words.length + " of " + width + " values");
            }
            long before = numbers.whole(words[0], "prev") - firstRow;
            boolean linked =
                    follows && before >= 0 && before < previousNext.length && previousNext[(int) before] == row;
            samples.count("links cut: not returned", follows && before >= 0 && !linked ? 1 : 0);
            long id = linked ? previousTrack[(int) before] : tracks++;
            track.add(id);
            next.add(numbers.whole(words[1], "next") - firstRow);
            samples.add(id, (double) frame, numbers.position(words, 2));
        }
        samples.count("gaps in the numbering of the files", follows || previousFrame == Long.MIN_VALUE ? 0 : 1);
        previousFrame = frame;
        previousTrack = track.build().toArray();
        previousNext = next.build().toArray();
        return row;
    }
}
