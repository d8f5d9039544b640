package org.pathline.io.result;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.pathline.geometry.Mask;
import org.pathline.pipeline.ModelHeader;
import org.pathline.pipeline.Origin;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.runtime.Workers;
import org.pathline.tracks.InputException;

/** A saved reconstruction; docs/result.md describes it. */
public final class ResultFolder {
    /** Internal. */
    public static final String REPORT = "report.json";

    private ResultFolder() {}

    /** Opens a saved result. Its frames are read when they are needed. */
    public static Reconstruction open(Path folder) {
        if (!ModelFolder.existsIn(folder)) {
            throw new InputException(
                    folder + ": this is not a Pathline result. It has no model/" + HeaderFile.NAME + ".");
        }
        HeaderFile.Contents contents = HeaderFile.read(ModelFolder.of(folder).resolve(HeaderFile.NAME));
        ModelHeader header = contents.header();
        ModelFolder model = ModelFolder.open(folder, contents);
        Optional<Mask> mask = model.readMask(header.bodies().masked());
        return new Reconstruction(
                header,
                report(folder),
                model,
                header.scales().place(header.bodies(), mask),
                new Origin(Optional.of(folder.toAbsolutePath().normalize()), mask, List.of()),
                Workers.onAllCores());
    }

    /** Internal. */
    public static Report report(Path folder) {
        Report report = Json.read(folder.resolve(REPORT), Report.class);
        if (Stream.of(
                        report.input(),
                        report.settings(),
                        report.estimated(),
                        report.counts(),
                        report.quality(),
                        report.seconds(),
                        report.warnings())
                .anyMatch(Objects::isNull)) {
            throw new InputException(folder.resolve(REPORT) + ": it is damaged.");
        }
        return report;
    }
}
