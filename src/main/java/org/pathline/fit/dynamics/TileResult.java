package org.pathline.fit.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.numerics.spectral.Basis;
import org.pathline.numerics.spectral.FloatRows;
import org.pathline.numerics.spectral.Interpolation;
import org.pathline.numerics.spectral.Regions;

/**
 * Reads off what a tile's fit has found. Its error shows in how far the flow moves when the withheld tracks join the
 * others: in a linear fit, the variance of that move is the fall in the variance of the error.
 */
final class TileResult {
    // A tenth of the tracks joins, and the variance falls about as their number to the power of 0.7.
    private static final double ERROR_OVER_MOVE = 14;
    // The standard deviation of the region over which the moves are averaged, in particle spacings.
    private static final double REGION = 0.7;
    // Where no particle is near, the variance tends to so many times its mean; that has the weight of so many
    // particles.
    private static final double FAR = 10;
    private static final double WEIGHT_OF_FAR = 0.01;

    private final Cost cost;
    private final TileFlow flow;
    private final Shares shares;
    private final FlowScales scales;
    private final double[][][] positionBefore;
    private final List<double[][]> velocityBefore;
    private final List<double[][]> accelerationBefore;

    /** Takes a flow that has not yet seen the withheld tracks. */
    TileResult(Cost cost, Shares shares, FlowScales scales) {
        this.cost = cost;
        this.shares = shares;
        this.scales = scales;
        flow = cost.flow;
        positionBefore = flow.position();
        velocityBefore = Stream.of(flow.velocity).map(Columns::copy).toList();
        accelerationBefore = flow.workers.map(flow.velocity.length, flow::acceleration);
    }

    /** Once it has seen them all. Empty where the tile does not help. */
    List<Optional<TileFrame>> frames(Tile tile, float[][][] amplitudes) {
        TileTracks.Selection all = flow.tracks.likeliest(bundle -> true, flow.velocity, scales, flow.workers);
        double[][][] velocity = all.infer(flow.velocity, LinkModel::velocity);
        double[][][] acceleration = all.infer(flow.velocity, LinkModel::acceleration);
        double[][][] variance = all.tabulate(LinkModel::positionVariance);
        return flow.workers.map(amplitudes.length, frame -> {
            if (!(shares.of(frame) > 0)) {
                return Optional.empty();
            }
            Observed observed = flow.tracks.frames.get(frame);
            double[][] ofField = flow.acceleration(frame);
            double[][] motion = Columns.beside(
                    Columns.plus(flow.position()[frame], -1, observed.position()),
                    Columns.plus(flow.velocity[frame], 1, velocity[frame]),
                    Columns.plus(ofField, 1, acceleration[frame]),
                    variance[frame]);
            double[] move = move(frame);
            int[] kept = observed.rows(false);
            double[] error = Vectors.times(ERROR_OVER_MOVE, Columns.select(move, kept));
            return Optional.of(flow.basis.with(own -> new TileFrame(
                    tile,
                    flow.basis,
                    amplitudes[frame],
                    observed.row(),
                    Arrays.stream(motion).map(TileResult::floats).toArray(float[][]::new),
                    shares.atNodes(frame, flow.basis),
                    localMean(error, Columns.select(observed.position(), kept), REGION * scales.spacing(), flow.basis),
                    new TileFrame.Figures(
                            shares.gain(frame),
                            cost.momentum.relativeResidual(frame, amplitudes, own),
                            ERROR_OVER_MOVE
                                    * Columns.meanSquare(Columns.plus(ofField, -1, accelerationBefore.get(frame)))
                                    / Columns.meanSquare(ofField),
                            // Until they joined, the withheld particles lay between the others.
                            1 + Columns.mean(Columns.select(move, observed.rows(true))) / Columns.mean(error),
                            Math.min(frame, amplitudes.length - 1 - frame) >= TileFlow.REACH))));
        });
    }

    /** The mean square of its components, at each particle. */
    private double[] move(int frame) {
        double[][] before = velocityBefore.get(frame);
        double[][] after = Columns.copy(before);
        new Interpolation(flow.basis.modes, positionBefore[frame]).sample(flow.rasters[frame], after);
        return Vectors.times(1.0 / before.length, Columns.squaredDistances(after, before));
    }

    /** At each node, of some values at the particles. */
    private static Supplier<double[]> localMean(double[] values, double[][] places, double width, Basis basis) {
        return () -> {
            double[][] terms = {values, Columns.filled(1, values.length, 1)[0]};
            double[][] sums = Regions.sums(List.<double[][]>of(places), List.<double[][]>of(terms), width, basis);
            double far = FAR * Columns.mean(values);
            Arrays.setAll(
                    sums[0],
                    node -> (Math.max(0, sums[0][node]) + WEIGHT_OF_FAR * far)
                            / (Math.max(0, sums[1][node]) + WEIGHT_OF_FAR));
            return sums[0];
        };
    }

    private static float[] floats(double[] values) {
        return FloatRows.of(values.length, i -> values[i]);
    }
}
