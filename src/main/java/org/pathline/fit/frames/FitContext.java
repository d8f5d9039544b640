package org.pathline.fit.frames;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Geometry;
import org.pathline.geometry.Mask;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.pipeline.Fluid;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Scales;
import org.pathline.pipeline.Settings;
import org.pathline.pipeline.ShakeRule;
import org.pathline.runtime.MemoryBudget;
import org.pathline.runtime.Workers;
import org.pathline.tracks.Box;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Frames;
import org.pathline.tracks.Tracks;
import org.pathline.trajectory.Verdict;

/** What the steps of one reconstruction share. Inside them nothing has a unit. */
public final class FitContext {
    /** A frame with fewer usable samples gets no field. */
    public static final int FEWEST_SAMPLES = 10;

    public final Tracks tracks;
    public final Options options;
    public final TimeLeft progress;
    public final Workers workers;
    public final MemoryBudget memory;
    public final Scales scales;

    /** What was taken off the tracks. */
    public final Shake shake;

    public final Report report;
    public final int dimensions;
    public final Fluid fluid;
    public final Bodies.Description bodyDescription;
    public final Geometry geometry;
    public final Optional<Mask> mask;
    /** Of each frame, in typical steps. */
    public final double[] time;

    // Weak, so that a stage goes when the steps that read it are done.
    private final List<WeakReference<TrackStage>> slowStages = new ArrayList<>();

    /** Takes up the scales and the report of an earlier tuning. */
    public FitContext(Tracks tracks, Settings settings, Progress progress, Scales scales, Shake shake, Report report) {
        this(
                tracks,
                settings,
                progress,
                scales,
                shake,
                report,
                scales.place(settings.bodies(tracks.dimensions()), settings.mask()),
                MemoryBudget.ofHeap());
    }

    public FitContext(
            Tracks tracks,
            Settings settings,
            Progress progress,
            Scales scales,
            Shake shake,
            Report report,
            Geometry geometry,
            MemoryBudget memory) {
        this.tracks = shake.removedFrom(tracks);
        this.shake = shake;
        this.progress = new TimeLeft(progress);
        this.scales = scales;
        this.report = report;
        this.geometry = geometry;
        mask = settings.mask();
        this.memory = memory;
        options = settings.options();
        workers = Settings.workers(options, progress);
        dimensions = tracks.dimensions();
        fluid = Fluid.of(options, tracks.units());
        bodyDescription = settings.bodies(dimensions);
        time = Arrays.stream(tracks.timeline().time()).map(scales::timeInside).toArray();
    }

    private FitContext(FitContext other, Tracks tracks) {
        this.tracks = tracks;
        shake = other.shake;
        progress = other.progress;
        scales = other.scales;
        report = other.report;
        geometry = other.geometry;
        mask = other.mask;
        memory = other.memory;
        options = other.options;
        workers = other.workers;
        dimensions = other.dimensions;
        fluid = other.fluid;
        bodyDescription = other.bodyDescription;
        time = other.time;
    }

    /** The same run, as if some tracks had not been measured. */
    public FitContext without(LongPredicate isLeftOut) {
        List<Frame> kept = new Frames(frames(), index -> {
            Frame frame = tracks.frame(index);
            return frame.select(Columns.rowsWhere(frame.size(), row -> !isLeftOut.test(frame.track()[row])));
        });
        return new FitContext(this, new Tracks(tracks.timeline(), kept, tracks.units(), tracks.provenance()));
    }

    /** For tracks that are still to be tuned on. */
    public static FitContext of(Tracks tracks, Settings settings, Progress progress) {
        Scales scales = Scales.of(tracks);
        Report report = Report.blank(tracks);
        boolean removed = settings.options().get(Settings.SHAKE) == ShakeRule.REMOVE;
        return new FitContext(
                tracks, settings, progress, scales, Shake.of(tracks, removed, scales, report, progress), report);
    }

    public int frames() {
        return time.length;
    }

    /** Whether all the tracks together are too few for the field of one instant. */
    public boolean hasFewTracks() {
        return !tracks.isSnapshots() && tracks.lengths().linked() < FEWEST_SAMPLES;
    }

    public Bodies bodies(int frame) {
        return geometry.at(time[frame]);
    }

    /** Whether a wall moves across itself. Each frame then has its own fluid, and none can be pooled. */
    public boolean wallsMove() {
        Box box = tracks.bounds();
        return geometry.movesWalls(time, Box.around(scales.inside(box.lattice(2))));
    }

    /** Whether the user asks for frames to be pooled. */
    public boolean isToldToPool() {
        return options.get(Settings.STEADY)
                || options.given(Settings.TIME_WINDOW).orElse(1) > 1;
    }

    /** A frame as it was measured. Only the samples inside bodies are judged yet. */
    public TrackFrame measured(int index) {
        Frame frame = tracks.frame(index);
        double[][] position = scales.inside(frame.position());
        Bodies bodies = bodies(index);
        Verdict[] verdict = new Verdict[frame.size()];
        Arrays.setAll(
                verdict,
                i -> !bodies.isEmpty() && bodies.contains(Columns.row(position, i)) ? Verdict.IN_BODY : Verdict.GOOD);
        return new TrackFrame(time[index], new Frame(frame.track(), position), verdict, Map.of());
    }

    /** Tasks that take each step that is {@link TrackStage#readingAhead} a frame further. They may run side by side. */
    public List<Runnable> readAhead() {
        return slowStages.stream()
                .flatMap(stage -> Stream.ofNullable(stage.get()))
                .map(TrackStage::readAhead)
                .toList();
    }

    void register(TrackStage slow) {
        slowStages.add(new WeakReference<>(slow));
    }
}
