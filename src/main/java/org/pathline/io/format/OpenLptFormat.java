package org.pathline.io.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.ColumnRoles;
import org.pathline.io.source.Place;
import org.pathline.io.source.Source;
import org.pathline.io.source.TrackTable;
import org.pathline.io.text.TextFile;
import org.pathline.options.Options;
import org.pathline.tracks.Units;

/** OpenLPT's CSV files: one of them, their folder, or the folder above it. */
final class OpenLptFormat implements TrackFormat {
    private static final String FINISHED = "(LongTrackInactive|ExitTrack)_\\d+\\.csv";
    private static final String ACTIVE = "LongTrackActive_\\d+\\.csv";
    private static final String CONVERGED = "ConvergeTrack";

    @Override
    public String name() {
        return "openlpt";
    }

    @Override
    public boolean recognises(Source source) {
        return source.isFolder()
                ? Files.isDirectory(source.path.resolve(CONVERGED))
                        || !source.files(FINISHED + "|" + ACTIVE).isEmpty()
                : source.startsWith("TrackID,FrameID,WorldX");
    }

    @Override
    public void read(Source source, SampleTable samples) {
        samples.units.set(Units.UNNAMED, "");
        Path converged = source.path.resolve(CONVERGED);
        List<Path> files = OpenLptRun.files(
                Files.isDirectory(converged) ? new Source(converged, source.options) : source,
                FINISHED,
                ACTIVE,
                samples);
        // One version writes the time in seconds under FrameID.
        boolean timed = files.stream()
                .flatMap(file -> TextFile.head(file).stream())
                .anyMatch(line -> line.matches("\\d+,\\d*\\.\\d*[1-9].*"));
        Options options = timed && source.options.given(ColumnRoles.OPTION).isEmpty()
                ? source.options.with(ColumnRoles.OPTION, "t=FrameID")
                : source.options;
        samples.units.time = timed ? "s" : "";
        files.forEach(file ->
                TrackTable.of(file, options).read(Place.ANYWHERE, OpenLptRun.tracks(file, files, samples), samples));
    }
}
