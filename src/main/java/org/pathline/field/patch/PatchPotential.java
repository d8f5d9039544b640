package org.pathline.field.patch;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pathline.field.Potential;
import org.pathline.field.Precision;
import org.pathline.field.ScalarField;
import org.pathline.field.Support;
import org.pathline.field.grid.Spline;
import org.pathline.numerics.Columns;
import org.pathline.numerics.GraphPotential;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.runtime.Workers;

/**
 * A scalar field known by its gradient: each curl-free patch has a potential, up to a constant of its own.
 *
 * @param offset that constant, for each patch
 * @param variance of the field's error in each patch; NaN if it is not known
 * @param known is added to the patches' field
 */
public record PatchPotential(PatchField gradient, double[] offset, double[] variance, Spline known)
        implements ScalarField {
    // Patches of merged cells hold thousands of samples each, which would fill the heap to no purpose.
    private static final int PLACES_A_PATCH = 400;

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
            double[] there = Columns.row(withZeroMean.read(Columns.ofRows(List.of(point), point.length), workers), 0);
            int own = region[withZeroMean.gradient.nearestPatch(point)];
            double[] offset = withZeroMean.offset.clone();
            double[] variance = withZeroMean.variance.clone();
            for (int patch : Columns.rowsWhere(region.length, i -> region[i] == own)) {
                offset[patch] -= there[point.length];
                variance[patch] += there[point.length + 1];
            }
            return new PatchPotential(withZeroMean.gradient, offset, variance, withZeroMean.known);
        }
    }

    /**
     * Chooses the constants that make patches agree at some places.
     *
     * @param noise the variance that the samples' own errors give each patch
     * @param bias the variance of the error that they share, over that of the field
     */
    static Potential join(
            PatchField gradient, Spline known, double[] noise, double bias, Support support, Workers workers) {
        List<Patch> patches = gradient.patches();
        Support places = support.thinned(PLACES_A_PATCH * Math.max(1, patches.size()));
        List<Overlaps.Part> parts = workers.map(patches.size(), i -> part(gradient, patches.get(i), places));
        Overlaps overlaps = new Overlaps(parts, places.reach().length);
        GraphPotential graph = overlaps.graph(workers);
        double[] offset = graph.solve();
        int[] region = IntStream.range(0, offset.length).map(graph::component).toArray();
        double[] added = known.gradientAndValue(places.points(), workers)[places.points().length];
        // The volume, and the integrals of the field and of its square.
        List<double[]> moments = workers.map(parts.size(), i -> {
            double[] volumes = volumes(parts.get(i), overlaps, places);
            double[] values = Vectors.plus(
                    parts.get(i).value(), 1, Columns.select(added, parts.get(i).places()));
            RowOps.add(values, offset[i]);
            return new double[] {
                RowOps.sum(volumes), Vectors.dot(volumes, values), Vectors.dot(volumes, RowOps.squares(values))
            };
        });
        double[][] ofRegion = Columns.zeros(offset.length, 3);
        IntStream.range(0, offset.length).forEach(i -> RowOps.addScaled(ofRegion[region[i]], 1, moments.get(i), 0, 3));
        double[] variance = new double[offset.length];
        for (int i = 0; i < offset.length; i++) {
            double[] means = Vectors.times(1 / (ofRegion[region[i]][0] + Double.MIN_NORMAL), ofRegion[region[i]]);
            offset[i] -= means[1];
            variance[i] = noise[i] + bias * Math.max(0, means[2] - means[1] * means[1]);
        }
        return new Joined(new PatchPotential(gradient, offset, variance, known), region);
    }

    @Override
    public double[][] read(double[][] points, Workers workers) {
        double[][] table = gradient.blend(points, workers)
                .of(
                        points.length + 2,
                        0,
                        (i, local) -> Columns.beside(
                                gradientAndValue(gradient.patches().get(i), offset[i], local),
                                Columns.filled(1, local[0].length, variance[i])));
        double[][] added = known.gradientAndValue(points, workers);
        for (int column = 0; column < added.length; column++) {
            RowOps.addScaled(table[column], 1, added[column], 0, points[0].length);
        }
        return table;
    }

    @Override
    public PatchPotential compact() {
        return new PatchPotential(
                gradient.compact(),
                offset,
                variance,
                new Spline(known.nodes(), Precision.cut(known.coefficients(), Precision.SINGLE)));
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
