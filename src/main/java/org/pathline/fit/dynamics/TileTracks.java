package org.pathline.fit.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Search;
import org.pathline.runtime.Workers;

/** The tracks of a tile, in its cells. Tables of their samples are indexed [frame][axis][row]. */
final class TileTracks {
    // In cells. Floats resolve no less.
    private static final double LEAST_NOISE = 1e-5;

    final List<Observed> frames;
    final double[] time;
    final int dimensions;
    private final double[] noise;
    private final List<Bundle> bundles;
    private final double[][][] measured;

    /** One axis of a bundle, held against the velocity of a field. */
    record Misses(Bundle bundle, int axis, LinkModel model, double[][] misses, double[][] weighted) {
        /** Of each track. */
        double[] chiSquared() {
            double[] sum = new double[bundle.tracks()];
            RowOps.addProducts(sum, misses, weighted);
            return sum;
        }
    }

    TileTracks(List<Observed> frames, double[] noise) {
        this.frames = frames;
        this.noise =
                Arrays.stream(noise).map(own -> own + LEAST_NOISE * LEAST_NOISE).toArray();
        time = frames.stream().mapToDouble(Observed::time).toArray();
        dimensions = noise.length;
        bundles = Bundle.of(frames);
        measured = table(Observed::measured);
    }

    double[][][] table(Function<Observed, double[][]> ofFrame) {
        return frames.stream().map(ofFrame).toArray(double[][][]::new);
    }

    double[][][] zeros(int columns) {
        return table(frame -> Columns.zeros(columns, frame.size()));
    }

    /** Of a track through all the frames, on each axis. */
    List<LinkModel> models(LinkModel.Unresolved unresolved) {
        return models(time, unresolved);
    }

    private List<LinkModel> models(double[] times, LinkModel.Unresolved unresolved) {
        return Arrays.stream(noise)
                .mapToObj(own -> new LinkModel(times, own, unresolved))
                .toList();
    }

    /** Some of the tracks, under a model. */
    Selection select(Predicate<Bundle> wanted, LinkModel.Unresolved unresolved, Workers workers) {
        List<Bundle> chosen = bundles.stream().filter(wanted).toList();
        // Where the steps are even, tracks of one length share a model.
        Map<List<Float>, List<LinkModel>> models = new ConcurrentHashMap<>();
        return new Selection(
                chosen,
                workers.map(
                        chosen.size(),
                        i -> models.computeIfAbsent(
                                lags(chosen.get(i)),
                                lags -> models(
                                        lags.stream()
                                                .mapToDouble(Float::doubleValue)
                                                .toArray(),
                                        unresolved))),
                workers);
    }

    /**
     * Some of the tracks, under the likeliest model of what a field lacks along them. That is finer than its eddies.
     */
    Selection likeliest(Predicate<Bundle> wanted, double[][][] velocity, FlowScales scales, Workers workers) {
        double ofEddy = Math.log(scales.gradient() * scales.spacing());
        LinkModel.Unresolved best = Search.maximum(
                size -> new LinkModel.Unresolved(Math.exp(size), scales.memory() / 2),
                trial -> -select(wanted, trial, workers)
                        .sum(
                                velocity,
                                own -> RowOps.sum(own.chiSquared()) + own.bundle.tracks() * own.model.logDeterminant()),
                ofEddy - 9,
                ofEddy + 1,
                0.1);
        return select(wanted, best, workers);
    }

    private List<Float> lags(Bundle bundle) {
        return IntStream.range(0, bundle.samples())
                .mapToObj(sample -> (float) (time[bundle.first() + sample] - time[bundle.first()]))
                .toList();
    }

    final class Selection {
        private final List<Bundle> chosen;
        private final List<List<LinkModel>> models;
        private final Workers workers;

        private Selection(List<Bundle> chosen, List<List<LinkModel>> models, Workers workers) {
            this.chosen = chosen;
            this.models = models;
            this.workers = workers;
        }

        /** Adds up a term for each axis of each bundle. They are found side by side. */
        double sum(double[][][] velocity, ToDoubleFunction<Misses> term) {
            return workers.sum(chosen.size() * dimensions, index -> {
                Bundle bundle = chosen.get(index / dimensions);
                int axis = index % dimensions;
                LinkModel model = models.get(index / dimensions).get(axis);
                double[][] misses = model.misses(bundle.gather(measured, axis), bundle.gather(velocity, axis));
                return term.applyAsDouble(new Misses(bundle, axis, model, misses, model.weighted(misses)));
            });
        }

        /** A table of what a model makes of the weighted misses; 0 at the other samples. */
        double[][][] infer(double[][][] velocity, BiFunction<LinkModel, double[][], double[][]> quantity) {
            double[][][] table = zeros(dimensions);
            sum(velocity, own -> {
                own.bundle.add(1, quantity.apply(own.model, own.weighted), table, own.axis);
                return 0;
            });
            return table;
        }

        /** The same for a quantity that all the tracks of a bundle share. */
        double[][][] tabulate(Function<LinkModel, double[]> quantity) {
            Map<LinkModel, double[]> known = new ConcurrentHashMap<>();
            return infer(
                    measured,
                    (model, weighted) -> Arrays.stream(known.computeIfAbsent(model, quantity))
                            .mapToObj(value -> Columns.filled(1, weighted[0].length, value)[0])
                            .toArray(double[][]::new));
        }
    }
}
