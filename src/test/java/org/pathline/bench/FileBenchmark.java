package org.pathline.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.pathline.Flows;
import org.pathline.analysis.Quantity;
import org.pathline.io.TrackFiles;
import org.pathline.io.result.Hyperstacks;
import org.pathline.options.Options;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.Box;
import org.pathline.tracks.Tracks;
import org.pathline.validation.Recording;
import org.pathline.validation.TestFlow;
import org.pathline.volume.Grid;
import org.pathline.volume.Sampling;
import org.pathline.volume.Volume;

/**
 * Reading 220,000 samples, sampling their Q-criterion on 128^3 voxels and on a finer slice, and writing that volume; on
 * all cores.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2)
@Measurement(iterations = 3)
public class FileBenchmark {
    private static final int SIDE = 128;

    private Path folder;
    private Path table;
    private Reconstruction flow;
    private Grid grid;
    private List<Volume> volumes;

    @Setup
    public void reconstruct() throws IOException {
        folder = Files.createTempDirectory("bench");
        Tracks tracks = Recording.of(TestFlow.TAYLOR_GREEN.exact(), 20_000, 11, 0.001, 1)
                .measured();
        table = Flows.save(tracks, folder.resolve("tracks.csv"));
        flow = Pathline.reconstruct(tracks, Flows.NO_PRESSURE);
        Box box = tracks.bounds();
        grid = new Grid(
                box.min(),
                IntStream.range(0, 3)
                        .mapToDouble(axis -> box.side(axis) / (SIDE - 1))
                        .toArray(),
                new int[] {SIDE, SIDE, SIDE},
                new double[] {tracks.timeline().time()[5]},
                tracks.units());
        volumes = sample();
    }

    @TearDown
    public void delete() throws IOException {
        Files.delete(table);
        Files.delete(folder);
    }

    @Benchmark
    public Tracks read() {
        return TrackFiles.read(table);
    }

    @Benchmark
    public List<Volume> sample() {
        return Sampling.of(flow, grid, List.of(Quantity.Q), Options.NONE).volumes(Progress.SILENT);
    }

    @Benchmark
    public List<Volume> slice() {
        Grid plane = grid.scaled(0.25, 0.25, SIDE);
        double[] origin = {plane.origin()[0], plane.origin()[1], grid.bounds().centre()[2]};
        return Sampling.of(
                        flow,
                        new Grid(origin, plane.spacing(), plane.size(), plane.times(), plane.units()),
                        List.of(Quantity.Q),
                        Options.NONE)
                .volumes(Progress.SILENT);
    }

    @Benchmark
    public void write() throws IOException {
        Hyperstacks.writeTiffs(volumes, folder);
        Files.delete(folder.resolve("q.tif"));
    }
}
