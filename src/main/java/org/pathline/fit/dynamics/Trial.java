package org.pathline.fit.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.runtime.Workers;

/**
 * How a tile's flow and the automatic method's each miss the withheld tracks. Both misses pass through one linear
 * smoother, so neither is favoured, and the best blend of the two is a regression.
 */
final class Trial {
    /** Of each withheld sample, summed over the axes. With r the miss of auto, and d what the tile changes in it: */
    enum Term {
        /** The product of r and d. */
        AGREEMENT,
        /** The square of d. */
        CHANGE,
        /** The square of r. */
        MISS,
        /** The part of that which is noise. */
        NOISE
    }

    private final List<Map<Term, double[]>> terms = new ArrayList<>();
    private final List<double[][]> places = new ArrayList<>();

    /** Holds what is the same for all trials of a tile. */
    static final class Judge {

        private final TileTracks tracks;
        private final TileTracks.Selection withheld;

        private final double[][][] miss;
        private final double[][][] noise;

        Judge(TileTracks tracks, FlowScales scales, Workers workers) {
            this.tracks = tracks;
            double[][][] auto = tracks.table(Observed::predicted);

            withheld = tracks.likeliest(Bundle::withheld, auto, scales, workers);
            miss = withheld.infer(auto, LinkModel::velocity);
            noise = withheld.tabulate(LinkModel::velocityNoise);
        }

        Trial test(double[][][] velocity) {
            double[][][] left = withheld.infer(velocity, LinkModel::velocity);
            Trial trial = new Trial();
            for (int frame = 0; frame < miss.length; frame++) {
                double[] tested = noise[frame][0];
                int[] rows = Columns.rowsWhere(tested.length, row -> tested[row] > 0);
                double[][] change = Columns.plus(miss[frame], -1, left[frame]);
                double[] agreement = new double[tested.length];
                RowOps.addProducts(agreement, miss[frame], change);
                Map<Term, double[]> own = new EnumMap<>(Map.of(
                        Term.AGREEMENT, agreement,
                        Term.CHANGE, Columns.squaredLengths(change),
                        Term.MISS, Columns.squaredLengths(miss[frame]),
                        Term.NOISE,
                                Arrays.stream(noise[frame])
                                        .reduce((a, b) -> Vectors.plus(a, 1, b))
                                        .orElseThrow()));
                own.replaceAll((term, values) -> Columns.select(values, rows));
                trial.terms.add(own);
                trial.places.add(Columns.select(tracks.frames.get(frame).position(), rows));
            }
            return trial;
        }
    }

    int frames() {
        return terms.size();
    }

    double[] values(Term term, int frame) {
        return Objects.requireNonNull(terms.get(frame).get(term));
    }

    double[][] places(int frame) {
        return places.get(frame);
    }

    double sum(Term term, int frame) {
        return RowOps.sum(values(term, frame));
    }

    /** The squared miss that is left of each sample, if the tile has a share. */
    double[] left(double share, int frame) {
        return Vectors.plus(
                Vectors.plus(values(Term.MISS, frame), -2 * share, values(Term.AGREEMENT, frame)),
                share * share,
                values(Term.CHANGE, frame));
    }

    /** The tile's own mean miss, over auto's. It takes distances, since in their squares a few would drown the rest. */
    double score() {
        DoubleUnaryOperator distance = share -> IntStream.range(0, frames())
                .mapToObj(frame -> left(share, frame))
                .flatMapToDouble(Arrays::stream)
                .map(squared -> Math.sqrt(Math.abs(squared)))
                .sum();
        return distance.applyAsDouble(1) / distance.applyAsDouble(0);
    }
}
