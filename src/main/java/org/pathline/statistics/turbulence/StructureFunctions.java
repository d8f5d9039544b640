package org.pathline.statistics.turbulence;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.pathline.analysis.NumberTable;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.statistics.Ensemble;
import org.pathline.statistics.bins.Step;
import org.pathline.statistics.bins.Steps;
import org.pathline.statistics.links.Blockwise;
import org.pathline.statistics.links.Pairs;

/** The mean squared difference of the fluctuations of two particles, by their distance, and the dissipation. */
final class StructureFunctions {
    private static final double SAMPLED_LINKS = 3e5;
    private static final int NEAR_PARTNERS = 4;
    private static final int RANDOM_PARTNERS = 8;
    private static final int DECADES = 5;
    private static final int A_DECADE = 8;
    private static final int FEWEST_PAIRS = 100;
    // The relative error of the noise, which is most of what close pairs differ by.
    private static final double NOISE_ERROR = 0.05;
    // Kolmogorov's constant of the longitudinal structure function.
    private static final double KOLMOGOROV = 2;
    private static final int ITERATIONS = 40;

    private final double[][] noise;
    private final double widest;

    // Each is indexed [block][class of distance].
    private final double[][] pairs;
    private final double[][] squaredDistance;
    private final double[][] longitudinal;
    private final double[][] transverse;
    private final double[][] removed;

    private StructureFunctions(Ensemble ensemble, int blocks) {
        noise = ensemble.noise.matrix();
        widest = ensemble.tracks.bounds().diagonal();
        Supplier<double[][]> blank = () -> Columns.zeros(blocks, DECADES * A_DECADE);
        pairs = blank.get();
        squaredDistance = blank.get();
        longitudinal = blank.get();
        transverse = blank.get();
        removed = blank.get();
    }

    static NumberTable of(Ensemble ensemble) {
        Steps few = ensemble.steps.thinned(SAMPLED_LINKS);
        StructureFunctions sums = new StructureFunctions(ensemble, few.stream.blocks());
        Consumer<Step> pairing = step -> sums.add(step, (int) SAMPLED_LINKS / few.stream.steps() + 1);
        few.read("Pairing the particles", () -> pairing);
        return sums.table(ensemble.fluid.viscosity());
    }

    private void add(Step step, int most) {
        int size = step.links().size();
        Pairs.nearest(step.links(), most, NEAR_PARTNERS, (link, other) -> add(step, link, other));
        SplittableRandom random = new SplittableRandom(step.number());
        for (int link : Columns.spread(size, most)) {
            random.ints(RANDOM_PARTNERS, 0, size).forEach(other -> add(step, link, other));
        }
    }

    private void add(Step step, int link, int other) {
        double[] apart = Pairs.difference(step.links().position(), link, other);
        double distance = Vectors.length(apart);
        double place = A_DECADE * (DECADES + Math.log10(distance / widest));
        if (place >= 0 && place < DECADES * A_DECADE) {
            double[] direction = Vectors.times(1 / distance, apart);
            double[] difference = Pairs.difference(step.fluctuation(), link, other);
            double noiseAlong = 0;
            double noiseInAll = 0;
            for (int axis = 0; axis < direction.length; axis++) {
                noiseAlong += 2 * step.links().noiseGain() * direction[axis] * Vectors.dot(noise[axis], direction);
                noiseInAll += 2 * step.links().noiseGain() * noise[axis][axis];
            }
            double along = Math.pow(Vectors.dot(difference, direction), 2) - noiseAlong;
            int block = step.block();
            int row = (int) place;
            pairs[block][row]++;
            squaredDistance[block][row] += distance * distance;
            longitudinal[block][row] += along;
            transverse[block][row] += (Vectors.dot(difference, difference) - noiseInAll - along) / (apart.length - 1);
            removed[block][row] += noiseAlong;
        }
    }

    private NumberTable table(double viscosity) {
        double[] count = RowOps.times(Columns.filled(1, pairs.length, 1)[0], pairs, pairs[0].length);
        double[] distance = new Blockwise(squaredDistance, pairs).mean();
        double[] ofNoise = Vectors.times(NOISE_ERROR, new Blockwise(removed, pairs).mean());
        Blockwise along = new Blockwise(longitudinal, pairs);
        Blockwise across = new Blockwise(transverse, pairs);
        List<double[]> rows = new ArrayList<>();
        for (int row : Columns.rowsWhere(count.length, any -> count[any] >= FEWEST_PAIRS)) {
            double r = Math.sqrt(distance[row]);
            double sigma = Math.hypot(along.sigma()[row], ofNoise[row]);
            double rate = dissipation(along.mean()[row], r, viscosity);
            rows.add(new double[] {
                r,
                count[row],
                along.mean()[row],
                across.mean()[row],
                rate,
                sigma,
                Math.hypot(across.sigma()[row], ofNoise[row]),
                dissipation(Math.max(0, along.mean()[row]) + sigma, r, viscosity) - rate
            });
        }
        List<String> names = NumberTable.withSigmas(List.of("r", "pairs"), List.of("d_ll", "d_nn", "dissipation"));
        return new NumberTable("Structure functions", names, Columns.ofRows(rows, names.size()));
    }

    /** Inverts Batchelor's formula, which joins the viscous range to the inertial one. */
    static double dissipation(double structure, double distance, double viscosity) {
        double inertial = Math.pow(Math.max(0, structure) / KOLMOGOROV, 1.5) / distance;
        double viscous = 15 * viscosity * Math.max(0, structure) / (distance * distance);
        // With these two, it reads rate^(3/2) = viscous^(3/2) + inertial rate^(1/2).
        double rate = inertial + viscous;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            rate = Math.pow(Math.pow(viscous, 1.5) + inertial * Math.sqrt(rate), 2.0 / 3);
        }
        return rate;
    }
}
