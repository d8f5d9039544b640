package org.pathline.imagej;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.ImageJ;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathline.Docs;
import org.pathline.Flows;
import org.pathline.commands.ReconstructFlow;
import org.pathline.validation.TestFlow;

/** Runs macros in real ImageJ, under Xvfb, against the packaged jar. */
class MacrosIT {
    private static final Path PLUGIN = Path.of("target/Pathline_.jar");

    @TempDir
    Path home;

    @BeforeEach
    void install() throws IOException {
        OnScreen.assumeXvfb();
        Files.copy(PLUGIN, Files.createDirectories(home.resolve("plugins")).resolve("Pathline_.jar"));
    }

    /** With nothing but ImageJ itself on the class path. */
    private String run(Path macro, String argument) throws Exception {
        Path log = home.resolve("log.txt");
        String imageJ = Path.of(ImageJ.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        Process process = new ProcessBuilder(
                        "xvfb-run",
                        "-a",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Djava.io.tmpdir=" + home,
                        "-Duser.home=" + home,
                        "-cp",
                        imageJ,
                        "ij.ImageJ",
                        "-ijpath",
                        home.toString(),
                        "-batch",
                        macro.toAbsolutePath().toString(),
                        argument)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        boolean ended = process.waitFor(3, TimeUnit.MINUTES);
        process.descendants().forEach(ProcessHandle::destroy);
        assertThat(ended)
                .as("ImageJ waits for a dialog: %s", Files.readString(log))
                .isTrue();
        return Files.readString(log);
    }

    private String run(String macro) throws Exception {
        return run(Files.writeString(home.resolve("test.ijm"), macro.replace("HOME", home.toString())), "");
    }

    private static double printed(String log, String label) {
        assertThat(log).contains(label);
        return Double.parseDouble(log.substring(log.indexOf(label) + label.length())
                .lines()
                .findFirst()
                .orElseThrow());
    }

    @Test
    void theQuickStartFindsTheRing() throws Exception {
        double[] g = TestFlow.JET.exact().gradient(0, new double[] {0.5, 0, 1.68});
        double q = -(g[0] * g[0] + g[4] * g[4] + g[8] * g[8]) / 2 - g[2] * g[6];
        assertThat(printed(run(Path.of("macros/quick-start.ijm"), ""), "Q on the ring: "))
                .isCloseTo(q, withinPercentage(20));
    }

    @Test
    void theProbeReadsTheVelocity() throws Exception {
        assertThat(printed(run(Path.of("macros/probe.ijm"), ""), "u at first: "))
                .isCloseTo(TestFlow.VORTICES.exact().velocity().apply(0.0, new double[] {4, 3})[0], within(0.02));
    }

    @Test
    void theBatchSavesAResultForEachFile() throws Exception {
        Stream.of("a.csv", "b c.csv")
                .forEach(name -> Flows.save(
                        Flows.vortices(200, 4, 0.001).measured(),
                        home.resolve("data").resolve(name)));
        assertThat(run(Path.of("macros/batch.ijm"), home.resolve("data").toString()))
                .contains("Batch done", "b c.csv: done");
        assertThat(run(Path.of("macros/batch.ijm"), home.resolve("data").toString()))
                .contains("Batch done", "b c.csv: skipped");
        assertThat(List.of(
                        home.resolve("data/a-flow/volumes/q.tif"), home.resolve("data/b c-flow/volumes/velocity.tif")))
                .allMatch(Files::isRegularFile);
    }

    @Test
    void withoutTheViewerTheSceneIsAPicture() throws Exception {
        assertThat(run(Path.of("macros/viewer-scene.ijm"), ""))
                .contains("The 3D Viewer cannot be used, because it is not installed", "szz = +/-");
    }

    @Test
    void theMacroOfTheScriptingPageRuns() throws Exception {
        assertThat(run(Docs.code("scripting", "javascript"))).contains("pressure in Pa", "Drawn on q [1/s^2] t=0");
    }

    @Test
    void aTypoStopsTheMacro() throws Exception {
        assertThat(run("run('Reconstruct Flow', 'tracks=a.csv volume=q'); print('carried on');"))
                .contains("There is no option 'volume'")
                .doesNotContain("carried on");
    }

    @Test
    void anOpenTableAndASelectionAreInputsAndTheFlowLiesOverAnImage() throws Exception {
        Flows.save(Flows.vortices(600, 4, 0.001).measured(), home.resolve("tracks.csv"));
        String log = run("""
                Table.open("HOME/tracks.csv");
                newImage("movie", "8-bit black", 90, 60, 4);
                setVoxelSize(0.1, 0.1, 1, "mm");
                makeRectangle(10, 10, 10, 10);
                run("Reconstruct Flow", "tracks=tracks.csv length_unit=mm mask=roi volumes=none out=HOME/saved");
                run("Open Result", "result=HOME/saved volumes=rotation");
                print(getTitle());
                selectImage("movie");
                run("Overlay Flow", "draw=streamlines");
                print("shapes: " + Overlay.size);
                run("Resample to Image", "volumes=velocity");
                Stack.setPosition(2, 1, 3);
                print("v: " + getPixel(50, 20));
                print("solid: " + getPixel(15, 15));
                """);
        assertThat(log).contains("Rotation rate", "solid: NaN");
        assertThat(printed(log, "shapes: ")).isGreaterThan(30);
        assertThat(printed(log, "v: "))
                .isCloseTo(TestFlow.VORTICES.exact().velocity().apply(0.2, new double[] {5, 2})[1], within(0.02));
    }

    @Test
    void theJarHasThePluginIndexAndOnlyClassesOfItsOwnPackage() throws IOException {
        try (JarFile jar = new JarFile(PLUGIN.toFile())) {
            assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
                    .allMatch(name -> name.startsWith("org/pathline/"));
            assertThat(jar.getInputStream(jar.getEntry("META-INF/json/org.scijava.plugin.Plugin")))
                    .asString(UTF_8)
                    .contains(ReconstructFlow.class.getName());
        }
    }
}
