package org.pathline.fit.pressure;

import java.util.Optional;
import java.util.function.Function;
import org.pathline.field.FrameSamples;
import org.pathline.field.Potential;
import org.pathline.field.Support;
import org.pathline.field.VelocityField;
import org.pathline.field.VelocitySamples;
import org.pathline.field.grid.Spline;
import org.pathline.field.regularised.PotentialFitter;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.Pass;
import org.pathline.numerics.Columns;
import org.pathline.runtime.Stage;
import org.pathline.runtime.Workers;

/** Fits the pressure over the density, frame by frame. Without units. */
public final class PressureStep {
    // The pressure is made of larger eddies than the acceleration, so a lag in time costs it about half as much.
    private static final double SLOWER = 0.25;

    private final Pass pass;
    private final PressurePlan plan;
    private final Forces forces;
    private final Stage<VelocitySamples> byFrame;
    private final PotentialFitter fitter;

    public PressureStep(Pass pass, PressurePlan plan) {
        this.pass = pass;
        this.plan = plan;
        forces = new Forces(pass, plan.forces());
        byFrame = Stage.transitory(pass.context().frames(), forces::at)
                .keeping(pass.pooling().heldRadius());
        fitter = new PotentialFitter(plan.fitter(), plan.keptShare());
    }

    /**
     * Gathers a frame's forces. What it returns fits them and reads no stage. It is empty if they are too few.
     *
     * @param bias the variance of the error that the accelerations share, over their own
     */
    public Optional<Function<Support, Potential>> begin(int frame, double bias) {
        FrameSamples gradient = forces.pooled(frame, byFrame::get);
        VelocityField field = pass.field(frame);
        // Only the share of the force that is acceleration has that bias.
        double share = Math.min(
                1,
                Columns.meanSquare(pass.states().get(frame).fit().accelerationToAverage())
                        / Columns.meanSquare(gradient.samples().velocity()));
        Workers workers = pass.context().workers;
        return gradient.size() < FitContext.FEWEST_SAMPLES
                ? Optional.empty()
                : Optional.of(support -> {
                    Spline known = plan.usesQ()
                            ? PoissonPressure.of(field, support, workers)
                            : Spline.zero(support.points().length);
                    return fitter.fit(
                            PoissonPressure.rest(gradient, known, workers),
                            known,
                            SLOWER * bias * (Double.isNaN(share) ? 0 : share),
                            support,
                            workers);
                });
    }
}
