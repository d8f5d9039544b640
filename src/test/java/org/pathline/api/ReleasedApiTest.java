package org.pathline.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathline.analysis.Quantity;
import org.pathline.commands.OpenResult;
import org.pathline.commands.ReconstructFlow;
import org.pathline.field.GradientRule;
import org.pathline.geometry.Wall;
import org.pathline.io.InputOptions;
import org.pathline.io.TrackFiles;
import org.pathline.io.result.ResultFolder;
import org.pathline.options.Options;
import org.pathline.pipeline.FlowValues;
import org.pathline.pipeline.Method;
import org.pathline.pipeline.Particles;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.Box;
import org.pathline.tracks.Frame;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;
import org.pathline.volume.Grid;
import org.pathline.volume.VolumeOptions;
import org.pathline.volume.Volumes;
import org.scijava.Context;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;

/**
 * A program that uses every Java member of docs/api.md as version 0.1.0 released it, and nothing else of Pathline. It
 * lies in a package of its own, so it sees only what is public. Add to it, but never change what is there.
 */
class ReleasedApiTest {
    private static final int PARTICLES = 400;
    private static final int FRAMES = 7;
    private static final double DT = 0.05;
    /** The fluid turns as a solid about the origin, so its Q is the square of this. */
    private static final double SPIN = 2;

    @TempDir
    static Path folder;

    private static Path file;

    @BeforeAll
    static void writeTracks() throws IOException {
        Random random = new Random(1);
        List<String> rows = new ArrayList<>(List.of("track,frame,x,y"));
        for (int track = 0; track < PARTICLES; track++) {
            double radius = 10 * Math.sqrt(random.nextDouble());
            double start = 2 * Math.PI * random.nextDouble();
            for (int frame = 0; frame < FRAMES; frame++) {
                double angle = start + SPIN * DT * frame;
                rows.add(track + "," + frame + "," + (radius * Math.cos(angle) + 1e-4 * random.nextGaussian()) + ","
                        + (radius * Math.sin(angle) + 1e-4 * random.nextGaussian()));
            }
        }
        file = Files.write(folder.resolve("run.csv"), rows);
    }

    private static Tracks tracks() {
        return TrackFiles.read(
                file,
                Options.NONE
                        .with(InputOptions.DT, DT)
                        .with(InputOptions.LENGTH_UNIT, "mm")
                        .with(InputOptions.TIME_UNIT, "s"));
    }

    @Test
    void tracksAreRead() {
        Tracks tracks = tracks();
        Timeline timeline = tracks.timeline();
        Units units = tracks.units();
        Frame frame = tracks.frame(2);

        assertThat(tracks.dimensions()).isEqualTo(2);
        assertThat(timeline.size()).isEqualTo(FRAMES);
        assertThat(timeline.number()[2]).isEqualTo(2);
        assertThat(timeline.time()[2]).isCloseTo(2 * DT, within(1e-12));
        assertThat(List.of(units.length(), units.time())).containsExactly("mm", "s");
        assertThat(frame.track()).hasSize(PARTICLES);
        assertThat(frame.position()).hasDimensions(2, PARTICLES);
        assertThat(TrackFiles.read(file).timeline().time()[2]).isEqualTo(2);
        assertThatThrownBy(() -> TrackFiles.read(folder.resolve("missing.csv"))).isInstanceOf(InputException.class);
    }

    @Test
    void everyOptionTakesItsValue() {
        Options reading = Options.NONE
                .with(InputOptions.FORMAT, "table")
                .with(InputOptions.COLUMNS, "track=1")
                .with(InputOptions.PIXEL_SIZE, List.of(2.0))
                .with(InputOptions.FRAMES, List.of(1L, 5L))
                .with(InputOptions.BOX, new Box(new double[] {-8, -8}, new double[] {8, 8}))
                .with(InputOptions.MIN_LENGTH, 3);
        Tracks tracks = TrackFiles.read(file, reading);
        Settings auto = Settings.auto()
                .with(Settings.INCOMPRESSIBLE, true)
                .with(Settings.GRADIENT, GradientRule.BLENDED)
                .with(Settings.OVERLAP, 0.3)
                .with(Settings.THREADS, 1)
                .with(Settings.PRESSURE, true)
                .with(Settings.VISCOSITY, 0.0)
                .with(Settings.PRESSURE_REFERENCE, List.of(0.0, 0.0))
                .with(Settings.STEADY, true)
                .with(Settings.BODIES, "pipe:0,0,30")
                .with(Settings.WALL, Wall.NO_PENETRATION)
                .with(Settings.WALL_VELOCITY, List.of(0.0, 0.0))
                .with(Settings.TIME_WINDOW, Settings.ALL_FRAMES)
                .with(Settings.OUTLIERS, false)
                .with(Settings.NOISE, List.of(2e-4))
                .with(Settings.TRACK_SMOOTHING, 0.5)
                .with(Settings.LENGTH_SCALE, 20.0)
                .with(Settings.REGULARISATION, 1e-3)
                .with(Settings.PATCH_SAMPLES, 50)
                .with(Settings.CELL_SIZE, 0.0)
                .with(Settings.ROUNDS, 1);
        Settings published = Settings.auto()
                .with(Settings.METHOD, Method.PUBLISHED)
                .with(Settings.SHAPE, 0.01)
                .with(Settings.REFERENCE_POINTS, 6)
                .with(Settings.OVERSAMPLING, 5.0)
                .with(Settings.TRACK_OVERSAMPLING, 1.2);

        assertThat(tracks.timeline().number()).containsExactly(1, 2, 3, 4, 5);
        for (Settings settings : List.of(auto, published, Settings.published())) {
            assertThat(Pathline.reconstruct(tracks, settings)
                            .probe(3, new double[][] {{1}, {2}})
                            .gradient()[2][0])
                    .isCloseTo(SPIN * DT, withinPercentage(2));
        }
        assertThatThrownBy(() -> Settings.auto().with(Settings.DENSITY, -1.0)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> Settings.auto().with(Settings.SHAPE, 0.1)).isInstanceOf(InputException.class);
    }

    @Test
    void aFlowIsFittedAndRead() {
        Set<String> stages = ConcurrentHashMap.newKeySet();
        Progress progress = (stage, fraction) -> stages.add(stage);
        Reconstruction flow = Pathline.reconstruct(tracks(), Settings.auto().with(Settings.DENSITY, 998.0), progress);
        FlowValues here = flow.probe(2.5 * DT, new double[][] {{1, 4}, {2, 3}});
        Particles particles = flow.particles(3);
        Report report = flow.report();
        // For millimetres, in Pa.
        double stress = 998e-6 * SPIN * SPIN;

        assertThat(stages).isNotEmpty();
        assertThat(progress.cancelled()).isFalse();
        assertThat(List.<Object>of(
                        flow.dimensions(), flow.timeline().size(), flow.units().length()))
                .containsExactly(2, FRAMES, "mm");
        assertThat(here.position()[1][0]).isEqualTo(2);
        assertThat(here.velocity()[0][0]).isCloseTo(-2 * SPIN, withinPercentage(1));
        assertThat(here.gradient()[2][0]).isCloseTo(SPIN, withinPercentage(1));
        assertThat(here.acceleration()[1][0]).isCloseTo(-2 * SPIN * SPIN, withinPercentage(2));
        assertThat(here.pressure()[1] - here.pressure()[0]).isCloseTo(stress * (25 - 5) / 2, withinPercentage(2));
        assertThat(here.pressureGradient()[0][1]).isCloseTo(4 * stress, withinPercentage(2));
        assertThat(here.sigma()[0][0]).isBetween(1e-7, 0.05);
        assertThat(particles.track())
                .hasSize(PARTICLES)
                .isEqualTo(flow.tracksAt(2.5 * DT).track());
        assertThat(particles.outlier()).contains(false);
        assertThat(particles.values().velocity()).hasDimensions(2, PARTICLES);
        assertThat(report.estimated()).containsKey("noise");
        assertThat(report.counts()).containsEntry("frames_without_a_field", 0L);
        assertThat(report.quality().get("withheld_relative_error")).isLessThan(0.01);
        assertThat(report.warnings()).noneMatch(warning -> warning.contains("under-resolved"));
    }

    @Test
    void aSavedResultGivesVolumes() throws Exception {
        Path result = folder.resolve("flow");
        try (Context context = new Context(CommandService.class)) {
            CommandService commands = context.service(CommandService.class);
            commands.run(
                            ReconstructFlow.class,
                            true,
                            "options",
                            "tracks=[%s] out=[%s] dt=%s volumes=none".formatted(file, result, DT))
                    .get();
            CommandModule opened = commands.run(
                            OpenResult.class, true, "options", "result=[%s] volumes=q".formatted(result))
                    .get();

            assertThat(opened.getOutput("flow")).isInstanceOf(Reconstruction.class);
            assertThat(opened.getOutput("grid")).isInstanceOf(Grid.class);
            assertThat(((Map<?, ?>) opened.getOutput("volumes")).get(Quantity.Q.key()))
                    .isInstanceOf(RandomAccessibleInterval.class);
        }
        Reconstruction flow = ResultFolder.open(result);
        Grid grid = Grid.covering(
                flow,
                Options.NONE
                        .with(VolumeOptions.VOLUMES, List.of(Quantity.Q))
                        .with(VolumeOptions.GRID_SPACING, List.of(2.0))
                        .with(VolumeOptions.GRID_BOUNDS, new Box(new double[] {-4, -2}, new double[] {4, 2}))
                        .with(VolumeOptions.TIME_STEP, 2 * DT)
                        .with(VolumeOptions.TIME_RANGE, List.of(DT, 3 * DT)));
        RandomAccessibleInterval<FloatType> q = Volumes.of(flow, Quantity.Q, grid);

        assertThat(grid.origin()).containsExactly(-4, -2);
        assertThat(grid.spacing()).containsExactly(2, 2);
        assertThat(grid.size()).containsExactly(5, 3);
        assertThat(grid.times()).hasSize(2);
        assertThat(Grid.covering(flow).times()).hasSize(FRAMES);
        assertThat(q.dimensionsAsLongArray()).containsExactly(5, 3, 1, 1, 2);
        assertThat(q.getAt(1, 1, 0, 0, 1).getRealDouble()).isCloseTo(SPIN * SPIN, withinPercentage(1));
    }

    @Test
    void theQuantitiesKeepTheirNames() {
        assertThat(Stream.of(
                                Quantity.VELOCITY,
                                Quantity.SPEED,
                                Quantity.GRADIENT,
                                Quantity.STRAIN,
                                Quantity.STRAIN_MAGNITUDE,
                                Quantity.PRINCIPAL_STRAIN,
                                Quantity.ROTATION,
                                Quantity.VORTICITY,
                                Quantity.ENSTROPHY,
                                Quantity.Q,
                                Quantity.LAMBDA2,
                                Quantity.SWIRL,
                                Quantity.HELICITY,
                                Quantity.DISSIPATION,
                                Quantity.DIVERGENCE,
                                Quantity.ACCELERATION,
                                Quantity.PRESSURE,
                                Quantity.PRESSURE_GRADIENT,
                                Quantity.UNCERTAINTY,
                                Quantity.FTLE)
                        .map(Quantity::key)
                        .collect(Collectors.joining(" ")))
                .isEqualTo("velocity speed gradient strain strain-magnitude principal-strain rotation vorticity "
                        + "enstrophy q lambda2 swirl helicity dissipation divergence acceleration pressure "
                        + "pressure-gradient uncertainty ftle");
        assertThat(Quantity.VELOCITY.channels(3)).containsExactly("u", "v", "w");
    }
}
