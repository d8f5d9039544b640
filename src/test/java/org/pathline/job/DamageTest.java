package org.pathline.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.Results;
import org.pathline.io.result.ResultFolder;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.volume.VolumeOptions;

/** Saved work that was damaged, mixed up or added to. */
class DamageTest {
    private static final Tracks TRACKS = Flows.vortices(150, 9, 0.001).measured();
    private static final Settings SETTINGS = settings("q");

    @TempDir
    Path folder;

    private static Settings settings(String volumes) {
        return new Settings(
                Settings.published().with(Settings.PRESSURE, false).options().withText(VolumeOptions.VOLUMES, volumes),
                Optional.empty());
    }

    private Job job(String name, Job.Permit... permits) {
        return new Job(folder.resolve(name), Set.of(permits), Progress.SILENT);
    }

    private static void spoil(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        // A digit stays a digit, so the file may still look right.
        int at = IntStream.range(bytes.length / 2, bytes.length)
                .filter(i -> bytes[i] == '1')
                .findFirst()
                .orElse(bytes.length / 2);
        bytes[at] ^= 2;
        Files.write(file, bytes);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "result/model/field-2.bin",
                "result/model/particles-7.bin",
                "result/particles.csv",
                "frames/table.marks",
                "frames/3.json",
                "job.json"
            })
    void aResumedRunDoesAgainWhatIsDamaged(String part) throws IOException {
        Progress failsAtTheEnd = (stage, fraction) -> {
            if (stage.startsWith("Sampling")) {
                throw new UncheckedIOException(new IOException("full"));
            }
        };
        assertThatThrownBy(() -> new Job(folder.resolve("resumed"), Set.of(), failsAtTheEnd).run(TRACKS, SETTINGS))
                .hasMessageContaining("--resume");
        spoil(folder.resolve("resumed.unfinished").resolve(part));

        job("resumed", Job.Permit.RESUME).run(TRACKS, SETTINGS);
        job("whole").run(TRACKS, SETTINGS);
        Results.assertSame(folder.resolve("resumed"), folder.resolve("whole"));
    }

    @Test
    void aMergeNamesAShardsDamagedRows() throws IOException {
        Job job = job("flow");
        job.prepare(TRACKS, SETTINGS);
        job.shard(0, 8, Options.NONE);
        spoil(new JobFolder(job.result()).rows(4));
        assertThatThrownBy(() -> job.merge(Options.NONE)).hasMessageContaining("--frames 4:4");
    }

    @Test
    void aShardThatEndsAfterTheMergeLeavesNothing() throws IOException {
        Job job = job("flow");
        job.prepare(TRACKS, SETTINGS);
        AtomicBoolean overtaken = new AtomicBoolean();
        Progress slow = (stage, fraction) -> {
            if (!overtaken.getAndSet(true)) {
                job.shard(0, 8, Options.NONE);
                job.merge(Options.NONE);
            }
        };
        Options alone = Options.NONE.with(Settings.THREADS, 1);

        assertThat(new Job(job.result(), Set.of(), slow).shard(0, 8, alone)).isZero();
        assertThat(job.shard(0, 8, alone)).isZero();
        assertThat(folder.toFile().list()).containsExactly("flow");
        job("whole").run(TRACKS, SETTINGS);
        Results.assertSame(folder.resolve("flow"), folder.resolve("whole"));
    }

    @Test
    void aShardWritesNothingIntoAJobThatHasReplacedItsOwn() {
        job("flow").prepare(TRACKS, SETTINGS);
        AtomicBoolean replaced = new AtomicBoolean();
        Progress slow = (stage, fraction) -> {
            if (!replaced.getAndSet(true)) {
                job("flow", Job.Permit.OVERWRITE).prepare(TRACKS, SETTINGS.with(Settings.OVERLAP, 0.4));
            }
        };
        assertThatThrownBy(() -> new Job(folder.resolve("flow"), Set.of(), slow)
                        .shard(0, 8, Options.NONE.with(Settings.THREADS, 1)))
                .hasMessageContaining("replaced meanwhile");
        assertThat(folder.resolve("flow.unfinished/result/model")).isEmptyDirectory();
    }

    @Test
    void aModelRefusesAnEditedHeaderAndTheFilesOfOthers() throws IOException {
        job("a").run(TRACKS, SETTINGS);
        job("b").run(TRACKS, SETTINGS.with(Settings.OVERSAMPLING, 10.0));
        Path model = folder.resolve("a/model");
        Files.copy(
                folder.resolve("b/model/field-0.bin"),
                model.resolve("field-0.bin"),
                StandardCopyOption.REPLACE_EXISTING);
        Files.copy(
                model.resolve("particles-1.bin"),
                model.resolve("particles-2.bin"),
                StandardCopyOption.REPLACE_EXISTING);
        String header = Files.readString(model.resolve("model.json"));
        Files.writeString(model.resolve("model.json"), header.replace("\n", "\r\n"));
        Reconstruction flow = ResultFolder.open(folder.resolve("a"));

        assertThatThrownBy(() -> flow.probe(0, Flows.point(4, 3)))
                .hasMessageContaining("field-0.bin: it belongs to another");
        assertThatThrownBy(() -> flow.storedParticles(2)).isInstanceOf(InputException.class);
        Files.writeString(model.resolve("model.json"), header.replace("\"density\": 1.0", "\"density\": 2.0"));
        assertThatThrownBy(() -> ResultFolder.open(folder.resolve("a"))).hasMessageContaining("damaged, or was edited");
    }

    @Test
    void overwritingKeepsAllThatAUserAdded() throws IOException {
        job("flow").run(TRACKS, SETTINGS);
        Path result = folder.resolve("flow");
        for (String name : List.of("model/notes.json", "model/mesh.bin", "volumes/speed.tif", "volumes/swirl.tif")) {
            Files.writeString(result.resolve(name), "mine");
        }
        Files.createDirectory(result.resolve("figures"));
        job("flow", Job.Permit.OVERWRITE).run(TRACKS, settings("speed"));

        assertThat(Stream.of("model/notes.json", "model/mesh.bin", "volumes/kept-speed.tif", "volumes/swirl.tif")
                        .map(result::resolve))
                .allSatisfy(file -> assertThat(file).hasContent("mine"));
        assertThat(result.resolve("figures")).isDirectory();
        assertThat(result.resolve("volumes/q.tif")).doesNotExist();
    }
}
