package org.pathline.analysis;

import java.util.Arrays;
import java.util.Locale;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.pipeline.FlowValues;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.InputException;

/** Carries points through a flow by the classical Runge-Kutta rule. A point that leaves the data becomes NaN. */
public final class Advection {
    // A step is at most this many radians of the typical rotation or strain.
    private static final double LONGEST_TURN = 0.4;
    private static final int MOST_STEPS_A_FRAME = 8;
    // A steady flow has no end of its own.
    private static final int MOST_STEPS = 1_000_000;

    private final Reconstruction flow;
    private final int dimensions;

    public Advection(Reconstruction flow) {
        this.flow = flow;
        dimensions = flow.dimensions();
    }

    /**
     * The state at another time.
     *
     * @param state the position on each axis; then, if wanted, the deformation gradient row by row
     */
    public double[][] carry(double[][] state, double from, double to) {
        double[][] now = state;
        double time = from;
        while (time != to) {
            FlowValues values = probe(now, time);
            if (Arrays.stream(values.velocity()[0]).allMatch(Double::isNaN)) {
                return Columns.filled(state.length, values.size(), Double.NaN);
            }
            double rate = Math.sqrt(Columns.meanSquare(values.gradient())) * dimensions;
            double frame = flow.timeline().typicalStep();
            double longest = frame
                    / (rate > 0
                            ? Math.min(
                                    flow.header().allFramesPooled() ? Integer.MAX_VALUE : MOST_STEPS_A_FRAME,
                                    Math.ceil(rate * frame / LONGEST_TURN))
                            : 1);
            if (flow.header().allFramesPooled() && Math.abs(to - time) > MOST_STEPS * longest) {
                throw new InputException(String.format(
                        Locale.ROOT,
                        "This flow can be followed for %.3g %s at most.",
                        MOST_STEPS * longest,
                        flow.units().time()));
            }
            double next = Math.abs(to - time) < 1.001 * longest ? to : time + Math.copySign(longest, to - from);
            now = step(now, rates(now, values), time, next - time);
            time = next;
        }
        return now;
    }

    private double[][] step(double[][] state, double[][] first, double time, double step) {
        double[][] second = rates(Columns.plus(state, step / 2, first), time + step / 2);
        double[][] third = rates(Columns.plus(state, step / 2, second), time + step / 2);
        double[][] fourth = rates(Columns.plus(state, step, third), time + step);
        return Columns.plus(
                state, step / 6, Columns.plus(Columns.plus(first, 1, fourth), 2, Columns.plus(second, 1, third)));
    }

    private double[][] rates(double[][] state, double time) {
        return rates(state, probe(state, time));
    }

    /** One field for all frames can be followed past the end of its recording. */
    private FlowValues probe(double[][] state, double time) {
        return flow.probe(
                flow.header().allFramesPooled() ? flow.timeline().time()[0] : time, Arrays.copyOf(state, dimensions));
    }

    /** dx/dt = u, and dF/dt = (grad u) F. */
    private double[][] rates(double[][] state, FlowValues values) {
        double[][] deformation = new double[state.length - dimensions][values.size()];
        for (int entry = 0; entry < deformation.length; entry++) {
            for (int k = 0; k < dimensions; k++) {
                RowOps.addProduct(
                        deformation[entry],
                        values.gradient()[entry - entry % dimensions + k],
                        state[dimensions * (1 + k) + entry % dimensions],
                        values.size());
            }
        }
        return Columns.beside(values.velocity(), deformation);
    }
}
