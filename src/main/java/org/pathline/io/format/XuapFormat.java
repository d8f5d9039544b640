package org.pathline.io.format;

import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.LinkedRows;
import org.pathline.io.source.Source;
import org.pathline.io.text.TextFile;

/** OpenPTV's xuap.N: linked rows in metres. The raw positions are read, and its own fit is not. */
final class XuapFormat implements TrackFormat {
    private static final String NAME = "xua[pg]\\.\\d+";

    @Override
    public String name() {
        return "xuap";
    }

    @Override
    public boolean recognises(Source source) {
        return !source.files(NAME).isEmpty();
    }

    @Override
    public void read(Source source, SampleTable samples) {
        samples.units.set("m", "");
        LinkedRows rows = new LinkedRows(samples, 1);
        source.byFrame(source.series(source.files("xuap\\.\\d+").isEmpty() ? NAME : "xuap\\.\\d+"))
                .forEach((frame, path) -> {
                    try (TextFile file = new TextFile(path)) {
                        rows.read(file, frame, 15);
                    }
                });
    }
}
