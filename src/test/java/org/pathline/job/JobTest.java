package org.pathline.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathline.Flows;
import org.pathline.Results;
import org.pathline.field.FieldValues;
import org.pathline.fit.BlockEstimator;
import org.pathline.fit.estimator.Estimator;
import org.pathline.fit.published.PublishedEstimator;
import org.pathline.geometry.Bodies;
import org.pathline.io.result.ModelFolder;
import org.pathline.io.result.ResultFolder;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.pipeline.FlowValues;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Scales;
import org.pathline.pipeline.Settings;
import org.pathline.runtime.Build;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Tracks;
import org.pathline.volume.VolumeOptions;

class JobTest {
    private static final int FRAMES = 14;
    private static final Settings PUBLISHED = Settings.published().with(Settings.PRESSURE_REFERENCE, List.of(4.0, 3.0));
    /** Some tracks have one sample, so their rows need the field's acceleration. Frames are numbered from 100. */
    private static final Tracks TRACKS =
            broken(Flows.vortices(200, FRAMES, 0.001).measured());

    @TempDir
    Path folder;

    private final BlockEstimator inBlocks = new BlockEstimator();

    private static Tracks broken(Tracks tracks) {
        Tracks broken = Flows.changed(
                tracks,
                (i, frame) -> frame.select(Columns.rowsWhere(
                        frame.size(), row -> frame.track()[row] % 5 != 0 || frame.track()[row] % FRAMES == i)));
        return new Tracks(
                new Timeline(
                        LongStream.range(100, 100 + FRAMES).toArray(),
                        tracks.timeline().time()),
                IntStream.range(0, FRAMES).mapToObj(broken::frame).toList(),
                tracks.units(),
                tracks.provenance());
    }

    private Job job(String name, Estimator estimator, Job.Permit... permits) {
        return new Job(folder.resolve(name), Set.of(permits), Progress.SILENT, method -> estimator);
    }

    private static Settings withoutVolumes() {
        return new Settings(PUBLISHED.options().with(VolumeOptions.VOLUMES, List.of()), Optional.empty());
    }

    @Test
    void shardsTakeWholeBlocksAndFitEachOnce() throws IOException {
        Job spread = job("spread", inBlocks);
        spread.prepare(TRACKS, withoutVolumes());

        assertThat(spread.blockStarts()).containsExactly(100, 104, 108, 112);
        assertThat(spread.shard(110, 200, Options.NONE)).isEqualTo(2);
        assertThat(spread.shard(0, 101, Options.NONE)).isEqualTo(4);
        assertThat(spread.shard(105, 107, Options.NONE)).isZero();
        assertThatThrownBy(() -> spread.merge(Options.NONE))
                .hasMessageContaining("8 frames")
                .hasMessageContaining("--frames 104:111");
        assertThat(spread.shard(102, 109, Options.NONE)).isEqualTo(8);
        spread.merge(Options.NONE);
        assertThat(inBlocks.fitted).containsExactly(12, 0, 4, 8);

        job("single", inBlocks).run(TRACKS, withoutVolumes());
        Results.assertSame(folder.resolve("spread"), folder.resolve("single"));
    }

    @Test
    void aBlockThatWasCutOffIsFittedAgainAndNoOther() throws IOException {
        Job job = job("resumed", inBlocks, Job.Permit.RESUME);
        job.prepare(TRACKS, withoutVolumes());
        job.shard(100, 113, Options.NONE);
        JobFolder unfinished = new JobFolder(job.result());
        for (int frame : new int[] {6, 7}) {
            Files.delete(unfinished.summary(frame));
            Files.delete(unfinished.rows(frame));
        }
        inBlocks.fitted.clear();

        assertThatThrownBy(() -> job.merge(Options.NONE)).hasMessageContaining("--frames 104:107");
        job.run(TRACKS, withoutVolumes());
        assertThat(inBlocks.fitted).containsExactly(4);

        job("single", inBlocks).run(TRACKS, withoutVolumes());
        Results.assertSame(folder.resolve("resumed"), folder.resolve("single"));
    }

    @Test
    void anEstimatorsOwnTimeDerivativeAndPressureAreWhatTheSavedFlowGives() {
        job("flow", inBlocks).run(TRACKS, withoutVolumes());
        Reconstruction flow = ResultFolder.open(folder.resolve("flow"));
        Scales scales = flow.header().scales();
        double slope = BlockEstimator.SLOPE * scales.speed() / scales.step();
        FlowValues values = flow.probe(0.5, new double[][] {{4, 6}, {3, 2}});
        double[][] convection = new FieldValues(values.velocity(), values.gradient()).convection();
        double[][] rate = Columns.plus(values.acceleration(), -1, convection);
        double pascal = flow.header().fluid().stressFactor();

        assertThat(rate[0]).containsOnly(new double[] {slope}, within(1e-9 * slope));
        assertThat(rate[1]).containsOnly(new double[] {0}, within(1e-9 * slope));
        assertThat(flow.probe(0.55, Flows.point(4, 3)).acceleration()[0][0])
                .as("between frames")
                .isCloseTo(slope, withinPercentage(2));
        assertThat(values.pressure())
                .containsExactly(new double[] {0, 2 * slope * pascal}, within(1e-6 * slope * pascal));
    }

    @Test
    void aShardFitsTheFramesThatItsRowsNeedAndReadingFitsNone() {
        Job job = job("flow", new PublishedEstimator());
        job.prepare(TRACKS, withoutVolumes());
        job.shard(105, 106, Options.NONE);
        JobFolder unfinished = new JobFolder(job.result());
        JobSink sink = new JobSink(
                unfinished,
                new ModelFolder(unfinished.draft(), 2),
                JobDescription.read(unfinished).fingerprint());

        assertThatThrownBy(() -> sink.field(9, Bodies.NONE)).isInstanceOf(InputException.class);
        assertThat(IntStream.range(0, FRAMES).filter(sink::holds)).containsExactly(3, 4, 5, 6, 7, 8);
    }

    @Test
    void theBuildIsInTheReportAndNoOtherTakesUpAJob() throws IOException {
        Job job = job("flow", inBlocks, Job.Permit.RESUME);
        job.prepare(TRACKS, withoutVolumes());
        Path description = new JobFolder(job.result()).description();
        String own = Files.readString(description);

        Files.writeString(description, own.replace(Build.CURRENT.id(), "0123456789"));
        assertThatThrownBy(() -> job.shard(100, 113, Options.NONE))
                .hasMessageContainingAll("build 0123456789", Build.CURRENT.toString());
        Files.writeString(description, "{\"version\": \"0.1.0\", \"tuning\": {\"plan\": 1}}");
        assertThatThrownBy(() -> job.run(TRACKS, withoutVolumes()))
                .hasMessageContaining("begun by Pathline 0.1.0, and only that");

        Files.writeString(description, own);
        job.run(TRACKS, withoutVolumes());
        assertThat(job.result().resolve("report.json"))
                .content()
                .contains("\"version\": \"" + Build.CURRENT.version(), "\"build\": \"" + Build.CURRENT.id());
    }
}
