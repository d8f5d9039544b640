package org.pathline.fit.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pathline.fit.frames.FitContext;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.numerics.spectral.Basis;
import org.pathline.numerics.spectral.Regions;

/** How far a tile's flow takes the place of the automatic method's, as withheld tracks decide. */
final class Shares {
    // How far a region's share is expected to lie from that of its frame.
    private static final double SCATTER = 0.25;
    // The standard deviation of a region, in particle spacings.
    private static final double REGION = 1.5;
    // In standard errors.
    private static final double SIGNIFICANT = 2;

    private final Trial trial;
    private final FlowScales scales;
    private final int dimensions;
    private final double[] ofFrame;

    /** Takes scales in cells. */
    Shares(Trial trial, FlowScales scales) {
        this.trial = trial;
        this.scales = scales;
        dimensions = scales.noise().length;
        ofFrame = IntStream.range(0, trial.frames()).mapToDouble(this::regress).toArray();
    }

    /** Of the whole tile in one frame; 0 unless the tile helps more than chance would. */
    double of(int frame) {
        return ofFrame[frame];
    }

    /** Large changes count less, or else the few at the faces of the data would decide for all. */
    private double regress(int frame) {

        double[] change = trial.values(Trial.Term.CHANGE, frame);
        if (change.length < FitContext.FEWEST_SAMPLES) {
            return 0;
        }
        double typical = Columns.median(change);
        double[] weight = Arrays.stream(change).map(own -> 1 / (own + typical)).toArray();
        double whole = Vectors.dot(weight, change);
        double share = Vectors.dot(weight, trial.values(Trial.Term.AGREEMENT, frame)) / whole;
        double[] scatter = Vectors.plus(trial.values(Trial.Term.AGREEMENT, frame), -share, change);
        RowOps.multiply(scatter, scatter, weight, weight.length);
        double doubt = SIGNIFICANT * Vectors.length(scatter) / whole;
        // It rises from 0 without a jump, or else the field would flicker from frame to frame.
        return share > doubt ? Math.min(1, share - doubt * doubt / share) : 0;
    }

    /** At each node: the regression on the samples nearby in space and time, drawn towards that on the whole frame. */
    Supplier<double[]> atNodes(int frame, Basis basis) {
        return () -> regressAtNodes(frame, basis);
    }

    private double[] regressAtNodes(int frame, Basis basis) {
        IntToDoubleFunction weight = other -> Math.exp(-0.5 * Math.pow(2 * (other - frame) / scales.memory(), 2));
        List<Integer> near = IntStream.range(0, trial.frames())
                .filter(other -> weight.applyAsDouble(other) > 0.01)
                .boxed()
                .toList();
        List<double[][]> terms = near.stream()
                .map(other -> {
                    double[] change = trial.values(Trial.Term.CHANGE, other);
                    double[] excess = Vectors.plus(trial.values(Trial.Term.AGREEMENT, other), -of(other), change);
                    return Columns.scaled(new double[][] {excess, change}, weight.applyAsDouble(other));
                })
                .toList();
        double[][] sums =
                Regions.sums(near.stream().map(trial::places).toList(), terms, REGION * scales.spacing(), basis);
        // A track's misses stay alike for a while, so they count as fewer.
        double firmness =
                scales.memory() * Columns.mean(trial.left(of(frame), frame)) / (dimensions * SCATTER * SCATTER);
        Arrays.setAll(
                sums[0],
                node -> Math.max(0, Math.min(1, of(frame) + sums[0][node] / (Math.max(0, sums[1][node]) + firmness))));
        return sums[0];
    }

    /**
     * The part of auto's squared error between the particles that a frame's share removes. Where the noise hides what
     * is left of the error, that is taken to be as large as it may.
     */
    double gain(int frame) {
        double[] left = trial.left(of(frame), frame);
        double doubt = Math.sqrt(Columns.spreadOf(new double[][] {left}) * left.length);
        double after = Math.max(0, RowOps.sum(left) - trial.sum(Trial.Term.NOISE, frame)) + doubt;
        double removed = Math.max(0, trial.sum(Trial.Term.MISS, frame) - RowOps.sum(left));
        return removed / (removed + after);
    }
}
