package org.pathline.io.format;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.Source;
import org.pathline.io.text.NumberReader;
import org.pathline.io.text.TextFile;
import org.pathline.tracks.Units;

/** OpenLPT's older text files: one endless line, in which each five numbers are track, frame, x, y and z. */
final class OpenLptTextFormat implements TrackFormat {
    private static final String FINISHED = "(InactiveLongTracks|ExitTracks)\\d+\\.txt";
    private static final String ACTIVE = "ActiveLongTracks\\d+\\.txt";
    private static final Pattern START = Pattern.compile("(\\d+,\\d+(,-?[\\d.]+(e-?\\d+)?){3},){3}");

    @Override
    public String name() {
        return "openlpt-text";
    }

    @Override
    public boolean recognises(Source source) {
        return source.isFolder()
                ? !source.files(FINISHED + "|" + ACTIVE).isEmpty()
                : source.head().size() == 1
                        && START.matcher(source.head().get(0)).lookingAt();
    }

    @Override
    public void read(Source source, SampleTable samples) {
        samples.units.set(Units.UNNAMED, "");
        List<Path> files = OpenLptRun.files(source, FINISHED, ACTIVE, samples);
        files.forEach(path -> read(path, OpenLptRun.tracks(path, files, samples), samples));
    }

    private static void read(Path path, ToLongFunction<String> track, SampleTable samples) {
        try (TextFile file = new TextFile(path)) {
            NumberReader numbers = new NumberReader(file);
            String[] five = new String[5];
            int filled = 0;
            for (String cell = file.next(','); cell != null; cell = file.next(',')) {
                five[filled] = cell.strip();
                filled += cell.isBlank() && filled == 0 ? 0 : 1;
                if (filled == five.length) {
                    samples.add(
                            track.applyAsLong(five[0]),
                            (double) numbers.whole(five[1], "the frame"),
                            numbers.position(five, 2));
                    filled = 0;
                }
            }
            if (filled > 0) {
                throw file.error("the file ends within a sample, after " + filled + " of its 5 numbers");
            }
        }
    }
}
