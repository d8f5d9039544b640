package org.pathline.field.patch;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pathline.field.Potential;
import org.pathline.field.ScalarField;
import org.pathline.field.Support;
import org.pathline.numerics.Columns;
import org.pathline.numerics.GraphPotential;
import org.pathline.numerics.Vectors;
import org.pathline.runtime.Workers;

/**
 * A scalar field known by its gradient: each curl-free patch has a potential, up to a constant of its own.
 *
 * @param offset that constant, for each patch
 */
public record PatchPotential(PatchField gradient, double[] offset) implements ScalarField {
    /**
     * Patches whose constants agree.
     *
     * @param region for each patch, the first one that overlaps connect it with
     */
    private record Joined(PatchPotential withZeroMean, int[] region) implements Potential {
        @Override
        public long regions() {
            return Arrays.stream(region).distinct().count();
        }

        @Override
        public ScalarField withZeroAt(double[] point, Workers workers) {
            double value = withZeroMean
                    .gradientAndValue(Columns.ofRows(List.of(point), point.length), workers)[point.length][0];
            int own = region[withZeroMean.gradient.nearestPatch(point)];
            double[] offset = withZeroMean.offset.clone();
            Arrays.setAll(offset, patch -> offset[patch] - (region[patch] == own ? value : 0));
            return new PatchPotential(withZeroMean.gradient, offset);
        }
    }

    /** Chooses the constants that make patches agree at some places.  */
    static Potential join(PatchField gradient, Support places, Workers workers) {
        List<Patch> patches = gradient.patches();
        List<Overlaps.Part> parts = workers.map(patches.size(), i -> part(gradient, patches.get(i), places));
        Overlaps overlaps = new Overlaps(parts, places.reach().length);
        GraphPotential graph = overlaps.graph(workers);
        double[] offset = graph.solve();
        int[] region = IntStream.range(0, offset.length).map(graph::component).toArray();

        List<double[]> shares = workers.map(parts.size(), i -> volumes(parts.get(i), overlaps, places));
        double[] sum = new double[offset.length];
        double[] volume = new double[offset.length];
        for (int i = 0; i < offset.length; i++) {
            double own = Arrays.stream(shares.get(i)).sum();
            sum[region[i]] += Vectors.dot(shares.get(i), parts.get(i).value()) + own * offset[i];
            volume[region[i]] += own;
        }
        Arrays.setAll(offset, i -> offset[i] - (volume[region[i]] > 0 ? sum[region[i]] / volume[region[i]] : 0));
        return new Joined(new PatchPotential(gradient, offset), region);
    }

    @Override
    public double[][] gradientAndValue(double[][] points, Workers workers) {
        return gradient.blend(points, workers)
                .of(
                        points.length + 1,
                        0,
                        (i, local) -> gradientAndValue(gradient.patches().get(i), offset[i], local));
    }

    private static double[][] gradientAndValue(Patch patch, double offset, double[][] local) {
        double[][] values = patch.field().withPotential(local);
        double[] potential = values[local.length];
        for (int n = 0; n < potential.length; n++) {
            potential[n] = patch.ball().radius() * potential[n] + offset;
        }
        return values;
    }

    private static Overlaps.Part part(PatchField gradient, Patch patch, Support places) {
        int[] rows = patch.ball().members(places.points(), places.tree(), gradient.bodies());
        double[][] local = patch.ball().local(places.points(), rows);
        double[] weight = Columns.squaredLengths(local);
        Arrays.setAll(weight, row -> gradient.taper().weight(weight[row]));
        return new Overlaps.Part(rows, weight, gradientAndValue(patch, 0, local)[local.length]);
    }

    /** A patch's share of the volume that each place stands for, so that uneven seeding does not move a mean. */
    private static double[] volumes(Overlaps.Part part, Overlaps overlaps, Support places) {
        double[] volumes = new double[part.places().length];
        for (int row = 0; row < volumes.length; row++) {
            double reach = places.reach()[part.places()[row]];
            double volume = reach * reach * (places.points().length == 3 ? reach : 1);
            volumes[row] = volume * part.weight()[row] / overlaps.totalWeight(part.places()[row]);
        }
        return volumes;
    }
}
