package org.pathline.statistics.wall;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.statistics.links.Blockwise;

/** The mean flow along a wall, in layers that grow thicker away from it. Vectors have three components. */
public final class Layers {
    private static final double GROWTH = 0.15;
    // In standard deviations of a position. Within them, links seem to lie deeper than they do.
    private static final double BLURRED = 4;
    private static final int FULL = 100;
    private static final int FEWEST = 20;

    /** The mean distance of each layer's links from the wall as it was given. */
    public final double[] distance;

    public final double[] count;

    /** Where the links begin, but for a few strays. */
    final double start;

    // The sums of each layer, indexed [block][layer][sum].
    private final double[][][] sums;
    // The first few of them, indexed [group of tracks][layer][sum].
    private final double[][][] byTrack;

    // The count and the mean distance of each cell of each layer.
    private final List<List<double[]>> cells = new ArrayList<>();

    /** Takes the standard deviation of a position's error, or NaN. */
    public Layers(WallSums gathered, double noise) {
        int blocks = gathered.sums.length;
        double[][] total = Columns.zeros(WallSums.CELLS, WallSums.SUMS);
        forEachCell(gathered, (own, cell) -> RowOps.addScaled(total[cell[1]], 1, own, 0, own.length));
        int[] filled = Columns.rowsWhere(total.length, cell -> total[cell][WallSums.COUNT] > 0);
        double links =
                Arrays.stream(total).mapToDouble(own -> own[WallSums.COUNT]).sum();
        double enough = Math.max(FEWEST, Math.min(FULL, links / FULL));
        int[] layerOf = new int[total.length];
        double first = Double.NaN;
        double bottom = Double.NaN;
        double held = 0;
        for (int cell : filled) {
            double place = total[cell][WallSums.DISTANCE] / total[cell][WallSums.COUNT];
            if (cells.isEmpty()
                    || (held >= enough
                            && place - bottom
                                    >= Math.max(noise > 0 ? BLURRED * noise : 0, GROWTH * (bottom - first)))) {
                cells.add(new ArrayList<>());
                held = 0;
            }
            held += total[cell][WallSums.COUNT];
            // Strays below the wall must not make the first layer seem thick.
            first = cells.size() == 1 && held - total[cell][WallSums.COUNT] < enough / 2 ? place : first;
            bottom = cells.size() == 1 ? first : cells.get(cells.size() - 1).isEmpty() ? place : bottom;
            cells.get(cells.size() - 1).add(new double[] {total[cell][WallSums.COUNT], place});
            layerOf[cell] = cells.size() - 1;
        }
        start = first;
        sums = new double[blocks][cells.size()][WallSums.SUMS];
        forEachCell(gathered, (own, cell) -> RowOps.addScaled(sums[cell[0]][layerOf[cell[1]]], 1, own, 0, own.length));
        byTrack =
                IntStream.range(0, WallSums.GROUPS).mapToObj(this::sumsOfGroup).toArray(double[][][]::new);
        count = cells.stream()
                .mapToDouble(
                        layer -> layer.stream().mapToDouble(cell -> cell[0]).sum())
                .toArray();
        distance = mean(own -> own[WallSums.DISTANCE]).mean();
    }

    /** Hands over the sums of each cell that has any, with its block and its number. */
    private static void forEachCell(WallSums gathered, BiConsumer<double[], int[]> action) {
        for (int block = 0; block < gathered.sums.length; block++) {
            for (int cell = 0; cell < WallSums.CELLS; cell++) {
                if (gathered.sums[block][cell] != null) {
                    action.accept(gathered.sums[block][cell], new int[] {block, cell});
                }
            }
        }
    }

    private double[][] sumsOfGroup(int group) {
        int from = WallSums.BY_TRACK + group * WallSums.SUMS_A_GROUP;
        double[][] own = Columns.zeros(cells.size(), WallSums.SUMS_A_GROUP);
        for (double[][] block : sums) {
            Arrays.setAll(
                    own,
                    layer -> Vectors.plus(
                            own[layer], 1, Arrays.copyOfRange(block[layer], from, from + WallSums.SUMS_A_GROUP)));
        }
        return own;
    }

    public int size() {
        return count.length;
    }

    /** The mean over a layer of a power of the distance from a wall at some offset. */
    double power(int layer, double offset, int exponent) {
        return cells.get(layer).stream()
                        .mapToDouble(cell -> cell[0] * Math.pow(cell[1] - offset, exponent))
                        .sum()
                / count[layer];
    }

    /** The direction of the flow in the nearer half of the layers. */
    double[] direction() {
        double[] sum = new double[3];
        for (double[][] block : sums) {
            for (int layer = 0; layer <= (size() - 1) / 2; layer++) {
                RowOps.addScaled(sum, 1, vector(block[layer], WallSums.VELOCITY), 0, sum.length);
            }
        }
        return Vectors.unit(sum);
    }

    public Blockwise velocity(double[] direction) {
        return velocity(direction, sums);
    }

    /**
     * The error of each layer's velocity. Slow particles may stay for the whole recording. Blocks of time then agree,
     * however badly those few stand for the whole wall, and only groups of tracks show it.
     */
    public double[] sigma(double[] direction) {
        double[] ofTime = velocity(direction).sigma();
        double[] ofTracks = velocity(direction, byTrack).sigma();
        return IntStream.range(0, size())
                .mapToDouble(layer -> Math.max(ofTime[layer], ofTracks[layer]))
                .toArray();
    }

    /** Where in its layer a part's links happen to lie is no error, so that is taken off. */
    private Blockwise velocity(double[] direction, double[][][] parts) {
        double[] plain = mean(own -> along(direction, own, WallSums.VELOCITY)).mean();
        return meanByLayer(parts, (own, layer) -> {
            int below = Math.max(0, layer - 1);
            int above = Math.min(size() - 1, layer + 1);
            double slope = above == below ? 0 : (plain[above] - plain[below]) / (distance[above] - distance[below]);
            return along(direction, own, WallSums.VELOCITY)
                    - slope * (own[WallSums.DISTANCE] - own[WallSums.COUNT] * distance[layer]);
        });
    }

    /** The variance along a direction, without whatever of the mean the bins were too coarse for. */
    public Blockwise streamwiseStress(double[] direction) {
        double[] missed =
                mean(own -> along(direction, own, WallSums.FLUCTUATION)).mean();
        return meanByLayer(
                sums,
                (own, layer) -> IntStream.range(0, 3)
                                .mapToDouble(
                                        axis -> direction[axis] * along(direction, own, WallSums.STRESS + 3 * axis))
                                .sum()
                        - own[WallSums.COUNT] * missed[layer] * missed[layer]);
    }

    public Blockwise normalStress() {
        return mean(own -> own[WallSums.NORMAL_STRESS]);
    }

    /** The covariance of the velocities along a direction and away from the wall. */
    public Blockwise shearStress(double[] direction) {
        return mean(own -> along(direction, own, WallSums.FLUX));
    }

    private Blockwise mean(ToDoubleFunction<double[]> sum) {
        return meanByLayer(sums, (own, layer) -> sum.applyAsDouble(own));
    }

    private static Blockwise meanByLayer(double[][][] parts, ToDoubleBiFunction<double[], Integer> sum) {
        Function<ToDoubleBiFunction<double[], Integer>, double[][]> table = entry -> Arrays.stream(parts)
                .map(block -> IntStream.range(0, block.length)
                        .mapToDouble(layer -> entry.applyAsDouble(block[layer], layer))
                        .toArray())
                .toArray(double[][]::new);
        return new Blockwise(table.apply(sum), table.apply((own, layer) -> own[WallSums.COUNT]));
    }

    private static double along(double[] direction, double[] own, int from) {
        return Vectors.dot(direction, vector(own, from));
    }

    private static double[] vector(double[] own, int from) {
        return Arrays.copyOfRange(own, from, from + 3);
    }
}
