package org.pathline.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.field.VelocitySamples;
import org.pathline.runtime.Lazy;
import org.pathline.runtime.Workers;
import org.pathline.tracks.Box;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;

/**
 * Internal: a tuned pipeline. It gives the same frames in any order and in any process, and gives them fastest in
 * ascending order.
 */
public final class Fitting {
    private final Tracks tracks;
    private final Run run;
    private final Run.Pass pass;
    private final Tuning tuning;
    private final PressureStep pressure;
    private final Lazy<FittedField> steadyField;

    private Fitting(Tracks tracks, Run run, Run.Pass pass, Tuning tuning) {
        this.tracks = tracks;
        this.run = run;
        this.pass = pass;
        this.tuning = tuning;
        pressure = new PressureStep(run, pass, tuning.pressure);
        steadyField = new Lazy<>(() -> run.supported(pass, 0).get());
    }

    /** Learns from the tracks whatever the settings leave open. */
    public static Fitting tune(Tracks tracks, Settings settings, Progress progress) {
        long start = System.nanoTime();
        requireEnough(tracks);
        Run run = new Run(tracks, settings, progress, Scales.of(tracks), Report.blank(tracks, settings));
        LivelyFrames lively = LivelyFrames.of(run, tracks);
        lively.liveliest()
                .ifPresent(frame -> run.report
                        .estimated()
                        .put("liveliest_frame", tracks.timeline().number()[frame]));
        AutoPlan.Begun auto = run.options.get(Settings.METHOD) == Method.AUTO ? AutoMethod.plan(run, lively) : null;
        Run.Pass pass = auto != null ? auto.pass() : PublishedMethod.plan(run);
        PressurePlan pressure = run.options.get(Settings.PRESSURE)
                ? PressurePlan.learn(run, pass, lively).orElse(null)
                : null;
        run.report.seconds().put("tuning", (System.nanoTime() - start) / 1e9);
        return new Fitting(
                tracks,
                run,
                pass,
                new Tuning(
                        run.scales,
                        run.report,
                        auto != null ? auto.plan() : null,
                        pressure,
                        lively.liveliest().orElse(run.frames() / 2)));
    }

    /** Takes up a tuning that was made for the same tracks and settings. It reads only the frames that it needs. */
    public static Fitting following(Tuning tuning, Tracks tracks, Settings settings, Progress progress) {
        Run run = new Run(tracks, settings, progress, tuning.scales, tuning.report);
        return new Fitting(
                tracks, run, tuning.method != null ? tuning.method.follow(run) : PublishedMethod.plan(run), tuning);
    }

    public Tuning tuning() {
        return tuning;
    }

    /** Work that runs beside the fit takes its threads from these, so that the limit holds for both. */
    public Workers workers() {
        return run.workers;
    }

    /** Whether all frames share the field of frame 0. */
    public boolean isSteady() {
        return pass.steady();
    }

    /** How many other frames are held for the field of one. */
    public int pooledFrames() {
        return pass.steady() ? 0 : Math.min(run.frames() - 1, 2 * pass.pooling().radius());
    }

    /** Tasks that take the early steps a frame further. They may run beside one another and beside {@link #begin}. */
    public List<Runnable> readAhead() {
        return run.readAhead();
    }

    /** Fits a frame's velocity. What it returns does the rest, and may run while the next frame is begun. */
    public Supplier<FittedFrame> begin(int frame) {
        long start = System.nanoTime();
        if (pass.steady()) {
            run.progress.update("Fitting the tracks", (double) frame / run.frames());
        }
        FrameState state = pass.states().get(frame);
        Supplier<FittedField> field = pass.steady() ? steadyField : run.supported(pass, frame);
        boolean hasOwnField = !pass.field(frame).isEmpty() && (frame == 0 || !pass.steady());
        VelocitySamples forces = hasOwnField ? pressure.forces(frame) : VelocitySamples.none(run.dimensions);
        long spent = System.nanoTime() - start;
        return () -> {
            long resumed = System.nanoTime();
            return complete(frame, state, field.get(), forces, resumed - spent);
        };
    }

    private FittedFrame complete(int frame, FrameState state, FittedField used, VelocitySamples forces, long start) {
        Optional<FittedField> field = frame == 0 || !pass.steady() ? Optional.of(used) : Optional.empty();
        Optional<FittedField> filled = field.filter(own -> !own.field().isEmpty());
        PressureStep.Result potential =
                filled.map(own -> pressure.fit(forces, own)).orElse(PressureStep.Result.NONE);
        Map<String, Long> counts = Diagnosis.count(state, used, run.workers);
        counts.put("frames_without_a_field", field.isPresent() && filled.isEmpty() ? 1L : 0L);
        if (filled.isPresent() && tuning.pressure != null && potential.regions() == 0) {
            counts.put("frames_without_pressure", 1L);
        }
        Box bounds = filled.map(
                        own -> Box.around(run.scales.outside(own.support().points())))
                .orElse(null);
        double sharedVariance = tuning.method != null ? tuning.method.sharedVariance(run, frame) : 0;
        return new FittedFrame(
                FittedParticles.of(state),
                field.map(own -> own.with(potential.potential(), sharedVariance)),
                new FrameSummary(
                        state.size(),
                        counts,
                        bounds,
                        potential.regions(),
                        potential.unreferenced(),
                        (System.nanoTime() - start) / 1e9));
    }

    /** The flow of a store that is still being filled. It can be probed, but does not know its extent. */
    public Reconstruction preview(ModelStore store) {
        return view(store, Box.around(new double[run.dimensions][0]), Double.NaN, run.report);
    }

    /** The flow of a store that holds every frame. */
    public Reconstruction finish(List<FrameSummary> frames, ModelStore store) {
        Report report = run.report.copy();
        frames.forEach(frame -> frame.counts().forEach(report::count));
        int typical = IntStream.range(0, frames.size())
                .filter(frame -> frames.get(frame).bounds() != null)
                .reduce((best, frame) -> frame > tuning.typicalFrame ? best : frame)
                .orElseThrow(() -> new InputException("Too few usable tracks: no frame has the " + Run.FEWEST_SAMPLES
                        + " that a field needs. In all there are "
                        + tracks.lengths().tracks() + ", and these samples were left out: " + report.counts() + "."));
        pressure.describe(frames, report);
        FittedField field = store.field(typical, run.bodies);
        double radius = field.field().typicalRadius() * run.scales.length();
        report.estimated().put("patch_radius", radius);
        Diagnosis.inspect(run, field, report);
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
        return view(store, bounds, radius, report);
    }

    private Reconstruction view(ModelStore store, Box bounds, double patchRadius, Report report) {
        ModelHeader header = new ModelHeader(
                run.scales,
                tracks.timeline(),
                tracks.units(),
                bounds,
                patchRadius,
                pass.steady(),
                run.options.get(Settings.INCOMPRESSIBLE),
                run.options.get(Settings.GRADIENT),
                run.fluid,
                run.description);
        return new Reconstruction(header, report, store, run.bodies, run.workers);
    }

    private static void requireEnough(Tracks tracks) {
        if (!tracks.isSnapshots() && tracks.lengths().linked() < Run.FEWEST_SAMPLES) {
            throw new InputException(tracks.provenance().source() + ": too few usable tracks. "
                    + tracks.lengths().linked()
                    + " of " + tracks.lengths().tracks() + " have two or more samples, and a field needs "
                    + Run.FEWEST_SAMPLES
                    + ".");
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
