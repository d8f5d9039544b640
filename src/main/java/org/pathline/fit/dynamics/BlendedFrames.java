package org.pathline.fit.dynamics;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.pathline.fit.auto.AutoSteps;
import org.pathline.fit.estimator.FrameEstimate;
import org.pathline.fit.estimator.FramewiseEstimator;
import org.pathline.fit.estimator.SavedPlan;
import org.pathline.fit.estimator.TunedEstimator;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.Pass;
import org.pathline.fit.pressure.PressurePlan;
import org.pathline.fit.pressure.PressureStep;
import org.pathline.pipeline.FieldTiming;
import org.pathline.pipeline.Report;
import org.pathline.runtime.Stage;
import org.pathline.tracks.Box;

/** The frames of the automatic method, each blended with what the windows found. */
final class BlendedFrames {
    private final Stage<BlendedFrame> frames;
    private final Pass auto;
    private final Pass pass;

    BlendedFrames(AutoSteps steps, FlowScales scales, Box bounds) {
        auto = steps.last();
        FitContext context = auto.context();
        Windows windows = new Windows(steps, scales);
        // A window reads this far ahead of the blend.
        auto.states().remembering(Tiling.MOST_FRAMES / 2);
        frames = new Stage<>(context.frames(), frame -> {
                    List<Windows.Part> parts = windows.at(frame);
                    return BlendedFrame.of(
                            auto.states().get(frame), steps.plan().bias(context.time, frame), parts, bounds, context);
                })
                .keeping(auto.pooling().heldRadius());
        pass = Pass.of(
                context,
                Stage.transitory(context.frames(), frame -> frames.get(frame).state()),
                auto.pooling(),
                frame -> (samples, workers) -> frames.get(frame).overlaid().apply(auto.field(frame)),
                "Blending the fields");
    }

    Pass pass() {
        return pass;
    }

    /** Takes how the pressure is fitted to auto's accelerations, and how to the blend's. */
    TunedEstimator estimator(Record plan, Optional<PressurePlan> ofAuto, Optional<PressurePlan> ofBlend) {
        Optional<PressureStep> autoStep = ofAuto.map(chosen -> new PressureStep(auto, chosen));
        Optional<PressureStep> ownStep = ofBlend.map(chosen -> new PressureStep(pass, chosen));
        IntFunction<Optional<PressureStep>> pressure =
                frame -> frames.get(frame).ownPressure() ? ownStep : autoStep;
        return reporting(new FramewiseEstimator(
                plan, pass, pressure, frame -> frames.get(frame).bias()));
    }

    private TunedEstimator reporting(TunedEstimator estimator) {
        return new TunedEstimator() {
            @Override
            public SavedPlan plan() {
                return estimator.plan();
            }

            @Override
            public FieldTiming timing() {
                return estimator.timing();
            }

            @Override
            public double overlappingBytes(int samplesAFrame) {
                return 2 * estimator.overlappingBytes(samplesAFrame);
            }

            @Override
            public Supplier<List<FrameEstimate>> begin(int frame, int end) {
                Map<String, double[]> figures = frames.get(frame).figures();
                Supplier<List<FrameEstimate>> begun = estimator.begin(frame, end);
                return () -> List.of(begun.get().get(0).with(figures));
            }

            @Override
            public void describe(List<Map<String, double[]>> figures, Report report) {
                DynamicsReport.describe(figures, report);
            }
        };
    }
}
