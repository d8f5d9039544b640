package org.pathline.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pathline.field.FrameSamples;
import org.pathline.field.NoField;
import org.pathline.field.VelocitySamples;
import org.pathline.field.grid.Spline;
import org.pathline.field.patch.PatchCover;
import org.pathline.field.patch.PatchFitter;
import org.pathline.field.patch.PatchLayout;
import org.pathline.field.regularised.SeriesField;
import org.pathline.fit.estimator.Estimator;
import org.pathline.fit.estimator.FrameEstimate;
import org.pathline.fit.estimator.SavedPlan;
import org.pathline.fit.estimator.TunedEstimator;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.TuningFrames;
import org.pathline.fit.published.PublishedEstimator;
import org.pathline.geometry.Bodies;
import org.pathline.options.Option;
import org.pathline.pipeline.FieldTiming;
import org.pathline.pipeline.Settings;

/**
 * Uses all that the interface offers: blocks of several frames, and its own time derivative and pressure. The
 * velocity is the published method's. The other two are made up, so that a test can tell them from any that is derived.
 */
public final class BlockEstimator implements Estimator {
    public static final int BLOCK = 4;
    /** Without units: the time derivative of u, and the slope of the pressure along x. */
    public static final double SLOPE = 0.25;

    /** The first frame of each block that has been fitted. */
    public final List<Integer> fitted = new CopyOnWriteArrayList<>();

    private final Estimator published = new PublishedEstimator();

    private record Plan(SavedPlan velocity, double slope) {}

    @Override
    public List<Option<?>> options() {
        return published.options();
    }

    @Override
    public TunedEstimator tune(FitContext context, TuningFrames tuningFrames) {
        return new Tuned(context, published.tune(context, tuningFrames), SLOPE);
    }

    @Override
    public TunedEstimator follow(SavedPlan saved, FitContext context) {
        Plan plan = saved.as(Plan.class);
        return new Tuned(context, published.follow(plan.velocity, context), plan.slope);
    }

    private final class Tuned implements TunedEstimator {
        private final FitContext context;
        private final TunedEstimator velocity;
        private final double slope;

        Tuned(FitContext context, TunedEstimator velocity, double slope) {
            this.context = context;
            this.velocity = velocity;
            this.slope = slope;
        }

        @Override
        public SavedPlan plan() {
            return SavedPlan.of(new Plan(velocity.plan(), slope));
        }

        @Override
        public FieldTiming timing() {
            return velocity.timing();
        }

        @Override
        public int blockSize() {
            return BLOCK;
        }

        @Override
        public boolean givesTimeDerivative() {
            return true;
        }

        @Override
        public double overlappingBytes(int samplesAFrame) {
            return BLOCK * velocity.overlappingBytes(samplesAFrame);
        }

        @Override
        public Supplier<List<FrameEstimate>> begin(int first, int end) {
            fitted.add(first);
            List<FrameEstimate> frames = IntStream.range(first, end)
                    .mapToObj(frame -> velocity.begin(frame, frame + 1).get().get(0))
                    .toList();
            return () -> frames.stream().map(this::withOwnFields).toList();
        }

        private FrameEstimate withOwnFields(FrameEstimate frame) {
            if (frame.velocity().isEmpty()) {
                return new FrameEstimate(
                        frame.particles(),
                        frame.velocity(),
                        frame.support(),
                        0,
                        Optional.of(NoField.INSTANCE),
                        Optional.empty(),
                        Map.of());
            }
            double[][] places = frame.support().points();
            PatchCover cover = new PatchCover(
                    new PatchLayout(100, 0.3),
                    new FrameSamples(new VelocitySamples(places, places, places), Bodies.NONE),
                    context.workers);
            PatchFitter uniform = (samples, radius, walls) -> new SeriesField(2, new double[] {0, slope, 0, 0, 0, 0});
            return new FrameEstimate(
                    frame.particles(),
                    frame.velocity(),
                    frame.support(),
                    0,
                    Optional.of(cover.fit(uniform, context.workers)),
                    context.options.get(Settings.PRESSURE)
                            ? Optional.of(cover.integrate(
                                    uniform, Spline.zero(2), (ball, samples) -> 0, 0, frame.support(), context.workers))
                            : Optional.empty(),
                    Map.of());
        }
    }
}
