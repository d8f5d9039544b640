package org.pathline.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.GraphPotential;
import org.pathline.numerics.KdTree;
import org.pathline.numerics.Vectors;
import org.pathline.numerics.Workers;

/**
 * A scalar field known by its gradient: each curl-free patch has a potential, up to a constant of its own.
 *
 * @param offset that constant, for each patch
 */
public record Potential(PatchField gradient, double[] offset) {
    public static final Potential EMPTY = new Potential(PatchField.EMPTY, new double[0]);

    // Patches that share less weight than this, at all the places together, are not neighbours.
    private static final double LEAST_OVERLAP = 1e-9;

    /**
     * A potential, and which of its patches hang together.
     *
     * @param region for each patch, the first one that overlaps connect it with
     */
    public record Joined(Potential potential, int[] region) {
        public long regions() {
            return Arrays.stream(region).distinct().count();
        }
    }

    /** Chooses the constants that make patches agree at some places. In each region, the mean over volume is 0. */
    public static Joined join(PatchField gradient, Support places, Workers workers) {
        List<Patch> patches = gradient.patches();
        double[][] points = places.points();
        KdTree tree = places.tree();
        List<Overlap> parts = workers.map(
                patches.size(),
                i -> Overlap.of(
                        patches.get(i), points, patches.get(i).ball().members(points, tree, gradient.bodies())));
        GraphPotential graph = connect(parts, tree.size());
        double[] offset = graph.solve();
        int[] region = IntStream.range(0, offset.length).map(graph::component).toArray();

        double[] total = new double[tree.size()];
        parts.forEach(part -> IntStream.range(0, part.rows.length).forEach(n -> total[part.rows[n]] += part.weight[n]));
        double[] sum = new double[offset.length];
        double[] volume = new double[offset.length];
        for (int i = 0; i < offset.length; i++) {
            Overlap part = parts.get(i);
            for (int n = 0; n < part.rows.length; n++) {
                // Weighing each place by the volume it stands for keeps uneven seeding from moving the mean.
                double share =
                        part.weight[n] / total[part.rows[n]] * Math.pow(places.reach()[part.rows[n]], points.length);
                sum[region[i]] += share * (part.value[n] + offset[i]);
                volume[region[i]] += share;
            }
        }
        Arrays.setAll(offset, i -> offset[i] - (volume[region[i]] > 0 ? sum[region[i]] / volume[region[i]] : 0));
        return new Joined(new Potential(gradient, offset), region);
    }

    public double[] values(double[][] points, Workers workers) {
        return gradient.blend(points, workers)
                .of(1, 0, (i, local) -> new double[][] {
                    Arrays.stream(potential(gradient.patches().get(i), local))
                            .map(value -> value + offset[i])
                            .toArray()
                })[0];
    }

    /** The same field, less a constant in some patches. */
    public Potential lowered(double constant, IntPredicate patches) {
        return new Potential(
                gradient,
                IntStream.range(0, offset.length)
                        .mapToDouble(i -> offset[i] - (patches.test(i) ? constant : 0))
                        .toArray());
    }

    private static double[] potential(Patch patch, double[][] local) {
        return Vectors.times(patch.ball().radius(), ((KernelField) patch.field()).potential(local));
    }

    /** One patch's weight and potential at the places that it holds. */
    private record Overlap(int[] rows, double[] weight, double[] value) {
        static Overlap of(Patch patch, double[][] points, int[] rows) {
            double[][] local = patch.ball().local(points, rows);
            double[] squared = Columns.squaredLengths(local);
            return new Overlap(
                    rows,
                    Arrays.stream(squared)
                            .map(r2 -> Blend.weight(Math.sqrt(r2)))
                            .toArray(),
                    potential(patch, local));
        }
    }

    private static GraphPotential connect(List<Overlap> parts, int places) {
        // For each place, a list of the patches seen so far that hold it: {patch, row in the patch}.
        List<List<int[]>> holders =
                Stream.<List<int[]>>generate(ArrayList::new).limit(places).toList();
        GraphPotential graph = new GraphPotential(parts.size());
        for (int i = 0; i < parts.size(); i++) {
            Overlap part = parts.get(i);
            Map<Integer, double[]> shared = new TreeMap<>();
            for (int n = 0; n < part.rows.length; n++) {
                for (int[] earlier : holders.get(part.rows[n])) {
                    Overlap other = parts.get(earlier[0]);
                    double weight = Math.sqrt(part.weight[n] * other.weight[earlier[1]]);
                    double[] sums = shared.computeIfAbsent(earlier[0], key -> new double[2]);
                    sums[0] += weight;
                    sums[1] += weight * (other.value[earlier[1]] - part.value[n]);
                }
                holders.get(part.rows[n]).add(new int[] {i, n});
            }
            for (Map.Entry<Integer, double[]> entry : shared.entrySet()) {
                if (entry.getValue()[0] > LEAST_OVERLAP) {
                    graph.connect(entry.getKey(), i, entry.getValue()[1] / entry.getValue()[0], entry.getValue()[0]);
                }
            }
        }
        return graph;
    }
}
