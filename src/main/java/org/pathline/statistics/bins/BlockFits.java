package org.pathline.statistics.bins;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.statistics.links.Blockwise;
import org.pathline.statistics.links.LinkStream;

/** The fit of the mean, applied block by block to the fluctuations and their products. */
public final class BlockFits {
    private final MeanFit mean;
    private final int dimensions;
    private final int pairs;
    private final boolean ownNoise;

    // Indexed [quantity][block][bin]. The quantities are 1, the noise gain that is left, fluctuations and products.
    private final double[][][] parts;
    private final double[] noiseSum;
    private long showingNoise;
    private long tracks;

    /** Takes whether each track is to show its own noise. */
    public BlockFits(Steps steps, MeanFit mean, boolean ownNoise) {
        this.mean = mean;
        this.ownNoise = ownNoise;
        dimensions = mean.bins.dimensions();
        pairs = dimensions * (dimensions + 1) / 2;
        parts = new double[2 + dimensions + pairs][steps.stream.blocks()][];
        noiseSum = new double[pairs];
        for (Run run : steps.read("Averaging the stresses", () -> new Run(steps.stream))) {
            RowOps.addScaled(noiseSum, 1, run.noise, 0, pairs);
            showingNoise += run.showing;
            tracks += run.starts;
        }
    }

    private final class Run implements Consumer<Step> {
        private final LinkStream stream;
        private final Moments moments = new Moments(mean.bins, mean.terms, MeanFit.DEGREE, parts.length);
        private final double[] noise = new double[pairs];
        private long showing;
        private long starts;

        Run(LinkStream stream) {
            this.stream = stream;
        }

        @Override
        public void accept(Step step) {
            Products products = Products.of(step, ownNoise);
            RowOps.addScaled(noise, 1, products.noise(), 0, pairs);
            showing += products.showing();
            starts += products.starts();
            int size = step.links().size();
            Placed placed = step.placed();
            double[][] values = Columns.beside(
                    Columns.filled(1, size, 1),
                    placed.ordered(Columns.beside(
                            new double[][] {products.gainLeft()}, step.fluctuation(), products.values())));
            double[] monomials = new double[mean.terms.count(MeanFit.DEGREE)];
            for (int i = 0; i < size; i++) {
                mean.terms.evaluate(placed.offset(), i, monomials);
                moments.add(placed.bin()[i], monomials, values, i);
            }
            if (stream.blockOf(step.number() + 1) > step.block()) {
                moments.widen();
                double[][] smooth = mean.smooth(moments, parts.length);
                IntStream.range(0, parts.length).forEach(quantity -> parts[quantity][step.block()] = smooth[quantity]);
                moments.clear();
            }
        }
    }

    /** Each unbroken piece counts. */
    public long tracks() {
        return tracks;
    }

    /** How many links have a track that shows their noise. */
    public long showingNoise() {
        return showingNoise;
    }

    /** The mean covariance of the position errors that those show, for each pair of axes. */
    public double[] noise() {
        return Vectors.times(1.0 / showingNoise, noiseSum);
    }

    /** What the first fit left of one component's mean. */
    public Blockwise correction(int axis) {
        return new Blockwise(parts[2 + axis], parts[0]);
    }

    /** Takes the position noise of the links that do not show their own. */
    public Blockwise stress(int pair, double noise) {
        return new Blockwise(Columns.plus(parts[2 + dimensions + pair], -noise, parts[1]), parts[0]);
    }

    /** By how much that noise lowers each stress. */
    public double[] noiseGain() {
        return new Blockwise(parts[1], parts[0]).mean();
    }
}
