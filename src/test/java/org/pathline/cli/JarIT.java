package org.pathline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathline.Processes;

/** Runs the packaged command line. */
class JarIT {
    private static final String VECTORS = "jdk.incubator.vector.DoubleVector";

    @TempDir
    Path folder;

    @Test
    void itLoadsTheVectorApiByItselfWhichChangesNoBit() throws Exception {
        Path tracks = folder.resolve("tracks.csv");
        run("generate", true, "generate", "--flow", "abc", "--particles", 600, "--frame-count", 5, "--out", tracks);

        assertThat(run("with", true, "reconstruct", tracks, "--out", folder.resolve("with"), "--volumes", "none"))
                .content()
                .contains(VECTORS);
        assertThat(run("plain", false, "reconstruct", tracks, "--out", folder.resolve("plain"), "--volumes", "none"))
                .content()
                .doesNotContain(VECTORS);
        assertThat(folder.resolve("with/particles.csv")).hasSameBinaryContentAs(folder.resolve("plain/particles.csv"));
    }

    @Test
    void aHeapThatIsTooSmallIsRefusedWithTheSizeThatIsNeeded() throws Exception {
        Path tracks = folder.resolve("tracks.csv");
        Path log = run("generate", true, "generate", "--particles", 50_000, "--frame-count", 5, "--out", tracks);
        Process fit = Processes.java(
                        log,
                        "-Xmx90m",
                        "-jar",
                        "target/pathline.jar",
                        "reconstruct",
                        tracks,
                        "--out",
                        folder.resolve("flow"))
                .start();
        assertThat(fit.waitFor()).isEqualTo(2);
        assertThat(log).content().contains("need a heap of about 31");
    }

    /** Returns its log, which lists the classes that it loaded. */
    private Path run(String name, boolean simd, Object... arguments) throws Exception {
        Path log = folder.resolve(name + ".log");
        Stream<Object> java = Stream.of("-verbose:class", "-Dpathline.simd=" + simd, "-jar", "target/pathline.jar");
        Processes.succeeds(
                Processes.java(log, Stream.concat(java, Stream.of(arguments)).toArray())
                        .start(),
                log);
        return log;
    }
}
