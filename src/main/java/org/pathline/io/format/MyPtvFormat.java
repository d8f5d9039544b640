package org.pathline.io.format;

import java.util.List;
import java.util.regex.Pattern;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.ColumnRoles;
import org.pathline.io.source.Source;
import org.pathline.io.text.NumberReader;
import org.pathline.io.text.TextFile;
import org.pathline.tracks.Units;

/** MyPTV's trajectories, raw, smoothed or stitched: no header; the id, x, y and z come first and the frame last. */
final class MyPtvFormat implements TrackFormat {
    private static final Pattern ROW = Pattern.compile("-?\\d+(\\s+-?\\d+\\.\\d+){3}(\\s+\\S+){0,30}\\s+\\d+\\.0+\\s*");
    private static final long UNLINKED = -1;

    @Override
    public String name() {
        return "myptv";
    }

    @Override
    public boolean recognises(Source source) {
        List<String> rows =
                source.head().stream().filter(line -> !line.isBlank()).limit(20).toList();
        // Other tables without a header can look the same, so named columns overrule this.
        return !source.isFolder()
                && source.options.given(ColumnRoles.OPTION).isEmpty()
                && !rows.isEmpty()
                && rows.stream()
                        .allMatch(line ->
                                line.length() < 1000 && ROW.matcher(line).matches());
    }

    @Override
    public void read(Source source, SampleTable samples) {
        samples.units.set(Units.UNNAMED, "");
        try (TextFile file = new TextFile(source.path)) {
            NumberReader numbers = new NumberReader(file);
            for (String[] words = file.nextRow(); words != null; words = file.nextRow()) {
                if (words.length < 5) {
                    throw file.error("the row has only " + words.length + " values");
                }
                long track =
                        NumberReader.asWhole(words[0]).orElseThrow(() -> file.error("the track is not a whole number"));
                if (track == UNLINKED) {
                    samples.count(SampleTable.UNTRACKED, 1);
                } else {
                    samples.add(
                            track,
                            (double) numbers.whole(words[words.length - 1], "the frame"),
                            numbers.position(words, 1));
                }
            }
        }
    }
}
