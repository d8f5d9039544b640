package org.pathline.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.pathline.Processes;
import org.pathline.io.result.Staging;

/** Whole runs of target/pathline.jar, each in a new JVM, as a user waits for them. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class RunBenchmark {
    /**
     * A test flow, its particles and its frames; the JVM's options; and the command. G1 keeps the work in one untuned
     * JVM, as in Fiji.
     */
    @Param({
        "jet 20000 11; -Xmx4g; reconstruct --volumes none",
        "jet 20000 11; -Xmx4g; reconstruct",
        "jet 100000 11; -Xmx4g; reconstruct --volumes none",
        "jet 100000 11; -Xmx4g -XX:+UseG1GC; reconstruct --volumes none",
        "jet 100000 11; -Xmx4g -Dpathline.simd=false; reconstruct --volumes none",
        "abc 1000000 5; -Xmx4g; reconstruct --volumes none --rounds 1",
        "abc 5000 100; -Xmx4g; reconstruct --volumes none",
        "abc 5000 1000; -Xmx4g; reconstruct --volumes none",
        "abc 5000 100; -Xmx256m; reconstruct --volumes none",
        "turbulence 2500 21; -Xmx4g; reconstruct --volumes none",
        "turbulence 2500 21; -Xmx4g; reconstruct --volumes none --method dynamics",
        "abc 10000 1000; -Xmx1g; info",
        "abc 10000 1000; -Xmx1g; statistics"
    })
    public String run;

    private Path folder;
    private String[] parts;

    @Setup
    public void generate() throws IOException, InterruptedException {
        folder = Files.createTempDirectory("bench");
        parts = run.split("; ", -1);
        pathline("-Xmx4g", "generate --flow %s --particles %s --frame-count %s --out tracks.csv".formatted((Object[])
                        parts[0].split(" ", -1)));
    }

    @Benchmark
    public void run() throws IOException, InterruptedException {
        pathline(parts[1], parts[2] + " tracks.csv" + (parts[2].equals("info") ? "" : " --out flow"));
    }

    @TearDown
    public void delete() {
        Staging.delete(folder);
    }

    private void pathline(String options, String command) throws IOException, InterruptedException {
        Path log = folder.resolve("log");
        Object[] jar = {"-jar", Path.of("target/pathline.jar").toAbsolutePath()};
        Object[] arguments = Stream.of(options.split(" ", -1), jar, command.split(" ", -1))
                .flatMap(Stream::of)
                .toArray();
        Processes.succeeds(
                Processes.java(log, arguments).directory(folder.toFile()).start(), log);
    }
}
