package org.pathline.io.format;

import java.nio.file.Path;
import java.util.Map;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.Source;
import org.pathline.io.text.NumberReader;
import org.pathline.io.text.TextFile;

/** OpenPTV's trajPoint.N: the tracks that start in frame N, one after another, in metres. */
final class TrajPointFormat implements TrackFormat {
    private static final String NAME = "trajPoint\\.\\d+";
    private static final int SHORT_WIDTH = 11;
    private static final int AGE_COLUMN = 31;

    @Override
    public String name() {
        return "trajpoint";
    }

    @Override
    public boolean recognises(Source source) {
        return !source.files(NAME).isEmpty();
    }

    @Override
    public void read(Source source, SampleTable samples) {
        samples.units.set("m", "");
        long track = -1;
        for (Map.Entry<Long, Path> entry : source.byFrame(source.series(NAME)).entrySet()) {
            try (TextFile file = new TextFile(entry.getValue())) {
                NumberReader numbers = new NumberReader(file);
                long lastAge = Long.MAX_VALUE;
                for (String[] words = file.nextRow(); words != null; words = file.nextRow()) {
                    if (words.length != SHORT_WIDTH && words.length <= AGE_COLUMN) {
                        throw file.error("the row has " + words.length + " values, not 11 or at least 32");
                    }
                    long age = numbers.whole(words[words.length == SHORT_WIDTH ? 9 : AGE_COLUMN], "the age");
                    track += age <= lastAge ? 1 : 0;
                    lastAge = age;
                    samples.add(track, (double) (entry.getKey() + age), numbers.position(words, 0));
                }
            }
        }
    }
}
