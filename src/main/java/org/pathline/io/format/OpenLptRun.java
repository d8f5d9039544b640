package org.pathline.io.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.Source;

/** The files that hold one run of OpenLPT. Track ids restart in each. */
final class OpenLptRun {
    private OpenLptRun() {}

    /** Every list of finished tracks, and the latest list of active ones, which supersedes those before. */
    static List<Path> files(Source source, String finished, String active, SampleTable samples) {
        if (!source.isFolder()) {
            return List.of(source.path);
        }
        List<Path> files = new ArrayList<>(source.files(finished));
        source.files(active).stream()
                .max(Comparator.comparingLong(file -> Source.numberOf(file).orElse(0)))
                .ifPresent(files::add);
        samples.count(
                "files passed over: short, superseded or not tracks",
                source.files().size() - files.size());
        return files;
    }

    /** Gives track numbers for the ids of one of the files. */
    static ToLongFunction<String> tracks(Path file, List<Path> files, SampleTable samples) {
        return files.size() == 1 ? samples.ids::of : id -> samples.ids.of(file.getFileName() + ":" + id);
    }
}
