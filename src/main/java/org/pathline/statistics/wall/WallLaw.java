package org.pathline.statistics.wall;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pathline.numerics.Chance;
import org.pathline.numerics.Cholesky;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;

/**
 * The slope of the mean velocity at a no-slip wall. Where eddies bend the profile, it is a y + b y^4 up to nine wall
 * units. Elsewhere it is a cubic, as far from the wall as that fits.
 */
public final class WallLaw {
    private static final int[] TURBULENT = {1, 4};
    private static final int[] LAMINAR = {1, 2, 3};
    // The distance times the speed over the viscosity, at nine wall units.
    private static final double SUBLAYER = 72;
    // Just beyond that, eddies carry about a third of the stress in a turbulent flow, and nothing in a laminar one.
    private static final double CARRIED = 0.1;
    private static final int LAYERS_BEYOND = 4;
    // By so much the turbulent law misses Reichardt's and Musker's profiles.
    private static final double LAW_ERROR = 0.02;
    // In standard deviations: a slope that moves by less, when the cubic's reach is halved, is taken.
    private static final double SETTLED = 2;
    private static final int SPARE_LAYERS = 2;
    private static final int NEWTON_STEPS = 6;

    private final Layers layers;
    private final boolean free;
    private final double[] speed;
    private final double[] variance;
    private final int sublayer;
    private final int[] powers;

    /**
     * What the law gives.
     *
     * @param slope of the velocity, with three components, as has its sigma
     * @param offset of the wall into the fluid; 0 unless it was free
     */
    public record Fit(double[] slope, double[] sigma, double offset, double sigmaOffset, boolean free) {}

    /** The weights of the layers' velocities in the slope and in the velocity at the offset. */
    private record Weights(double[] ofSlope, double[] ofSlip, double offset, double misfit) {
        double slope(double[] velocity) {
            return Vectors.dot(ofSlope, velocity);
        }
    }

    private WallLaw(Layers layers, double viscosity, boolean free) {
        this.layers = layers;
        this.free = free;
        double[] direction = layers.direction();
        speed = layers.velocity(direction).mean();
        variance = smoothedVariance(direction);
        double wall = free ? layers.start : 0;
        int inside = 0;
        while (inside < speed.length && (layers.distance[inside] - wall) * speed[inside] <= SUBLAYER * viscosity) {
            inside++;
        }
        sublayer = inside;
        double[] eddies = layers.shearStress(direction).mean();
        double carried = IntStream.range(inside, Math.min(speed.length, inside + LAYERS_BEYOND))
                .mapToDouble(layer -> -eddies[layer] * (layers.distance[layer] - wall) / (viscosity * speed[layer]))
                .average()
                .orElse(0);
        powers = carried > CARRIED ? TURBULENT : LAMINAR;
    }

    /** Empty if too few layers lie near enough. Takes whether the wall may be elsewhere than it was given. */
    public static Optional<Fit> fit(Layers layers, double viscosity, boolean free) {
        return layers.size() == 0 ? Optional.empty() : new WallLaw(layers, viscosity, free).fit();
    }

    /** That of one layer is too uncertain to weigh it by. */
    private double[] smoothedVariance(double[] direction) {
        double[] sigma = layers.sigma(direction);
        double[] ofLink = new double[sigma.length];
        Arrays.setAll(ofLink, layer -> sigma[layer] * sigma[layer] * layers.count[layer]);
        double least = 1e-12 * Columns.meanSquare(speed);
        return IntStream.range(0, sigma.length)
                .mapToDouble(layer -> least
                        + Columns.finiteMean(Arrays.copyOfRange(
                                        ofLink, Math.max(0, layer - 2), Math.min(sigma.length, layer + 3)))
                                / layers.count[layer])
                .toArray();
    }

    private Optional<Fit> fit() {
        boolean turbulent = powers.length == TURBULENT.length;
        int unknowns = powers.length + (free ? 1 : 0);
        int fewest = unknowns + SPARE_LAYERS;
        int used = turbulent ? sublayer : layers.size();
        if (used < fewest || !Arrays.stream(variance, 0, used).allMatch(value -> value > 0)) {
            return Optional.empty();
        }
        while (used > fewest && !(weights(used).misfit < Chance.chiSquareAbove(used - unknowns))) {
            used--;
        }
        Weights weights = weights(used);
        Weights wider = weights;
        // A cubic that only just fits has a bias well above its scatter. Halving its reach shows that, and cuts it.
        for (boolean settled = turbulent; !settled && used > fewest; ) {
            double half = (layers.distance[used - 1] + layers.distance[0]) / 2;
            while (used > fewest && layers.distance[used - 1] > half) {
                used--;
            }
            wider = weights;
            weights = weights(used);
            settled = Math.abs(weights.slope(speed) - wider.slope(speed))
                    < SETTLED * sigma(weights.ofSlope, layers.direction());
        }
        double[] slope = new double[3];
        double[] sigma = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double[] direction = Columns.identity(3)[axis];
            double[] mean = layers.velocity(direction).mean();
            slope[axis] = weights.slope(mean);
            double bias = turbulent ? LAW_ERROR * slope[axis] : (slope[axis] - wider.slope(mean)) / SETTLED;
            sigma[axis] = Math.hypot(sigma(weights.ofSlope, direction), bias);
        }
        double slip = sigma(weights.ofSlip, layers.direction());
        return Optional.of(new Fit(slope, sigma, weights.offset, slip / Vectors.length(slope), free))
                .filter(found -> Double.isFinite(Vectors.length(sigma) + found.offset + found.sigmaOffset));
    }

    /** Of a weighted sum of the layers. An eddy moves many at once, whereas each has lingering tracks of its own. */
    private double sigma(double[] weights, double[] direction) {
        double together =
                Vectors.length(Arrays.stream(layers.velocity(direction).deviations())
                        .mapToDouble(block -> Vectors.dot(weights, block))
                        .toArray());
        return Math.max(together, Math.sqrt(Vectors.dot(RowOps.squares(weights), smoothedVariance(direction))));
    }

    /** Least squares over the nearest layers. A free wall moves until the law needs no slip there. */
    private Weights weights(int used) {
        double offset = free ? layers.start : 0;
        double scale = layers.distance[used - 1] - offset;
        double[] root = Arrays.stream(variance, 0, used).map(Math::sqrt).toArray();
        double[] whitened = Arrays.copyOf(speed, used);
        RowOps.divide(whitened, root);
        for (int step = 1; ; step++) {
            double[][] design = design(used, offset, scale, root);
            double[][] inverse = Cholesky.leastSquares(design);
            double[] solution = Arrays.stream(inverse)
                    .mapToDouble(row -> Vectors.dot(row, whitened))
                    .toArray();
            double shift = free ? -scale * solution[powers.length] / solution[0] : 0;
            if (!free || step == NEWTON_STEPS || !(Math.abs(shift) < scale)) {
                Arrays.stream(inverse).forEach(row -> RowOps.divide(row, root));
                return new Weights(
                        Vectors.times(1 / scale, inverse[0]),
                        free ? inverse[powers.length] : new double[used],
                        Math.abs(shift) < scale ? offset + shift : Double.NaN,
                        Math.pow(Vectors.length(Vectors.minus(RowOps.times(solution, design, used), whitened)), 2));
            }
            offset += shift;
        }
    }

    /** A free wall adds a constant. Each layer is divided by its standard deviation. */
    private double[][] design(int used, double offset, double scale, double[] root) {
        return IntStream.concat(Arrays.stream(powers), IntStream.of(0).filter(constant -> free))
                .mapToObj(power -> IntStream.range(0, used)
                        .mapToDouble(layer -> layers.power(layer, offset, power) / Math.pow(scale, power) / root[layer])
                        .toArray())
                .toArray(double[][]::new);
    }
}
