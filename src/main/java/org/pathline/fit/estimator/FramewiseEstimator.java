package org.pathline.fit.estimator;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.pathline.field.Potential;
import org.pathline.field.Support;
import org.pathline.field.VelocityField;
import org.pathline.fit.frames.FrameState;
import org.pathline.fit.frames.Pass;
import org.pathline.fit.pressure.PressurePlan;
import org.pathline.fit.pressure.PressureStep;
import org.pathline.pipeline.FieldTiming;
import org.pathline.runtime.Lazy;
import org.pathline.trajectory.TrackFitter.Bias;

/** Gives the fields of a last {@link Pass} a frame at a time, with the pressure of its tracks' accelerations. */
public final class FramewiseEstimator implements TunedEstimator {
    // Two to three times what a run takes otherwise.
    private static final double BYTES_A_SAMPLE = 12_000;
    private static final double BYTES_A_POOLED_SAMPLE = 3_000;

    private final Record plan;
    private final Pass pass;
    private final IntFunction<Optional<PressureStep>> pressure;
    private final IntFunction<Bias> bias;
    private final Lazy<Support> supportOfAllFrames;

    /**
     * @param plan what its estimator needs to make the pass and the pressure again
     * @param bias of the track fit, in each frame
     */
    public FramewiseEstimator(Record plan, Pass pass, Optional<PressurePlan> pressure, IntFunction<Bias> bias) {
        this(plan, pass, forAllFrames(pressure.map(chosen -> new PressureStep(pass, chosen))), bias);
    }

    /** The same, where frames differ in how their pressure is found. */
    public FramewiseEstimator(
            Record plan, Pass pass, IntFunction<Optional<PressureStep>> pressure, IntFunction<Bias> bias) {
        this.plan = plan;
        this.pass = pass;
        this.bias = bias;
        this.pressure = pressure;
        supportOfAllFrames = new Lazy<>(() -> pass.support(0).get());
    }

    private static IntFunction<Optional<PressureStep>> forAllFrames(Optional<PressureStep> step) {
        return frame -> step;
    }

    @Override
    public SavedPlan plan() {
        return SavedPlan.of(plan);
    }

    @Override
    public FieldTiming timing() {
        return pass.pooling().poolsAllFrames() ? FieldTiming.ALL_FRAMES_POOLED : FieldTiming.EACH_FRAME;
    }

    @Override
    public double overlappingBytes(int samplesAFrame) {
        int otherFrames =
                Math.min(pass.context().frames() - 1, 2 * pass.pooling().heldRadius());
        return (BYTES_A_SAMPLE + BYTES_A_POOLED_SAMPLE * otherFrames) * samplesAFrame;
    }

    @Override
    public Supplier<List<FrameEstimate>> begin(int frame, int end) {
        boolean allFramesPooled = pass.pooling().poolsAllFrames();
        if (allFramesPooled) {
            pass.context()
                    .progress
                    .update(
                            "Fitting the tracks",
                            (double) frame / pass.context().frames());
        }
        FrameState particles = pass.states().get(frame);
        Supplier<Support> findSupport = allFramesPooled ? supportOfAllFrames : pass.support(frame);
        VelocityField velocity = pass.field(frame);
        Bias ofTracks = bias.apply(frame);
        Optional<Function<Support, Potential>> fitPressure = velocity.isEmpty() || (allFramesPooled && frame > 0)
                ? Optional.empty()
                : pressure.apply(frame).flatMap(step -> step.begin(frame, ofTracks.acceleration()));
        if (allFramesPooled && frame == 0) {
            // All that needs the pooled frames together has them now, and the fit of the pressure needs their room.
            supportOfAllFrames.get();
            pass.states().pin();
        }
        return () -> {
            Support support = findSupport.get();
            return List.of(new FrameEstimate(
                    particles,
                    velocity,
                    support,
                    ofTracks.velocity(),
                    Optional.empty(),
                    fitPressure.map(fit -> fit.apply(support)),
                    Map.of()));
        };
    }
}
