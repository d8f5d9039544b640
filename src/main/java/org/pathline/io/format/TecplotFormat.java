package org.pathline.io.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.FileSeries;
import org.pathline.io.source.Place;
import org.pathline.io.source.Source;
import org.pathline.io.text.TextFile;

/** Tecplot text with a zone for each frame, as DaVis, Insight, PIVlab and others write it. */
final class TecplotFormat implements TrackFormat {
    private static final Pattern KEYWORD =
            Pattern.compile("\\s*(title|variables|filetype)\\s*=.*", Pattern.CASE_INSENSITIVE);

    private static final Pattern ZONE = Pattern.compile("(?i)\\bzone\\b");

    @Override
    public String name() {
        return "tecplot";
    }

    @Override
    public boolean recognises(Source source) {
        return source.isFolder()
                ? source.files(".*\\.(dat|vec|v3d|tec)").stream().limit(3).anyMatch(TecplotFormat::isTecplot)
                : isTecplot(source.path);
    }

    @Override
    public boolean readsSeries() {
        return true;
    }

    @Override
    public void read(Source source, SampleTable samples) {
        samples.units.usualLength = "mm";
        samples.units.usualTime = "s";
        List<Path> files = source.isFolder()
                ? source.files().stream().filter(TecplotFormat::isTecplot).toList()
                : source.files();
        samples.count("files passed over: not Tecplot", source.files().size() - files.size());
        Map<Path, Place> places = files.size() > 1
                ? FileSeries.of(files, samples)
                : files.stream().collect(Collectors.toMap(file -> file, file -> Place.ANYWHERE));
        long next = Long.MIN_VALUE;
        for (Map.Entry<Path, Place> entry : places.entrySet()) {
            try (TextFile file = new TextFile(entry.getKey())) {
                next = new TecplotZones(file, entry.getValue(), source.options, samples).read(next);
            }
        }
    }

    private static boolean isTecplot(Path file) {
        List<String> head = TextFile.head(file).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        return !head.isEmpty()
                && KEYWORD.matcher(head.get(0)).matches()
                && head.stream().anyMatch(ZONE.asPredicate());
    }
}
