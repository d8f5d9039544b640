package org.pathline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs Java in a process of its own. */
public final class Processes {
    private static final int PATIENCE_SECONDS = 240;

    private Processes() {}

    public static ProcessBuilder java(Path log, Object... arguments) {
        return new ProcessBuilder(Stream.concat(
                                Stream.of(Path.of(System.getProperty("java.home"), "bin", "java")),
                                Stream.of(arguments))
                        .map(Object::toString)
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
    }

    public static void succeeds(Process process, Path log) throws IOException, InterruptedException {
        boolean ended = process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        assertThat(ended && process.exitValue() == 0).as(Files.readString(log)).isTrue();
    }
}
