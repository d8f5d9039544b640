package org.pathline.statistics;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.pathline.field.GradientRule;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Mask;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.pipeline.FieldTiming;
import org.pathline.pipeline.ModelHeader;
import org.pathline.pipeline.Origin;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Scales;
import org.pathline.pipeline.Settings;
import org.pathline.statistics.bins.Bins;
import org.pathline.tracks.Box;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Tracks;

/**
 * All that a recording gives when it is averaged.
 *
 * @param header of the mean flow
 * @param walls in the order of the bodies
 */
public record FlowStatistics(
        ModelHeader header, Optional<Mask> mask, Averages averages, List<MeanWall> walls, Report report) {
    /** The options of the fluid and the walls that apply. */
    public static final List<Option<?>> SETTINGS = List.of(
            Settings.FLUID,
            Settings.DENSITY,
            Settings.VISCOSITY,
            Settings.NOISE,
            Settings.OUTLIERS,
            Settings.BODIES,
            Settings.WALL,
            Settings.WALL_VELOCITY,
            StatisticsOptions.FIT_WALL,
            Settings.THREADS);

    // Default grids then have two voxels in the narrowest bin.
    private static final double BINS_A_RADIUS = 3;

    public static FlowStatistics of(Tracks tracks, Options options, Optional<Mask> mask, Progress progress) {
        long start = System.nanoTime();
        Bodies.Description described = new Settings(options, mask).bodies(tracks.dimensions());
        if (options.get(StatisticsOptions.FIT_WALL) && described.shapes().isBlank() && mask.isEmpty()) {
            throw new InputException("--fit-wall needs --bodies or --mask.");
        }
        Ensemble ensemble = new Ensemble(tracks, options, mask, progress);
        List<MeanWall> walls = MeanWall.of(ensemble);
        progress.update("Solving for the pressure", 0);
        Averages averages = new Averaging(ensemble, place -> isSolid(place, ensemble, walls)).averages();
        Report report = ensemble.report;
        report.settings().putAll(ensemble.options.describe(StatisticsOptions.OF_MEAN));
        report.settings().putAll(ensemble.options.describe(SETTINGS));
        report.seconds().put("averaging", (System.nanoTime() - start) / 1e9);
        return new FlowStatistics(header(averages.bins(), ensemble, described), mask, averages, walls, report);
    }

    private static boolean isSolid(double[] place, Ensemble ensemble, List<MeanWall> walls) {
        return walls.stream().anyMatch(wall -> ensemble.bodies.distance(wall.body() - 1, place) < wall.offset());
    }

    private static ModelHeader header(Bins bins, Ensemble ensemble, Bodies.Description bodies) {
        Box box = bins.bounds();
        Timeline timeline = new Timeline(LongStream.range(0, bins.phases()).toArray(), bins.times());
        return new ModelHeader(
                new Scales(box.centre(), box.diagonal(), 0, timeline.typicalStep()),
                timeline,
                ensemble.tracks.units(),
                box,
                BINS_A_RADIUS * Arrays.stream(bins.width()).min().orElseThrow(),
                bins.period() > 0 ? FieldTiming.EACH_FRAME : FieldTiming.ALL_FRAMES_POOLED,
                false,
                GradientRule.PATCHES,
                ensemble.fluid,
                bodies);
    }

    /** Takes the folder that it is saved in, if it is. */
    public Reconstruction flow(Optional<Path> folder) {
        return MeanFlow.of(header, report, averages, new Origin(folder, mask, List.of()));
    }
}
