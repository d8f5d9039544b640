package org.pathline.io.format;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.Source;
import org.pathline.io.text.TextFile;

/** Tecplot text with a zone for each frame, as DaVis and the Data Assimilation Challenge write it. */
final class TecplotFormat implements TrackFormat {
    private static final Pattern KEYWORD =
            Pattern.compile("\\s*(title|variables|filetype)\\s*=.*", Pattern.CASE_INSENSITIVE);

    @Override
    public String name() {
        return "tecplot";
    }

    @Override
    public boolean recognises(Source source) {
        return source.isFolder()
                ? source.files(".*\\.dat").stream().limit(3).anyMatch(TecplotFormat::isTecplot)
                : isTecplot(source.path);
    }

    @Override
    public void read(Source source, SampleTable samples) {
        samples.timeUnit = "s";
        List<Path> files = source.isFolder()
                ? source.files().stream().filter(TecplotFormat::isTecplot).toList()
                : source.files();
        samples.count("files passed over: not Tecplot", source.files().size() - files.size());
        long next = 0;
        for (Map.Entry<Long, Path> entry :
                (files.size() == 1 ? Map.of(0L, files.get(0)) : source.byFrame(files)).entrySet()) {
            try (TextFile file = new TextFile(entry.getValue())) {
                next = new TecplotZones(file, source.options, samples)
                        .read(Math.max(next, entry.getKey()), files.size() == 1);
            }
        }
        if (samples.lengthUnit[0].isEmpty()) {
            samples.count("guessed: the length unit is mm", 1);
            Arrays.fill(samples.lengthUnit, "mm");
        }
    }

    private static boolean isTecplot(Path file) {
        List<String> head = TextFile.head(file).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        return !head.isEmpty()
                && KEYWORD.matcher(head.get(0)).matches()
                && head.stream()
                        .anyMatch(line -> line.strip().toLowerCase(Locale.ROOT).startsWith("zone"));
    }
}
