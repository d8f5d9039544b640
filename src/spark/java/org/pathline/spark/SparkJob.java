package org.pathline.spark;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.pathline.commands.catalogue.ClusterTasks;
import org.pathline.commands.catalogue.ExportTask;
import org.pathline.commands.catalogue.Tasks;
import org.pathline.commands.task.Failures;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Task;
import org.pathline.io.result.Staging;
import org.pathline.job.Job;
import org.pathline.options.MacroText;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.InputException;
import org.pathline.volume.VolumeOptions;

/**
 * Tunes on the driver, fits shards on the executors and merges them. The arguments are the macro keys of Reconstruct
 * Flow and two more. The driver and all executors must see {@code out} at the same path.
 */
public final class SparkJob {
    private static final Option<Integer> SHARDS = Option.of(
            "shards",
            "Shards",
            ValueType.count(1, 1_000_000),
            "Into how many tasks the frames are split; by default, one for each core or each hundred frames.");
    private static final Option<Path> ZARR = Option.of(
            "zarr",
            "OME-Zarr folder",
            ValueType.path(ValueType.Kind.NEW_FOLDER),
            "A new folder, into which the executors write the volumes in place of TIFF files.");
    private static final List<Option<?>> KEYS = Stream.<Option<?>>concat(
                    ClusterTasks.TUNE.options().stream(), Stream.of(SHARDS, ZARR))
            .toList();

    private SparkJob() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        try {
            run(MacroText.parse(String.join(" ", arguments), KEYS));
        } catch (InputException e) {
            System.err.println("pathline: " + Failures.explain(e));
            System.exit(2);
        }
    }

    private static void run(Options options) {
        Path result = options.get(FileOptions.OUT).toAbsolutePath();
        Optional<Path> zarr = options.given(ZARR).map(Path::toAbsolutePath);
        zarr.ifPresent(Staging::requireEmpty);
        try (JavaSparkContext spark = new JavaSparkContext(new SparkConf().setAppName("Pathline"))) {
            // Executors that are idle during the tuning may be given back.
            int cores = spark.defaultParallelism();
            ClusterTasks.TUNE.run(
                    zarr.isPresent() ? options.with(VolumeOptions.VOLUMES, List.of()) : options, Progress.SILENT);
            long[] starts = new Job(result, Set.of(), Progress.SILENT).blockStarts();
            int usual = ClusterTasks.usualShards(starts, Math.max(cores, spark.defaultParallelism()));
            int shards = Math.min(starts.length, options.given(SHARDS).orElse(usual));
            Options ofResult = options.with(FileOptions.RESULT, result);
            spread(
                    spark,
                    ClusterTasks.SHARD,
                    shards,
                    shard -> ofResult.with(
                            ClusterTasks.FRAMES,
                            List.of(
                                    starts[(int) ((long) shard * starts.length / shards)],
                                    starts[(int) ((shard + 1L) * starts.length / shards) - 1])));
            ClusterTasks.MERGE.run(ofResult, Progress.SILENT).messages.forEach(System.err::println);
            zarr.ifPresent(folder -> spread(
                    spark,
                    ExportTask.TASK,
                    shards,
                    shard -> ofResult.with(FileOptions.OUT, folder)
                            .with(ExportTask.TO, ExportTask.Form.ZARR)
                            .with(ExportTask.PART, List.of(shard + 1, shards))));
        }
    }

    /** Runs a task on the executors, once for each share. Only text travels. */
    private static void spread(JavaSparkContext spark, Task task, int shares, IntFunction<Options> options) {
        String name = task.name();
        List<Map<String, String>> calls = IntStream.range(0, shares)
                .mapToObj(share -> options.apply(share).texts(task.options()))
                .toList();
        spark.parallelize(calls, shares).foreach(call -> execute(name, call));
    }

    private static void execute(String name, Map<String, String> call) {
        System.setProperty("java.awt.headless", "true");
        Task task = Tasks.named(name);
        TaskContext context = TaskContext.get();
        task.run(Options.NONE.with(Settings.THREADS, context.cpus()).withTexts(task.options(), call), new Progress() {
            @Override
            public void update(String stage, double fraction) {}

            @Override
            public boolean cancelled() {
                return context.isInterrupted();
            }
        });
    }
}
