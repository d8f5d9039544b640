package org.pathline.statistics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.analysis.NumberTable;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Wall;
import org.pathline.numerics.Chance;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Fluid;
import org.pathline.pipeline.Warning;
import org.pathline.statistics.bins.Products;
import org.pathline.statistics.bins.Step;
import org.pathline.statistics.links.Blockwise;
import org.pathline.statistics.wall.Layers;
import org.pathline.statistics.wall.WallLaw;
import org.pathline.statistics.wall.WallSums;
import org.pathline.tracks.Units;

/**
 * The mean flow along the wall of one body.
 *
 * @param body counts from 1
 * @param law empty if the data give no shear
 */
public record MeanWall(int body, Layers layers, Optional<WallLaw.Fit> law, Fluid fluid) {
    private static final List<String> MEANS = List.of("u_plus", "uu_plus", "vv_plus", "uv_plus");
    private static final int PROBES_ALONG = 9;
    // Of the shear.
    private static final double NOTABLE = 0.05;

    /** One for each body. Each link counts for the wall that is nearest to it. */
    static List<MeanWall> of(Ensemble ensemble) {
        Bodies bodies = ensemble.bodies;
        if (bodies.isEmpty()) {
            return List.of();
        }
        double reach = Arrays.stream(Columns.transpose(ensemble.tracks.bounds().lattice(PROBES_ALONG)))
                        .mapToDouble(point -> Math.abs(bodies.distance(point)))
                        .max()
                        .orElseThrow()
                + ensemble.tracks.bounds().diagonal() / PROBES_ALONG;
        List<WallSums> sums = Stream.generate(() -> new WallSums(ensemble.steps.stream.blocks(), reach))
                .limit(bodies.count())
                .toList();
        Consumer<Step> gather = step -> gather(ensemble, step, sums);
        ensemble.steps.read("Averaging along the walls", () -> gather);
        return IntStream.range(0, bodies.count())
                .mapToObj(index -> fitted(ensemble, index, sums.get(index)))
                .toList();
    }

    private static void gather(Ensemble ensemble, Step step, List<WallSums> sums) {
        int dimensions = ensemble.tracks.dimensions();
        Products products = Products.of(step, ensemble.noise.source() == Noise.Source.TRACKS);
        for (int link = 0; link < step.links().size(); link++) {
            double[] own = Vectors.plus(
                    Columns.row(products.values(), link), -products.gainLeft()[link], ensemble.noise.covariance());
            double[] place = Columns.row(step.links().position(), link);
            Bodies.Contact contact = ensemble.bodies.contact(ensemble.bodies.nearest(place), place);
            sums.get(contact.body())
                    .add(
                            step.block(),
                            step.links().track()[link],
                            contact.foot(),
                            Vectors.minus(Columns.row(step.links().velocity(), link), contact.velocity()),
                            Columns.row(step.fluctuation(), link),
                            Noise.matrix(own, dimensions));
        }
    }

    private static MeanWall fitted(Ensemble ensemble, int index, WallSums sums) {
        Bodies.Contact middle =
                ensemble.bodies.contact(index, ensemble.tracks.bounds().centre());
        double[] normal = middle.foot().normal();
        double[][] noise = ensemble.noise.matrix();
        double across = IntStream.range(0, normal.length)
                .mapToDouble(axis -> normal[axis] * Vectors.dot(noise[axis], normal))
                .sum();
        Layers layers = new Layers(sums, Math.sqrt(Math.max(0, across)));
        double viscosity = ensemble.fluid.viscosity();
        boolean free = ensemble.options.get(StatisticsOptions.FIT_WALL);
        if (middle.wall() == Wall.NO_PENETRATION) {
            return new MeanWall(index + 1, layers, Optional.empty(), ensemble.fluid);
        }
        Optional<WallLaw.Fit> law = viscosity > 0 ? WallLaw.fit(layers, viscosity, free) : Optional.empty();
        if (law.isEmpty()) {
            ensemble.report.warn(
                    Warning.WALL,
                    viscosity > 0
                            ? "Body %d has no shear: too few links lie in the viscous layer on its wall."
                            : "Body %d has no shear, which needs --viscosity or --fluid.",
                    index + 1);
        } else if (!free) {
            misplacement(layers, viscosity, law.get(), index + 1, ensemble.tracks.units())
                    .ifPresent(text -> ensemble.report.warn(Warning.WALL, "%s Give --fit-wall.", text));
        }
        return new MeanWall(index + 1, layers, law, ensemble.fluid);
    }

    /** A sentence, if the mean velocity vanishes clearly elsewhere than on the wall as given, and that matters. */
    public static Optional<String> misplacement(
            Layers layers, double viscosity, WallLaw.Fit asGiven, int body, Units units) {
        return WallLaw.fit(layers, viscosity, true)
                .filter(free -> Math.abs(free.offset()) > Chance.SCORE * free.sigmaOffset()
                        && Vectors.length(Vectors.minus(free.slope(), asGiven.slope()))
                                > NOTABLE * Vectors.length(free.slope()))
                .map(free -> String.format(
                        Locale.ROOT,
                        "The wall of body %d seems to lie %.2g %s %s than it is given, which makes its shear wrong.",
                        body,
                        Math.abs(free.offset()),
                        units.length(),
                        free.offset() > 0 ? "further into the fluid" : "further back"));
    }

    public double offset() {
        return law.map(WallLaw.Fit::offset).orElse(0.0);
    }

    public double frictionVelocity() {
        return law.map(fit -> Math.sqrt(fluid.viscosity() * Vectors.length(fit.slope())))
                .orElse(Double.NaN);
    }

    /** Its entry in the report. */
    public Map<String, Object> facts(int dimensions) {
        Map<String, Object> facts = new LinkedHashMap<>(Map.of("body", body));
        law.ifPresent(fit -> {
            facts.put("tau", stress(fit.slope(), dimensions));
            facts.put("sigma_tau", stress(fit.sigma(), dimensions));
            facts.put("friction_velocity", frictionVelocity());
            facts.put("sigma_friction_velocity", frictionVelocity() * relativeError() / 2);
            if (fit.free()) {
                facts.put("offset", fit.offset());
                facts.put("sigma_offset", fit.sigmaOffset());
            }
        });
        return facts;
    }

    private double[] stress(double[] slope, int dimensions) {
        return Arrays.copyOf(Vectors.times(fluid.stressFactor() * fluid.viscosity(), slope), dimensions);
    }

    /** Of the size of the shear. */
    private double relativeError() {
        WallLaw.Fit fit = law.orElseThrow();
        return Math.sqrt(Vectors.dot(RowOps.squares(Vectors.unit(fit.slope())), RowOps.squares(fit.sigma())))
                / Vectors.length(fit.slope());
    }

    /** A line for a log. */
    public Optional<String> summary(Units units) {
        return law.map(fit -> String.format(
                        Locale.ROOT,
                        "  body %d: shear %.4g %s +/- %.2g%%; friction velocity %.4g %s",
                        body,
                        Vectors.length(stress(fit.slope(), 3)),
                        fluid.stressUnit(units),
                        100 * relativeError(),
                        frictionVelocity(),
                        units.of(1, 1))
                + (fit.free()
                        ? String.format(
                                Locale.ROOT,
                                "; offset %.3g +/- %.2g %s",
                                fit.offset(),
                                fit.sigmaOffset(),
                                units.length())
                        : ""));
    }

    /** A row for each wall that has a shear. */
    public static NumberTable table(List<MeanWall> walls, int dimensions) {
        List<String> names = NumberTable.withSigmas(
                List.of("body"),
                Stream.concat(
                                Stream.of("tau_x", "tau_y", "tau_z").limit(dimensions),
                                Stream.of("friction_velocity", "offset"))
                        .toList());
        List<double[]> rows = walls.stream()
                .flatMap(wall -> wall.law.stream()
                        .map(fit -> Columns.flatten(new double[][] {
                            {wall.body},
                            wall.stress(fit.slope(), dimensions),
                            {wall.frictionVelocity(), fit.offset()},
                            wall.stress(fit.sigma(), dimensions),
                            {wall.frictionVelocity() * wall.relativeError() / 2, fit.sigmaOffset()}
                        })))
                .toList();
        return new NumberTable("Walls", names, Columns.ofRows(rows, names.size()));
    }

    /** The profiles of those walls that have a shear. Their sigmas leave out that of the friction velocity. */
    public static NumberTable profiles(List<MeanWall> walls) {
        List<String> names = NumberTable.withSigmas(List.of("body", "distance", "count", "y_plus"), MEANS);
        return new NumberTable(
                "Wall profiles",
                names,
                Columns.ofRows(
                        walls.stream()
                                .filter(wall -> wall.law.isPresent())
                                .flatMap(wall -> Arrays.stream(Columns.transpose(wall.profile())))
                                .filter(row -> row[1] > 0)
                                .toList(),
                        names.size()));
    }

    private double[][] profile() {
        double[] direction = Vectors.unit(law.orElseThrow().slope());
        double friction = frictionVelocity();
        double[] distance =
                Arrays.stream(layers.distance).map(given -> given - offset()).toArray();
        List<Blockwise> means = List.of(
                layers.velocity(direction),
                layers.streamwiseStress(direction),
                layers.normalStress(),
                layers.shearStress(direction));
        IntFunction<double[]> sigma =
                k -> k == 0 ? layers.sigma(direction) : means.get(k).sigma();
        Function<IntFunction<double[]>, double[][]> inWallUnits = part -> IntStream.range(0, means.size())
                .mapToObj(k -> Vectors.times(Math.pow(friction, k == 0 ? -1 : -2), part.apply(k)))
                .toArray(double[][]::new);
        return Columns.beside(
                Columns.filled(1, layers.size(), body),
                new double[][] {distance, layers.count, Vectors.times(friction / fluid.viscosity(), distance)},
                inWallUnits.apply(k -> means.get(k).mean()),
                inWallUnits.apply(sigma));
    }
}
