package org.pathline.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.field.Precision;
import org.pathline.field.Support;
import org.pathline.fit.dynamics.Forecast;
import org.pathline.fit.estimator.Estimator;
import org.pathline.fit.estimator.FrameEstimate;
import org.pathline.fit.estimator.TunedEstimator;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.FrameState;
import org.pathline.fit.frames.TuningFrames;
import org.pathline.fit.pressure.PressureDatum;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.FieldTiming;
import org.pathline.pipeline.FittedField;
import org.pathline.pipeline.FittedParticles;
import org.pathline.pipeline.Method;
import org.pathline.pipeline.ModelHeader;
import org.pathline.pipeline.ModelStore;
import org.pathline.pipeline.Origin;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.Box;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.trajectory.Kinematics;

/** A tuned estimator, whose estimates become the frames of a model, and at last the model with its report. */
public final class Fitting {
    private static final int TYPICAL_FRAMES = 3;

    private final FitContext context;
    final TunedEstimator estimator;
    private final PressureDatum datum;
    private final int[] typicalFrames;

    private Fitting(FitContext context, PressureDatum datum, TunedEstimator estimator, int[] typicalFrames) {
        this.context = context;
        this.datum = datum;
        this.estimator = estimator;
        this.typicalFrames = typicalFrames;
    }

    /** Tunes the method that the settings name, and fits all frames into a sink. */
    public static Reconstruction reconstruct(Tracks tracks, Settings settings, Progress progress, FrameSink sink) {
        return tune(Estimators.of(settings.method()), FitContext.of(tracks, settings, progress))
                .fitAll(sink);
    }

    /** Learns from the tracks whatever the settings leave open. */
    public static Fitting tune(Estimator estimator, FitContext context) {
        long start = System.nanoTime();
        requireEnough(context);
        Limits.check(context);
        Limits.requireHeap(context, estimator);
        PressureDatum datum = new PressureDatum(context);
        Report report = context.report;
        report.settings().putAll(context.options.describe(Settings.OF_ALL_METHODS));
        report.settings().putAll(context.options.describe(estimator.options()));
        TuningFrames tuningFrames = TuningFrames.of(context);
        OptionalInt mostActive = tuningFrames.mostActive();
        mostActive.ifPresent(frame -> report.estimated()
                .put("liveliest_frame", context.tracks.timeline().number()[frame]));
        TunedEstimator tuned = estimator.tune(context, tuningFrames);
        report.seconds().put("tuning", (System.nanoTime() - start) / 1e9);
        return new Fitting(context, datum, tuned, tuningFrames.spread(TYPICAL_FRAMES, context.frames() / 4));
    }

    /** Takes up a tuning that was made for the same tracks and settings. It reads only the frames that it needs. */
    public static Fitting follow(
            Estimator estimator, Tuning tuning, Tracks tracks, Settings settings, Progress progress) {
        FitContext context =
                new FitContext(tracks, settings, progress, tuning.scales(), tuning.shake(), tuning.report());
        return new Fitting(
                context, new PressureDatum(context), estimator.follow(tuning.plan(), context), tuning.typicalFrames());
    }

    public Tuning tuning() {
        return new Tuning(context.scales, context.report, context.shake, typicalFrames, estimator.plan(), blocks());
    }

    public Blocks blocks() {
        return new Blocks(context.frames(), estimator.blockSize());
    }

    public FitContext context() {
        return context;
    }

    public Reconstruction fitAll(FrameSink sink) {
        FrameLoop.run(this, Columns.allRows(context.frames()), sink, frame -> {});
        return finish(sink);
    }

    /** Begins a block. What it returns does the rest, and may run while the next block is begun. */
    Supplier<List<FittedFrame>> begin(int block) {
        long start = System.nanoTime();
        int first = blocks().first(block);
        Supplier<List<FrameEstimate>> begun = estimator.begin(first, blocks().end(block));
        long spent = System.nanoTime() - start;
        return () -> {
            long resumed = System.nanoTime();
            List<FrameEstimate> estimates = begun.get();
            long share = (spent + System.nanoTime() - resumed) / estimates.size();
            return blocks().framesOf(block)
                    .mapToObj(frame -> complete(frame, estimates.get(frame - first), System.nanoTime() - share))
                    .toList();
        };
    }

    private FittedFrame complete(int frame, FrameEstimate estimate, long start) {
        boolean ownsField = frame == 0 || estimator.timing() == FieldTiming.EACH_FRAME;
        Support support = estimate.support();
        PressureDatum.Referred pressure = estimate.pressure()
                .filter(potential -> ownsField)
                .map(potential -> datum.refer(potential, support))
                .orElse(PressureDatum.Referred.NONE);
        FittedField field = new FittedField(
                ownsField ? estimate.velocity().compact() : estimate.velocity(),
                estimate.timeDerivative(),
                pressure.pressure().compact(),
                estimate.sharedVariance(),
                ownsField ? support.compact() : support);
        Map<String, Long> counts = Diagnosis.count(estimate, context.workers);
        counts.put("frames_without_a_field", ownsField && field.velocity().isEmpty() ? 1L : 0L);
        Box bounds =
                ownsField && !field.velocity().isEmpty() ? Box.around(context.scales.outside(support.points())) : null;
        FrameState state = estimate.particles();
        Kinematics fit = state.fit();
        return new FittedFrame(
                new FittedParticles(
                        state.measured().track(),
                        state.verdict(),
                        fit.position(),
                        Precision.cut(fit.velocity(), Precision.SINGLE),
                        Precision.cut(fit.acceleration(), Precision.SINGLE),
                        Precision.cut(fit.positionVariance(), Precision.ROUGH),
                        Optional.of(Precision.cut(state.measured().position(), Precision.SINGLE + 1))),
                ownsField ? Optional.of(field) : Optional.empty(),
                new FrameSummary(
                        state.size(),
                        counts,
                        bounds,
                        pressure.regions(),
                        pressure.unreferenced(),
                        estimate.figures(),
                        (System.nanoTime() - start) / 1e9));
    }

    /** The flow of a sink that is still being filled, read by the fit's workers. It does not know its extent. */
    public Reconstruction preview(FrameSink sink) {
        return view(sink, Box.around(new double[context.dimensions][0]), Double.NaN, context.report);
    }

    /** The same round one frame that the sink holds. */
    Reconstruction preview(FrameSink sink, Box bounds) {
        return view(sink, bounds, Double.POSITIVE_INFINITY, context.report.copy());
    }

    /** The flow of a sink that holds every frame. It outlives the fit, so the fit's progress cannot cancel it. */
    public Reconstruction finish(FrameSink sink) {
        List<FrameSummary> frames =
                IntStream.range(0, context.frames()).mapToObj(sink::summary).toList();
        Report report = context.report.copy();
        frames.forEach(frame -> frame.counts().forEach(report::count));
        int[] filled =
                Columns.rowsWhere(frames.size(), frame -> frames.get(frame).bounds() != null);
        if (filled.length == 0) {
            throw new InputException("Too few usable tracks: no frame has the "
                    + FitContext.FEWEST_SAMPLES + " that a field needs. In all there are "
                    + context.tracks.lengths().tracks() + ", and these samples were left out: " + report.counts()
                    + ".");
        }
        int[] typical = IntStream.of(typicalFrames)
                .map(wanted -> IntStream.of(filled)
                        .reduce((best, frame) -> frame > wanted ? best : frame)
                        .orElseThrow())
                .distinct()
                .toArray();
        describePressure(frames, report);
        double radius = Diagnosis.inspect(
                context, IntStream.of(typical).mapToObj(frame -> sink.field(frame, context.bodies(frame))), report);
        estimator.describe(frames.stream().map(FrameSummary::figures).toList(), report);
        if (context.options.get(Settings.METHOD) == Method.AUTO && estimator.timing() == FieldTiming.EACH_FRAME) {
            int frame = typical[typical.length / 2];
            Forecast.describe(context, sink.field(frame, context.bodies(frame)), report);
        }
        Diagnosis.warnOfCounts(
                report, frames.stream().mapToLong(FrameSummary::samples).sum());
        report.seconds()
                .put(
                        "fitting",
                        frames.stream().mapToDouble(FrameSummary::seconds).sum());
        Box bounds = frames.stream()
                .flatMap(frame -> Stream.ofNullable(frame.bounds()))
                .reduce(Box::union)
                .orElseThrow();
        return view(sink, bounds, radius, report).cancelledBy(Progress.SILENT);
    }

    private void describePressure(List<FrameSummary> frames, Report report) {
        long mostRegions =
                frames.stream().mapToLong(FrameSummary::regions).max().orElse(0);
        if (mostRegions > 0) {
            frames.stream()
                    .filter(frame -> frame.bounds() != null && frame.regions() == 0)
                    .forEach(frame -> report.count("frames_without_pressure", 1));
            datum.describe(
                    mostRegions,
                    frames.stream().filter(FrameSummary::unreferenced).count(),
                    report);
        }
    }

    private Reconstruction view(ModelStore store, Box bounds, double patchRadius, Report report) {
        ModelHeader header = new ModelHeader(
                context.scales,
                context.tracks.timeline(),
                context.tracks.units(),
                bounds,
                patchRadius,
                estimator.timing(),
                context.options.get(Settings.INCOMPRESSIBLE),
                context.options.get(Settings.GRADIENT),
                context.fluid,
                context.bodyDescription);
        Origin origin = new Origin(
                Optional.empty(), context.mask, context.tracks.provenance().trackNames());
        return new Reconstruction(header, report, store, context.geometry, origin, context.workers);
    }

    private static void requireEnough(FitContext context) {
        Tracks tracks = context.tracks;
        boolean pooled = context.options.get(Settings.STEADY)
                || context.options.given(Settings.TIME_WINDOW).orElse(0) == Settings.ALL_FRAMES;
        // In a steady flow, one tracer that is followed for long does what many do at once.
        boolean longEnough = tracks.lengths().links() >= FitContext.FEWEST_SAMPLES;
        if (context.hasFewTracks() && !(pooled && longEnough)) {
            throw new InputException(tracks.provenance().source() + ": too few usable tracks. "
                    + tracks.lengths().linked()
                    + " of " + tracks.lengths().tracks() + " have two or more samples, and a field needs "
                    + FitContext.FEWEST_SAMPLES
                    + (longEnough ? ". If the flow is steady, give --steady to pool all frames." : "."));
        }
        if (context.isToldToPool() && context.wallsMove()) {
            throw new InputException(
                    "Frames cannot be pooled across a wall that moves. Leave out --steady and --time-window.");
        }
        Box box = tracks.bounds();
        for (int axis = 0; axis < tracks.dimensions(); axis++) {
            if (!(box.side(axis) > 0)) {
                throw new InputException(tracks.provenance().source() + ": every sample has the same "
                        + "xyz".charAt(axis) + ", so the tracks do not span a flow field.");
            }
        }
    }
}
