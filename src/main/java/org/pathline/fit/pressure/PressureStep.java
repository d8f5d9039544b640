package org.pathline.fit.pressure;

import java.util.Optional;
import java.util.function.Function;
import org.pathline.field.FrameSamples;
import org.pathline.field.Potential;
import org.pathline.field.PotentialFitter;
import org.pathline.field.Support;
import org.pathline.field.VelocitySamples;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.Pass;
import org.pathline.runtime.Stage;
import org.pathline.runtime.Workers;

/** Fits the pressure over the density to its gradient, frame by frame. Without units. */
public final class PressureStep {
    private final Forces forces;
    private final Stage<VelocitySamples> byFrame;
    private final PotentialFitter fitter;
    private final Workers workers;

    public PressureStep(Pass pass, PressurePlan plan) {
        forces = new Forces(pass, plan.viscosity());
        byFrame = Stage.transitory(pass.context().frames(), forces::at)
                .keeping(pass.pooling().heldRadius());
        fitter = plan.fitter().integrating();
        workers = pass.context().workers;
    }

    /** Gathers a frame's forces. What it returns fits them and reads no stage. It is empty if they are too few. */
    public Optional<Function<Support, Potential>> begin(int frame) {
        FrameSamples gradient = forces.pooled(frame, byFrame::get);
        return gradient.size() < FitContext.FEWEST_SAMPLES
                ? Optional.empty()
                : Optional.of(support -> fitter.fit(gradient, support, workers));
    }
}
