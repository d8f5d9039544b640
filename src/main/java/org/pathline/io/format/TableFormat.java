package org.pathline.io.format;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.FileSeries;
import org.pathline.io.source.Place;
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
        return TrackTable.find(source.path, source.head(), Options.NONE).isPresent();
    }

    @Override
    public boolean readsSeries() {
        return true;
    }

    @Override
    public void read(Source source, SampleTable samples) {
        if (!source.isFolder()) {
            TrackTable table = TrackTable.of(source.path, source.options);
            boolean oneFrame = table.needsAFrame() && source.wholeSeries().isPresent();
            table.read(oneFrame ? Place.ofFrame(0, Double.NaN) : Place.ANYWHERE, samples.ids::of, samples);
            return;
        }
        Map<Path, TrackTable> tables = new LinkedHashMap<>();
        source.files()
                .forEach(file -> TrackTable.find(file, TextFile.head(file), source.options)
                        .ifPresent(table -> tables.put(file, table)));
        if (tables.isEmpty()) {
            throw samples.error("the folder holds no track files that Pathline knows");
        }
        samples.count(
                "files passed over: not tables of positions", source.files().size() - tables.size());
        if (tables.size() == 1) {
            tables.values().forEach(table -> table.read(Place.ANYWHERE, samples.ids::of, samples));
            return;
        }
        FileSeries.of(List.copyOf(tables.keySet()), samples).forEach((file, place) -> {
            int before = samples.frames.size();
            Objects.requireNonNull(tables.get(file)).read(place, samples.ids::of, samples);
            if (samples.frames.size() > before + 1) {
                throw new InputException(
                        file + ": it holds several frames, so this is not a folder of per-frame files. Name one file.");
            }
        });
    }
}
