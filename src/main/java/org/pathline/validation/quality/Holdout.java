package org.pathline.validation.quality;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pathline.analysis.Advection;
import org.pathline.analysis.Measurements;
import org.pathline.fit.Estimators;
import org.pathline.fit.Fitting;
import org.pathline.fit.FrameLoop;
import org.pathline.fit.MemorySink;
import org.pathline.fit.frames.FitContext;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Frames;
import org.pathline.tracks.Provenance;
import org.pathline.tracks.Tracks;
import org.pathline.trajectory.Verdict;

/**
 * Fits a flow again without some of its tracks, and carries those through it from each frame to the next.
 *
 * @param time at the start of each step
 * @param error the RMS distance from where they were measured, over the step's time; NaN where none could be tried
 * @param noise what the position noise alone would give; NaN if that is not known
 */
public record Holdout(double[] time, double[] error, double[] noise, double[] tracks) {
    static final int ONE_IN = 10;

    // A longer recording is tried at its start, in its middle and at its end.
    private static final int RUN_OF_STEPS = 12;

    /** Throws {@link InputException} if the tracks that are left give no flow. */
    static Holdout of(Reconstruction flow, Progress progress) {
        int steps = flow.timeline().size() - 1;
        int[] tried = IntStream.range(0, steps)
                .filter(step -> steps <= 3 * RUN_OF_STEPS
                        || step < RUN_OF_STEPS
                        || step >= steps - RUN_OF_STEPS
                        || Math.abs(2 * step + 1 - steps) < RUN_OF_STEPS)
                .toArray();
        Reconstruction without = fitWithout(flow, tried, progress);
        double variance = Arrays.stream(Measurements.noise(flow))
                .map(sigma -> sigma * sigma)
                .sum();
        double[] frames = flow.timeline().time();
        double[][] columns = Columns.ofRows(
                IntStream.of(tried)
                        .mapToObj(step -> {
                            double[] misses = squaredMisses(flow, without, step);
                            double span = frames[step + 1] - frames[step];
                            return new double[] {
                                frames[step],
                                Math.sqrt(Columns.finiteMean(misses)) / span,
                                Math.sqrt(2 * variance) / span,
                                misses.length
                            };
                        })
                        .toList(),
                4);
        return new Holdout(columns[0], columns[1], columns[2], columns[3]);
    }

    private static boolean isWithheld(long track) {
        return new SplittableRandom(track).nextInt(ONE_IN) == 0;
    }

    private static Reconstruction fitWithout(Reconstruction flow, int[] steps, Progress progress) {
        Settings settings = new Settings(
                Options.NONE
                        .withTexts(Settings.OPTIONS, flow.report().settings())
                        .without(Settings.THREADS)
                        .with(Settings.PRESSURE, false),
                flow.origin().mask(),
                flow.header().bodies().motions());
        Tracks kept = new Tracks(
                flow.timeline(),
                new Frames(flow.timeline().size(), index -> {
                    Measurements all = Measurements.of(flow, index);
                    return new Frame(all.track(), all.position())
                            .select(Columns.rowsWhere(all.size(), row -> !isWithheld(all.track()[row])));
                }),
                flow.units(),
                Provenance.generated("the tracks that are not withheld"));
        Fitting fitting = Fitting.tune(Estimators.of(settings.method()), FitContext.of(kept, settings, progress));
        MemorySink sink = new MemorySink();
        FrameLoop.run(
                fitting,
                IntStream.of(steps)
                        .flatMap(step -> IntStream.of(step, step + 1))
                        .distinct()
                        .toArray(),
                sink,
                frame -> {});
        return fitting.preview(sink);
    }

    /** Of the withheld tracks that are no outliers, and stay within the data. */
    private static double[] squaredMisses(Reconstruction flow, Reconstruction without, int step) {
        Measurements before = Measurements.of(flow, step);
        Measurements after = Measurements.of(flow, step + 1);
        IntUnaryOperator next = row -> after.rowOf(before.track()[row]);
        int[] rows = Columns.rowsWhere(
                before.size(),
                row -> isWithheld(before.track()[row])
                        && before.verdict()[row] == Verdict.GOOD
                        && next.applyAsInt(row) >= 0
                        && after.verdict()[next.applyAsInt(row)] == Verdict.GOOD);
        double[][] carried = new Advection(without)
                .carry(
                        Columns.select(before.position(), rows),
                        flow.timeline().time()[step],
                        flow.timeline().time()[step + 1]);
        return Arrays.stream(Columns.squaredDistances(
                        carried,
                        Columns.select(
                                after.position(), IntStream.of(rows).map(next).toArray())))
                .filter(Double::isFinite)
                .toArray();
    }
}
