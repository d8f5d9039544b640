package org.pathline.io.format;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.ColumnRoles;
import org.pathline.io.source.Source;
import org.pathline.io.source.TrackTable;
import org.pathline.io.text.TextFile;
import org.pathline.options.Options;
import org.pathline.tracks.InputException;

/** Any delimited table with a row for each sample, or a folder of such tables, one for each frame. */
final class TableFormat implements TrackFormat {
    @Override
    public String name() {
        return "table";
    }

    @Override
    public boolean recognises(Source source) {
        return ColumnRoles.findHeader(source.head(), Options.NONE).isPresent();
    }

    @Override
    public void read(Source source, SampleTable samples) {
        if (!source.isFolder()) {
            new TrackTable(source.path, OptionalLong.empty(), source.options, samples).read(samples::track);
            return;
        }
        List<Path> tables = source.files().stream()
                .filter(file -> ColumnRoles.findHeader(TextFile.head(file), source.options)
                        .isPresent())
                .toList();
        if (tables.isEmpty()) {
            throw samples.error("the folder holds no track files that Pathline knows");
        }
        samples.count(
                "files passed over: not tables of positions", source.files().size() - tables.size());
        if (tables.size() == 1) {
            new TrackTable(tables.get(0), OptionalLong.empty(), source.options, samples).read(samples::track);
            return;
        }
        source.byFrame(tables).forEach((frame, file) -> {
            int before = samples.frames.size();
            new TrackTable(file, OptionalLong.of(frame), source.options, samples).read(samples::track);
            if (samples.frames.size() > before + 1) {
                throw new InputException(
                        file + ": it holds several frames, so this is not a folder of per-frame files. Name one file.");
            }
        });
    }
}
