package org.pathline.io.result;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.pathline.geometry.Mask;
import org.pathline.pipeline.ModelHeader;
import org.pathline.pipeline.Origin;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.runtime.Build;
import org.pathline.runtime.Workers;
import org.pathline.tracks.InputException;

/** A saved reconstruction; docs/result.md describes it. */
public final class ResultFolder {
    /** Internal. */
    public static final String REPORT = "report.json";

    private ResultFolder() {}

    /** Opens a saved result. Its frames are read when they are needed. */
    public static Reconstruction open(Path folder) {
        if (AveragesFile.existsIn(folder)) {
            return AveragesFile.open(folder, report(folder));
        }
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

    /** Internal: whether {@link #open} knows a folder. */
    public static boolean existsIn(Path folder) {
        return ModelFolder.existsIn(folder) || AveragesFile.existsIn(folder);
    }

    /** Internal: saves a report under the name of this build, with any further entries. */
    public static void writeReport(Report facts, Map<String, Object> further, Path folder) {
        JsonObject report = new JsonObject();
        report.addProperty("version", Build.CURRENT.version());
        report.addProperty("build", Build.CURRENT.id());
        report.asMap().putAll(Json.tree(facts).asMap());
        report.asMap().putAll(Json.tree(further).asMap());
        Json.write(report, folder.resolve(REPORT));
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
