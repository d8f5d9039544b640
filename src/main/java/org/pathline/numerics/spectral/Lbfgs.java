package org.pathline.numerics.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.pathline.runtime.Workers;

/**
 * Nocedal's limited-memory BFGS with a preconditioner. The unknowns are tables of floats, which are worked on side by
 * side and summed in order.
 */
public final class Lbfgs {
    private static final int HISTORY = 5;
    private static final int MOST_BACKTRACKS = 12;
    // Armijo's share of the descent that the slope promises.
    private static final double SUFFICIENT = 1e-4;
    // Each new scale costs an application of the preconditioner.
    private static final int STEPS_A_SCALE = 4;

    /** What is minimised. */
    public interface Objective {
        /** Also writes the gradient. */
        double value(float[][][] point, float[][][] gradient);

        /** Writes the product of about the inverse of the Hessian and a vector. */
        void precondition(float[][][] vector, float[][][] product);
    }

    private record Pair(float[][][] step, float[][][] change, double curvature) {}

    private final Objective objective;
    private final float[][][] point;
    private final Workers workers;
    // The newest first.
    private final List<Pair> past = new ArrayList<>();
    private float[][][] gradient;
    private float[][][] next;
    private float[][][] step;
    private double value;
    // Of the objective along the step.
    private double slope;
    private double scale = 1;

    private Lbfgs(Objective objective, float[][][] point, Workers workers) {
        this.objective = objective;
        this.point = point;
        this.workers = workers;
        gradient = zeros();
        next = zeros();
        step = zeros();
        value = objective.value(point, gradient);
    }

    /** Moves a point downhill by so many steps, or until none descends. It calls back after each. */
    public static void minimise(Objective objective, float[][][] point, int steps, Runnable stepped, Workers workers) {
        Lbfgs search = new Lbfgs(objective, point, workers);
        for (int step = 0; step < steps && search.descend(step % STEPS_A_SCALE == 0); step++) {
            stepped.run();
        }
    }

    private boolean descend(boolean rescale) {
        findDirection();
        if (!takeStep()) {
            return false;
        }
        // The old gradient becomes its own change.
        float[][][] change = gradient;
        double curvature = sum(block -> {
            for (int row = 0; row < change[block].length; row++) {
                FloatRows.setSum(change[block][row], next[block][row], -1, change[block][row]);
            }
            return FloatRows.dot(change[block], step[block]);
        });
        gradient = next;
        next = change;
        if (curvature > 0) {
            past.add(0, new Pair(step, change, curvature));
            Pair free = past.size() > HISTORY ? past.remove(HISTORY) : new Pair(zeros(), zeros(), 0);
            step = free.step;
            next = free.change;
            if (rescale) {
                objective.precondition(change, next);
                scale = curvature / sum(block -> FloatRows.dot(change[block], next[block]));
            }
        }
        return true;
    }

    /** The two-loop recursion. Each pass also takes the product that the next one needs. */
    private void findDirection() {
        int pairs = past.size();
        double[] share = new double[pairs];
        double product = set(next, -1, gradient, pairs > 0 ? past.get(0).step : gradient);
        for (int k = 0; k < pairs; k++) {
            share[k] = product / past.get(k).curvature;
            product = add(next, -share[k], past.get(k).change, past.get(Math.min(k + 1, pairs - 1)).step);
        }
        objective.precondition(next, step);
        slope = set(step, scale, step, pairs > 0 ? past.get(pairs - 1).change : gradient);
        for (int k = pairs - 1; k >= 0; k--) {
            Pair pair = past.get(k);
            slope = add(step, share[k] - slope / pair.curvature, pair.step, k > 0 ? past.get(k - 1).change : gradient);
        }
    }

    /** Shortens the step to the minimum of a parabola until it descends enough. */
    private boolean takeStep() {
        for (int attempt = 0; attempt < MOST_BACKTRACKS && slope < 0; attempt++) {
            move(1);
            double reached = objective.value(point, next);
            if (reached <= value + SUFFICIENT * slope) {
                value = reached;
                return true;
            }
            move(-1);
            double least = -slope / (2 * (reached - value - slope));
            slope = set(step, least > 0.02 ? Math.min(0.5, least) : 0.02, step, gradient);
        }
        return false;
    }

    private void move(float direction) {
        workers.forEach(point.length, block -> FloatRows.addScaled(point[block], direction, step[block]));
    }

    /** Sets the target to a multiple of a term, and returns its product with another vector. */
    private double set(float[][][] target, double factor, float[][][] term, float[][][] other) {
        return sum(block -> {
            for (int row = 0; row < target[block].length; row++) {
                FloatRows.setScaled(target[block][row], (float) factor, term[block][row]);
            }
            return FloatRows.dot(target[block], other[block]);
        });
    }

    /** The same, but it adds. */
    private double add(float[][][] target, double factor, float[][][] term, float[][][] other) {
        return sum(block -> {
            FloatRows.addScaled(target[block], (float) factor, term[block]);
            return FloatRows.dot(target[block], other[block]);
        });
    }

    private double sum(IntToDoubleFunction ofBlock) {
        return workers.sum(point.length, ofBlock);
    }

    private float[][][] zeros() {
        return Arrays.stream(point)
                .map(block -> FloatRows.zeros(block.length, block[0].length))
                .toArray(float[][][]::new);
    }
}
