package org.pathline.pipeline;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pathline.field.FieldFitter;
import org.pathline.field.NoField;
import org.pathline.field.Support;
import org.pathline.field.VelocityField;
import org.pathline.field.VelocitySamples;
import org.pathline.field.regularised.Cells;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.runtime.Stage;
import org.pathline.runtime.Workers;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;
import org.pathline.trajectory.TrackFitter;

/** What the steps of one reconstruction share, and the stages that both methods are built from. */
final class Run {
    /** A frame with fewer usable samples gets no field. */
    static final int FEWEST_SAMPLES = 10;

    private static final double MOST_PINNED_SAMPLES = 3e5;

    final Options options;
    final Scales scales;
    final Workers workers;
    final Progress progress;
    final Report report;
    final int dimensions;
    final Units units;
    final boolean snapshots;
    final Fluid fluid;
    final Bodies.Description description;
    final Bodies bodies;
    /** Of each frame, in typical steps. */
    final double[] time;

    private final Tracks tracks;
    // Weak, so that a shelf goes when the steps that read it are done.
    private final List<WeakReference<Shelf>> shelves = new ArrayList<>();

    Run(Tracks tracks, Settings settings, Progress progress, Scales scales, Report report) {
        this.tracks = tracks;
        this.progress = progress;
        options = settings.options();
        this.scales = scales;
        workers = Settings.workers(options, progress);
        this.report = report;
        dimensions = tracks.dimensions();
        units = tracks.units();
        snapshots = tracks.isSnapshots();
        fluid = Fluid.of(options, units);
        description = settings.bodies(dimensions);
        bodies = scales.place(description, settings.mask());
        time = Arrays.stream(tracks.timeline().time()).map(scales::timeInside).toArray();
    }

    /** The tracks after some step, the samples that each frame pools of them, and the fields of those. */
    record Pass(Stage<FrameState> states, Stage<VelocitySamples> pooled, Stage<VelocityField> fields, Pooling pooling) {
        boolean steady() {
            return pooling.steady();
        }

        VelocityField field(int frame) {
            return fields.get(steady() ? 0 : frame);
        }
    }

    int frames() {
        return time.length;
    }

    Stage<FrameState> measured() {
        return new Stage<>(frames(), this::measure);
    }

    Shelf shelved() {
        return new Shelf(frames(), this::measure);
    }

    /** A shelf whose frames take long enough to be worth reading ahead. */
    Shelf shelf(IntFunction<FrameState> compute) {
        Shelf shelf = new Shelf(frames(), compute);
        shelves.add(new WeakReference<>(shelf));
        return shelf;
    }

    List<Runnable> readAhead() {
        return shelves.stream()
                .flatMap(shelf -> Stream.ofNullable(shelf.get()))
                .map(Shelf::readAhead)
                .toList();
    }

    FrameState measure(int index) {
        Frame frame = tracks.frame(index);
        FrameState state =
                FrameState.unfitted(time[index], new Frame(frame.track(), scales.inside(frame.position())), bodies);
        return snapshots ? Snapshots.state(state, Columns.scaled(frame.velocity(), 1 / scales.speed())) : state;
    }

    /** Steps 1 and 3. */
    Stage<FrameState> fitTracks(Shelf states, TrackFitter fitter) {
        return Stage.passing(frames(), frame -> {
                    FrameState fitted = states.around(frame, fitter.reach()).fit(fitter, workers);
                    return bodies.isEmpty() ? fitted : fitted.outside(bodies);
                })
                .remembering(fitter.reach());
    }

    Stage<VelocitySamples> samples(Stage<FrameState> states) {
        return Stage.passing(
                frames(), frame -> states.get(frame).samples(states.get(frame).usableRows()));
    }

    /** Steps 2 and 4. */
    Pass fitFields(Stage<FrameState> states, Pooling pooling, FieldFitter fitter, String stageName) {
        return fitFieldsWith(states, pooling, frame -> fitter, stageName);
    }

    Pass fitFieldsWith(
            Stage<FrameState> states, Pooling pooling, IntFunction<FieldFitter> fitterOfFrame, String stageName) {
        Stage<VelocitySamples> samples = samples(states.keeping(pooling.steady() ? 0 : pooling.radius()))
                .keeping(pooling.steady() ? 0 : pooling.radius());
        if (pooling.steady()
                && pooling.framesAt(0, frames()) * tracks.frame(frames() / 2).size() <= MOST_PINNED_SAMPLES) {
            // The checks and the pressure come back to these frames, and each return would cost a pass over all.
            states.pin(pooling.members(0, frames()));
        }
        Stage<VelocitySamples> pooled = Stage.passing(
                frames(),
                frame -> pooling.gather(frame, time, other -> {
                    progress.update(stageName, (double) (pooling.steady() ? other : frame) / frames());
                    return samples.get(other);
                }));
        Stage<VelocityField> fields = new Stage<>(frames(), frame -> {
            VelocitySamples own = pooled.get(frame);
            return own.size() < FEWEST_SAMPLES
                    ? NoField.INSTANCE
                    : fitterOfFrame.apply(frame).fit(own, workers);
        });
        // Steady samples would take a pass over all frames to gather again.
        return new Pass(states, pooled.keeping(pooling.steady() ? 1 : 0), fields, pooling);
    }

    /** Fits a field of the last pass. What it returns adds the support, and reads no stage. */
    Supplier<FittedField> supported(Pass pass, int frame) {
        VelocitySamples pooled = pass.pooled.get(frame);
        if (pooled.size() < FEWEST_SAMPLES) {
            return () -> FittedField.none(dimensions);
        }
        double frames = pass.pooling.framesAt(frame, frames());
        VelocityField field = pass.field(frame);
        return () -> new FittedField(
                field,
                NoField.INSTANCE,
                0,
                Support.of(frames == 1 ? pooled.position() : Cells.distinctPlaces(pooled, frames), workers));
    }

    /** The tracks of a pass, with its fields' velocities at their positions: the input of step 3. */
    Shelf carried(Pass pass) {
        pass.states.pin();
        return shelf(frame -> {
            FrameState state = pass.states.get(frame);
            return state.carriedBy(pass.field(frame).velocity(state.fit().position(), workers));
        });
    }
}
