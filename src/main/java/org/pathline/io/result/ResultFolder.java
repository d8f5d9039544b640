package org.pathline.io.result;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pathline.geometry.Mask;
import org.pathline.pipeline.ModelHeader;
import org.pathline.pipeline.Origin;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.runtime.Workers;

/** A saved reconstruction; docs/result.md describes it. */
public final class ResultFolder {
    /** Internal. */
    public static final String REPORT = "report.json";

    private ResultFolder() {}

    /** Opens a saved result. Its frames are read when they are needed. */
    public static Reconstruction open(Path folder) {
        ModelHeader header = ModelFolder.readHeader(folder);
        ModelFolder model = new ModelFolder(folder, header.scales().origin().length);
        Optional<Mask> mask = model.readMask(header.bodies().masked());
        return new Reconstruction(
                header,
                Json.read(folder.resolve(REPORT), Report.class),
                model,
                header.scales().place(header.bodies(), mask),
                new Origin(Optional.of(folder.toAbsolutePath().normalize()), mask, List.of()),
                Workers.onAllCores());
    }
}
