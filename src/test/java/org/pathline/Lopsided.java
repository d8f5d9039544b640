package org.pathline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.pathline.commands.catalogue.Calls;
import org.pathline.io.result.ResultFolder;
import org.pathline.io.result.Staging;
import org.pathline.pipeline.Reconstruction;
import org.pathline.runtime.Lazy;
import org.pathline.tracks.Box;
import org.pathline.tracks.Tracks;
import org.pathline.validation.ExactFlow;
import org.pathline.validation.Recording;

/** A flow that no mirror or swap of axes leaves alike, far from the origin, with a corner that has no particles. */
public final class Lopsided {
    public static final Box BOX = Flows.box(10, 14, -3, 0, -52, -50);
    public static final double STEP = 0.05;

    /** Saved in a folder, in mm and s. */
    public static final Supplier<Path> RESULT = new Lazy<>(Lopsided::fit);

    private Lopsided() {}

    /** It turns about the line x = 11, y = -1, ever faster with time, and rises more at greater x. */
    public static double[] velocity(double time, double[] x) {
        double rate = 0.4 + time;
        return new double[] {-rate * (x[1] + 1), rate * (x[0] - 11), 0.3 * (x[0] - 10)};
    }

    public static boolean isSeeded(double[] x) {
        return x[0] + 1.3 * x[1] < 12;
    }

    public static Reconstruction flow() {
        return ResultFolder.open(RESULT.get());
    }

    private static Path fit() {
        try {
            Path folder = Files.createTempDirectory("lopsided");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> Staging.delete(folder)));
            Tracks tracks = Flows.where(
                    Recording.of(new ExactFlow(BOX, STEP, Lopsided::velocity), 700, 7, 2e-4, 1)
                            .measured(),
                    Lopsided::isSeeded);
            Calls.call(
                    "reconstruct",
                    "tracks=[%s] out=[%s] length_unit=mm time_unit=s pressure=false time_window=1 "
                            + "volumes=q,speed,velocity",
                    Flows.save(tracks, folder.resolve("tracks.csv")),
                    folder.resolve("flow"));
            return folder.resolve("flow");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
