package org.pathline.fit.frames;

import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.pathline.field.FieldFitter;
import org.pathline.field.FrameSamples;
import org.pathline.field.NoField;
import org.pathline.field.Support;
import org.pathline.field.VelocityField;
import org.pathline.field.VelocitySamples;
import org.pathline.field.regularised.Cells;
import org.pathline.numerics.Columns;
import org.pathline.runtime.Stage;

/** Step 2 or 4: the tracks after some fit, the samples that each frame pools of them, and the fields of those. */
public record Pass(
        FitContext context,
        Stage<FrameState> states,
        Stage<VelocitySamples> pooled,
        Stage<VelocityField> fields,
        Pooling pooling) {
    private static final double MOST_PINNED_SAMPLES = 3e5;

    /** Takes the fitter of each frame, and the step's name for the user. */
    public static Pass of(
            FitContext context,
            Stage<FrameState> states,
            Pooling pooling,
            IntFunction<FieldFitter> fitters,
            String name) {
        int frames = context.frames();
        Stage<VelocitySamples> samples =
                usableSamples(states.keeping(pooling.heldRadius())).keeping(pooling.heldRadius());
        boolean pins = pooling.poolsAllFrames()
                && pooling.framesAt(0, frames)
                                * context.tracks.frame(frames / 2).size()
                        <= MOST_PINNED_SAMPLES;
        if (pins) {
            // The checks and the pressure come back to these frames, and each return would cost a pass over all.
            states.pin(pooling.members(0, frames));
        }
        Stage<VelocitySamples> pooled = Stage.transitory(
                frames,
                frame -> pooling.gather(frame, context.time, other -> {
                    context.progress.update(name, (double) (pooling.poolsAllFrames() ? other : frame) / frames);
                    return samples.get(other);
                }));
        Stage<VelocityField> fields = new Stage<>(frames, frame -> {
            FrameSamples own = new FrameSamples(pooled.get(frame), context.bodies(frame));
            return own.size() < FitContext.FEWEST_SAMPLES
                    ? NoField.INSTANCE
                    : fitters.apply(frame).fit(own, context.workers);
        });
        // Unless their frames are pinned, the samples of all would take another pass to gather again.
        return new Pass(context, states, pooled.keeping(pooling.poolsAllFrames() && !pins ? 1 : 0), fields, pooling);
    }

    public static Stage<VelocitySamples> usableSamples(Stage<FrameState> states) {
        return Stage.transitory(
                states.frames(),
                frame -> states.get(frame).samples(states.get(frame).usableRows()));
    }

    public VelocityField field(int frame) {
        return fields.get(pooling.poolsAllFrames() ? 0 : frame);
    }

    /** Gathers a frame's samples. What it returns finds where they support the field, and reads no stage. */
    public Supplier<Support> support(int frame) {
        VelocitySamples samples = pooled.get(frame);
        if (samples.size() < FitContext.FEWEST_SAMPLES) {
            return () -> Support.none(context.dimensions);
        }
        double frames = pooling.framesAt(frame, context.frames());
        return () ->
                Support.of(frames == 1 ? samples.position() : Cells.distinctPlaces(samples, frames), context.workers);
    }

    /** The tracks, with the fields' velocities at their positions: the input of step 3. */
    public TrackStage carried() {
        states.pin();
        return TrackStage.readingAhead(context, frame -> {
            FrameState state = states.get(frame);
            return state.carriedBy(carrying(frame, state.fit().position()));
        });
    }

    /** Wide windows overlap so much that a few of their fields serve all the frames between. */
    double[][] carrying(int frame, double[][] places) {
        int[] ends = pooling.standIns(frame, context.frames());
        double[][] early = field(ends[0]).velocity(places, context.workers);
        if (ends[0] == ends[1]) {
            return early;
        }
        double[][] late = fields.keeping(1).get(ends[1]).velocity(places, context.workers);
        double[] time = context.time;
        return Columns.mix(
                Columns.orElse(early, late),
                Columns.orElse(late, early),
                (time[frame] - time[ends[0]]) / (time[ends[1]] - time[ends[0]]));
    }

    /** A field that {@link #carried} needs anyway, of this frame or one shortly before. */
    public VelocityField fieldNear(int frame) {
        return field(pooling.standIns(frame, context.frames())[0]);
    }
}
