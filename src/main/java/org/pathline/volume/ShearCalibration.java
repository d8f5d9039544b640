package org.pathline.volume;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.analysis.Measurements;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Foot;
import org.pathline.geometry.Wall;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.pipeline.Reconstruction;
import org.pathline.statistics.MeanWall;
import org.pathline.statistics.links.LinkStream;
import org.pathline.statistics.links.Links;
import org.pathline.statistics.wall.Layers;
import org.pathline.statistics.wall.WallLaw;
import org.pathline.statistics.wall.WallSums;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Frames;
import org.pathline.tracks.Provenance;
import org.pathline.tracks.Tracks;
import org.pathline.trajectory.Verdict;

/**
 * One field for all frames is too smooth for the viscous layer, so its shear is low. The particles' own profile gives
 * the mean shear of a wall, and thereby a factor for the field's.
 *
 * @param sigma of the factor
 */
record ShearCalibration(double factor, double sigma, List<String> notes, List<String> warnings) {
    static final ShearCalibration NONE = new ShearCalibration(1, 0, List.of(), List.of());

    private static final double SAMPLED_LINKS = 1e6;
    private static final double SMOOTHED_RADII = 2;

    /** One for each body. Takes the field's shear rate at some places on the walls; NaN where it has none. */
    static List<ShearCalibration> of(Reconstruction flow, WallPatches patches, List<double[]> rates, double voxel) {
        Bodies bodies = flow.wallsAt(flow.timeline().time()[0]).bodies().unscaled();
        LinkStream stream = LinkStream.of(measured(flow)).thinned(SAMPLED_LINKS);
        List<WallSums> sums = Stream.generate(() ->
                        new WallSums(stream.blocks(), flow.header().bounds().diagonal()))
                .limit(bodies.count())
                .toList();
        KdTree tree = new KdTree(patches.points(flow.dimensions()));
        List<double[]> directions =
                directions(patches, tree, rates, SMOOTHED_RADII * flow.header().patchRadius());
        KdTree.Nearest nearest = tree.nearest(1);
        IntFunction<Links> reader = stream.reader();
        for (int step = 0; step < stream.steps(); step++) {
            Links links = reader.apply(step);
            double[][] fluctuation = Columns.plus(
                    links.velocity(),
                    -1,
                    flow.probe(links.time(), links.position()).velocity());
            for (int link : Columns.rowsWhere(links.size(), any -> !Double.isNaN(fluctuation[0][any]))) {
                double[] place = Columns.row(links.position(), link);
                Bodies.Contact contact = bodies.contact(bodies.nearest(place), place);
                double[] direction =
                        directions.get(nearest.around(contact.foot().point()).point(0));
                if (nearest.distance(0) < voxel && Vectors.length(direction) > 0) {
                    double[] relative = Vectors.minus(Columns.row(links.velocity(), link), contact.velocity());
                    add(
                            sums.get(contact.body()),
                            stream.blockOf(step),
                            links.track()[link],
                            contact.foot(),
                            direction,
                            relative,
                            Columns.row(fluctuation, link));
                }
            }
        }
        return IntStream.range(0, bodies.count())
                .mapToObj(body -> of(flow, body, sums.get(body), meanRate(patches, rates, directions, body)))
                .toList();
    }

    /** Of the shear round each place, since its own is noisy; zero where the field has none. */
    private static List<double[]> directions(WallPatches patches, KdTree tree, List<double[]> rates, double radius) {
        return IntStream.range(0, rates.size())
                .mapToObj(patch -> {
                    Foot foot = patches.contacts().get(patch).foot();
                    double[] sum = new double[foot.point().length];
                    for (int other : tree.within(foot.point(), radius)) {
                        if (!Double.isNaN(rates.get(other)[0])
                                && Vectors.dot(
                                                patches.contacts()
                                                        .get(other)
                                                        .foot()
                                                        .normal(),
                                                foot.normal())
                                        > 0) {
                            RowOps.addScaled(sum, 1, rates.get(other), 0, sum.length);
                        }
                    }
                    return Double.isNaN(rates.get(patch)[0])
                            ? new double[sum.length]
                            : Vectors.unit(Vectors.across(sum, foot.normal()));
                })
                .toList();
    }

    /** In axes along the field's shear and away from the wall, so that shear in opposite directions adds up. */
    private static void add(
            WallSums sums, int block, long track, Foot foot, double[] shear, double[] velocity, double[] fluctuation) {
        double[] local = {Vectors.dot(fluctuation, shear), Vectors.dot(fluctuation, foot.normal())};
        sums.add(
                block,
                track,
                new Foot(foot.point(), new double[] {0, 1}, foot.distance()),
                new double[] {Vectors.dot(velocity, shear), 0},
                local,
                new double[][] {Vectors.times(local[0], local), Vectors.times(local[1], local)});
    }

    private static Tracks measured(Reconstruction flow) {
        Frames frames = new Frames(flow.timeline().size(), index -> {
            Measurements all = Measurements.of(flow, index);
            return new Frame(all.track(), all.position())
                    .select(Columns.rowsWhere(all.size(), row -> all.verdict()[row] == Verdict.GOOD));
        });
        return new Tracks(flow.timeline(), frames, flow.units(), Provenance.generated("the measured tracks"));
    }

    /** NaN for a wall that the fluid slides along. */
    private static double meanRate(WallPatches patches, List<double[]> rates, List<double[]> directions, int body) {
        int[] own = Columns.rowsWhere(
                rates.size(),
                patch -> patches.contacts().get(patch).body() == body
                        && patches.contacts().get(patch).wall() != Wall.NO_PENETRATION
                        && !Double.isNaN(rates.get(patch)[0]));
        double[] area = Columns.select(patches.area(), own);
        return Vectors.dot(
                        area,
                        Arrays.stream(own)
                                .mapToDouble(patch -> Vectors.dot(rates.get(patch), directions.get(patch)))
                                .toArray())
                / RowOps.sum(area);
    }

    private static ShearCalibration of(Reconstruction flow, int body, WallSums sums, double ofField) {
        if (!(ofField > 0)) {
            return NONE;
        }
        double viscosity = flow.header().fluid().viscosity();
        Layers layers = new Layers(sums, Columns.finiteMean(Measurements.noise(flow)));
        return WallLaw.fit(layers, viscosity, false)
                .map(law -> {
                    double excess = law.slope()[0] / ofField - 1;
                    double sigma = law.sigma()[0] / ofField;
                    // A difference within its own error leaves the field as it is.
                    double factor = 1 + excess * Math.max(0, 1 - Math.pow(sigma / excess, 2));
                    String note = String.format(
                            Locale.ROOT,
                            "The particles' own profile multiplies the field's shear on body %d by %.3f +/- %.3f.",
                            body + 1,
                            factor,
                            sigma);
                    return new ShearCalibration(
                            factor,
                            sigma,
                            List.of(note),
                            MeanWall.misplacement(layers, viscosity, law, body + 1, flow.units())
                                    .map(text -> text + " Flow Statistics finds it with --fit-wall.")
                                    .stream()
                                    .toList());
                })
                .orElse(new ShearCalibration(
                        1,
                        0,
                        List.of(),
                        List.of("Too few tracks lie in the viscous layer of body " + (body + 1)
                                + " to check its shear, which may be far too low.")));
    }
}
