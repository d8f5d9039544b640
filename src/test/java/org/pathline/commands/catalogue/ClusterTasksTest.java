package org.pathline.commands.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pathline.commands.catalogue.Calls.call;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.Processes;
import org.pathline.Results;
import org.pathline.commands.task.Task;
import org.pathline.numerics.Columns;
import org.pathline.options.MacroText;

class ClusterTasksTest {
    @TempDir
    Path folder;

    /** Some tracks have two samples, so their rows need the fields of other shards' frames. */
    private Path brokenTracks(int particles, int frames, double noise) {
        return Flows.save(
                Flows.changed(
                        Flows.vortices(particles, frames, noise).measured(),
                        (i, frame) -> frame.select(Columns.rowsWhere(
                                frame.size(),
                                row -> frame.track()[row] % 7 != 0 || (frame.track()[row] % frames) / 2 == i / 2))),
                folder.resolve("tracks.csv"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "time_window=3 rounds=2 bodies=circle:3,3,0.5 pressure_reference=2,2",
                "steady",
                "method=published"
            })
    void shardsInAnyOrderMergeIntoTheSingleRunsResult(String settings) throws IOException {
        Path tracks = brokenTracks(150, 18, 0.002);
        Path single = folder.resolve("single");
        Path spread = folder.resolve("spread");
        call("reconstruct", "tracks=[%s] out=[%s] volumes=q grid_spacing=0.5 %s", tracks, single, settings);
        call("tune", "tracks=[%s] out=[%s] volumes=q grid_spacing=0.5 %s", tracks, spread, settings);
        Files.delete(tracks);
        call("shard", "result=[%s] frames=11:99 threads=1", spread);
        call("shard", "result=[%s] frames=0:3", spread);

        assertThatThrownBy(() -> call("merge", "result=[%s]", spread)).hasMessageContaining("--frames 4:10");
        assertThat(spread).doesNotExist();

        call("shard", "result=[%s] frames=2:10", spread);
        call("merge", "result=[%s]", spread);
        Results.assertSame(spread, single);
        assertThat(folder.toFile().list()).containsOnly("single", "spread");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"time_window=1", "time_window=1 rounds=3 cell_size=0.4", "time_window=5 rounds=2 cell_size=0.4"})
    void manyThreadsGiveTheResultOfOneAndFitNoMoreFields(String settings) throws IOException {
        Path tracks = brokenTracks(300, 70, 0.002);
        Task task = Tasks.named("reconstruct");
        List<Integer> gathered = Stream.of(1, 5)
                .map(threads -> {
                    AtomicInteger count = new AtomicInteger();
                    String words = "tracks=[%s] out=[%s] volumes=none threads=%d %s"
                            .formatted(tracks, folder.resolve("on " + threads), threads, settings);
                    task.run(
                            MacroText.parse(words, task.options()),
                            (stage, fraction) -> count.addAndGet(stage.contains("fields") ? 1 : 0));
                    return count.get();
                })
                .toList();

        Results.assertSame(folder.resolve("on 5"), folder.resolve("on 1"));
        assertThat(gathered.get(1)).isBetween(2 * 70, gathered.get(0));
    }

    @Test
    void aResumedRunTakesInTheFramesOfShards() throws IOException {
        Path tracks = brokenTracks(150, 12, 0.002);
        String run = "tracks=[%s] out=[%s] volumes=none time_window=1 %s";
        call("tune", run, tracks, folder.resolve("mixed"), "");
        call("shard", "result=[%s] frames=4:6", folder.resolve("mixed"));
        call("reconstruct", run, tracks, folder.resolve("mixed"), "resume");
        call("reconstruct", run, tracks, folder.resolve("whole"), "");
        Results.assertSame(folder.resolve("mixed"), folder.resolve("whole"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a torn row", "lost rows"})
    void aKilledRunGoesOnOnlyWhenAskedAndOnlyWithTheSameInput(String damage) throws Exception {
        Path tracks = brokenTracks(150, 30, 0.001);
        Path killed = folder.resolve("killed");
        Process process = Processes.java(
                        folder.resolve("log"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "org.pathline.cli.Main",
                        "reconstruct",
                        tracks,
                        "--out",
                        killed,
                        "--volumes",
                        "none",
                        "--time-window",
                        "1")
                .start();
        Path early = folder.resolve("killed.unfinished/frames/5.json");
        while (process.isAlive() && !Files.exists(early)) {
            process.waitFor(5, TimeUnit.MILLISECONDS);
        }
        process.destroyForcibly().waitFor();
        String again = "tracks=[%s] out=[%s] volumes=none time_window=1 %s";

        assertThat(early).exists();
        assertThat(killed).doesNotExist();
        assertThatThrownBy(() -> call("reconstruct", again, tracks, killed, "")).hasMessageContaining("--resume");
        for (String other : List.of("density=2", "pixel_size=1.001", "frames=0:28")) {
            assertThatThrownBy(() -> call("reconstruct", again, tracks, killed, "resume " + other))
                    .hasMessageContaining("other tracks or settings");
        }

        Path model = Path.of("model/field-2.bin");
        Object written = Files.getLastModifiedTime(
                folder.resolve("killed.unfinished/result").resolve(model));
        Path table = folder.resolve("killed.unfinished/result/particles.csv");
        if (damage.equals("a torn row")) {
            Files.writeString(table, "17,4,0.4,1.2".repeat(200_000), StandardOpenOption.APPEND);
        } else {
            Files.writeString(table, "track,frame");
        }
        call("reconstruct", again, tracks, killed, "resume threads=1");
        call("reconstruct", again, tracks, folder.resolve("whole"), "");
        Results.assertSame(killed, folder.resolve("whole"));
        assertThat(Files.getLastModifiedTime(killed.resolve(model))).isEqualTo(written);
    }

    @Test
    void aFolderInTheWayIsLeftAlone() throws IOException {
        Path mine = Files.writeString(
                Files.createDirectory(folder.resolve("out.unfinished")).resolve("job.json"), "mine");
        Path tracks = brokenTracks(100, 5, 0.001);

        assertThatThrownBy(() -> call("reconstruct", "tracks=[%s] out=[%s] overwrite", tracks, folder.resolve("out")))
                .hasMessageContaining("in the way");
        assertThat(mine).hasContent("mine");
    }

    @Test
    void theUsualShardsDoNotFallToTheCoresThatAreLeft() {
        assertThat(ClusterTasks.usualShards(LongStream.range(500, 3500).toArray(), 2))
                .isEqualTo(30);
        assertThat(ClusterTasks.usualShards(LongStream.range(0, 50).toArray(), 8))
                .isEqualTo(8);
    }
}
