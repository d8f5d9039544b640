package org.pathline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pathline.Processes;

/** The packaged command line fits in a second JVM, which must pass for the first. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 240, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ChildJvmIT {
    private static final String LARGE_HEAP = "-Xmx2g";

    @TempDir
    static Path folder;

    @BeforeAll
    static void generate() throws Exception {
        Process process = start(
                "tracks",
                LARGE_HEAP,
                "generate",
                "--flow",
                "abc",
                "--particles",
                300,
                "--frame-count",
                60,
                "--out",
                tracks());
        Processes.succeeds(process, log("tracks"));
    }

    @Test
    void aKillEndsBothAndTheResumedRunEqualsOneInASingleJvm() throws Exception {
        Process process = reconstruct("killed", LARGE_HEAP);
        ProcessHandle child = childAtWork(process, "killed");
        assertThat(child.info().arguments().orElseThrow()).contains("-XX:+UseParallelGC", LARGE_HEAP);

        process.destroyForcibly().waitFor();

        assertThat(folder.resolve("killed")).doesNotExist();
        Processes.succeeds(reconstruct("killed", LARGE_HEAP), log("killed"));
        // An orphan that has ended counts as alive until it is reaped, but has no command.
        assertThat(child.info().command()).isEmpty();
        Process single = reconstruct("single", "-XX:+UseSerialGC");
        awaitFirstFrame(single, "single");
        assertThat(single.children()).isEmpty();
        Processes.succeeds(single, log("single"));
        assertThat(folder.resolve("killed/particles.csv"))
                .hasSameBinaryContentAs(folder.resolve("single/particles.csv"));
    }

    @Test
    void aRequestToStopReturnsOnlyWhenTheWorkHasStopped() throws Exception {
        Process process = reconstruct("stopped", LARGE_HEAP);
        ProcessHandle child = childAtWork(process, "stopped");

        process.destroy();
        process.waitFor();

        assertThat(child.isAlive()).isFalse();
        assertThat(folder.resolve("stopped")).doesNotExist();
    }

    @Test
    void aChildThatIsKilledIsReported() throws Exception {
        Process process = reconstruct("starved", LARGE_HEAP);

        childAtWork(process, "starved").destroyForcibly();

        assertThat(process.waitFor()).isEqualTo(1);
        assertThat(log("starved")).content().contains("was killed", "--resume");
    }

    @Test
    void badInputKeepsItsStatusAndItsOneLine() throws Exception {
        Process process = start("bad", LARGE_HEAP, "reconstruct", "no such.csv", "--out", folder.resolve("bad"));

        assertThat(process.waitFor()).isEqualTo(2);
        assertThat(Files.readAllLines(log("bad")))
                .filteredOn(line -> !line.contains("Picked up") && !line.startsWith("Reading"))
                .singleElement()
                .asString()
                .startsWith("pathline: no such.csv");
    }

    private static ProcessHandle childAtWork(Process process, String name) throws InterruptedException {
        awaitFirstFrame(process, name);
        return process.children().findAny().orElseThrow();
    }

    private static void awaitFirstFrame(Process process, String name) throws InterruptedException {
        while (process.isAlive() && !Files.exists(folder.resolve(name + ".unfinished/frames/0.json"))) {
            process.waitFor(5, TimeUnit.MILLISECONDS);
        }
    }

    private static Process reconstruct(String name, String option) throws Exception {
        return start(
                name,
                option,
                "reconstruct",
                tracks(),
                "--out",
                folder.resolve(name),
                "--volumes=none",
                "--time-window=1",
                "--resume");
    }

    private static Process start(String name, String option, Object... arguments) throws Exception {
        Stream<Object> java = Stream.of(option, "-jar", "target/pathline.jar");
        return Processes.java(
                        log(name), Stream.concat(java, Stream.of(arguments)).toArray())
                .start();
    }

    private static Path tracks() {
        return folder.resolve("tracks.csv");
    }

    private static Path log(String name) {
        return folder.resolve(name + ".log");
    }
}
