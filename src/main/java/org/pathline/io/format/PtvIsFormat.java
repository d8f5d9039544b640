package org.pathline.io.format;

import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.LinkedRows;
import org.pathline.io.source.Source;
import org.pathline.io.text.NumberReader;
import org.pathline.io.text.TextFile;

/** OpenPTV's ptv_is.N: a count, then linked rows in mm. */
final class PtvIsFormat implements TrackFormat {
    private static final String NAME = "ptv_is\\.\\d+";

    @Override
    public String name() {
        return "ptv_is";
    }

    @Override
    public boolean recognises(Source source) {
        return !source.files(NAME).isEmpty();
    }

    @Override
    public void read(Source source, SampleTable samples) {
        samples.units.set("mm", "");
        LinkedRows rows = new LinkedRows(samples, 0);
        source.byFrame(source.series(NAME)).forEach((frame, path) -> {
            try (TextFile file = new TextFile(path)) {
                String[] first = file.nextWords();
                if (first == null || first.length != 1) {
                    throw file.error("the first line must be the number of rows");
                }
                // OpenPTV writes -1 for a frame without particles.
                long declared = Math.max(0, new NumberReader(file).whole(first[0], "the number of rows"));
                int found = rows.read(file, frame, 5);
                if (found != declared) {
                    throw file.error("the file has " + found + " rows, but its first line says " + declared);
                }
            }
        });
    }
}
