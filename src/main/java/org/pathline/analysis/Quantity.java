package org.pathline.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pathline.field.Fluctuations;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.options.ValueType;
import org.pathline.pipeline.FlowValues;
import org.pathline.pipeline.Fluid;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Units;

/** What can be read from a flow. Each is defined here and nowhere else. */
public enum Quantity {
    VELOCITY("Velocity", 1, 1),
    SPEED("Speed", 1, 1),
    GRADIENT("Velocity gradient", 0, 1),
    STRAIN("Strain rate", 0, 1),
    STRAIN_MAGNITUDE("Strain-rate magnitude", 0, 1),
    PRINCIPAL_STRAIN("Principal strain rates", 0, 1),
    ROTATION("Rotation rate", 0, 1),
    VORTICITY("Vorticity", 0, 1),
    ENSTROPHY("Enstrophy", 0, 2),
    Q("Q-criterion", 0, 2),
    LAMBDA2("Lambda2", 0, 2),
    SWIRL("Swirling strength", 0, 1),
    HELICITY("Helicity", 1, 2),
    DISSIPATION("Dissipation", 2, 3),
    DIVERGENCE("Divergence", 0, 1),
    ACCELERATION("Acceleration", 1, 2),
    PRESSURE("Pressure", 2, 2),
    PRESSURE_GRADIENT("Pressure gradient", 1, 2),
    UNCERTAINTY("Uncertainty", 1, 1),
    FTLE("FTLE", 0, 1),
    PRESSURE_UNCERTAINTY("Pressure uncertainty", 2, 2),
    REYNOLDS_STRESS("Reynolds stress", 2, 2),
    STRESS_UNCERTAINTY("Stress uncertainty", 2, 2),
    TURBULENT_ENERGY("Turbulent energy", 2, 2),
    COUNT("Links in a bin", 0, 0);

    private final String title;
    private final int lengthPower;
    private final int perTimePower;

    Quantity(String title, int lengthPower, int perTimePower) {
        this.title = title;
        this.lengthPower = lengthPower;
        this.perTimePower = perTimePower;
    }

    /** Its name in an option, and that of its file. */
    public String key() {
        return ValueType.nameOf(this);
    }

    /** The title of its window. */
    public String title() {
        return title;
    }

    public String unit(Reconstruction flow) {
        Fluid fluid = flow.header().fluid();
        Units units = flow.units();
        return switch (this) {
            case PRESSURE, PRESSURE_UNCERTAINTY -> fluid.stressUnit(units);
            case PRESSURE_GRADIENT -> fluid.stressGradientUnit(units);
            case DISSIPATION ->
                fluid.viscosity() > 0 ? units.of(lengthPower, perTimePower) : "viscosity*" + units.of(0, 2);
            default -> units.of(lengthPower, perTimePower);
        };
    }

    /** Whether it takes both signs. */
    public boolean isSigned() {
        return !Set.of(
                        SPEED,
                        STRAIN_MAGNITUDE,
                        ENSTROPHY,
                        SWIRL,
                        DISSIPATION,
                        UNCERTAINTY,
                        FTLE,
                        PRESSURE_UNCERTAINTY,
                        STRESS_UNCERTAINTY,
                        TURBULENT_ENERGY,
                        COUNT)
                .contains(this);
    }

    /** Internal: whether only a result of Flow Statistics has it. */
    public boolean isStatistical() {
        return compareTo(REYNOLDS_STRESS) >= 0;
    }

    /** Internal: for a fitted flow, which has none of those. */
    public static void refuseStatistical(List<Quantity> asked) {
        asked.stream().filter(Quantity::isStatistical).findFirst().ifPresent(quantity -> {
            throw quantity.needsStatistics();
        });
    }

    private InputException needsStatistics() {
        return new InputException(key() + " needs a result of Flow Statistics, which reads the tracks themselves.");
    }

    /** The names of its components, as channels and as columns. */
    public List<String> channels(int dimensions) {
        List<String> axes = List.of("x", "y", "z").subList(0, dimensions);
        List<String> speeds = List.of("u", "v", "w").subList(0, dimensions);
        return switch (this) {
            case VELOCITY -> speeds;
            case GRADIENT ->
                speeds.stream()
                        .flatMap(u -> axes.stream().map(x -> "d" + u + "d" + x))
                        .toList();
            case STRAIN ->
                pairs(dimensions, 0).stream()
                        .map(ij -> "s" + axes.get(ij[0]) + axes.get(ij[1]))
                        .toList();
            case ROTATION ->
                pairs(dimensions, 1).stream()
                        .map(ij -> "r" + axes.get(ij[0]) + axes.get(ij[1]))
                        .toList();
            case PRINCIPAL_STRAIN -> List.of("s1", "s2", "s3").subList(0, dimensions);
            case VORTICITY -> dimensions == 2 ? List.of("vorticity_z") : prefixed("vorticity_", axes);
            case ACCELERATION -> prefixed("a", axes);
            case PRESSURE -> List.of("p");
            case PRESSURE_UNCERTAINTY -> List.of("sigma_p");
            case PRESSURE_GRADIENT -> prefixed("dpd", axes);
            case UNCERTAINTY -> prefixed("sigma_", speeds);
            case REYNOLDS_STRESS ->
                pairs(dimensions, 0).stream()
                        .map(ij -> speeds.get(ij[0]) + speeds.get(ij[1]))
                        .toList();
            case STRESS_UNCERTAINTY -> prefixed("sigma_", REYNOLDS_STRESS.channels(dimensions));
            default -> List.of(key().replace('-', '_'));
        };
    }

    /** Its values, indexed [channel][point]. */
    public double[][] of(Reading reading) {
        FlowValues flow = reading.values();
        double viscosity = reading.flow().header().fluid().viscosity();
        int dimensions = flow.dimensions();
        return switch (this) {
            case VELOCITY -> flow.velocity();
            case GRADIENT -> flow.gradient();
            case ACCELERATION -> flow.acceleration();
            case UNCERTAINTY -> flow.sigma();
            case PRESSURE -> new double[][] {flow.pressure()};
            case PRESSURE_GRADIENT -> flow.pressureGradient();
            case PRESSURE_UNCERTAINTY -> new double[][] {flow.pressureSigma()};
            case REYNOLDS_STRESS, STRESS_UNCERTAINTY, TURBULENT_ENERGY, COUNT -> statistical(reading);
            case FTLE -> new double[][] {LyapunovExponent.exponents(reading)};
            case DISSIPATION ->
                pointwise(
                        reading,
                        (g, channel, point) ->
                                2 * (viscosity > 0 ? viscosity : 1) * Math.max(0, Tensors.squaredStrain(g)));
            case SPEED -> new double[][] {Columns.lengths(flow.velocity())};
            case STRAIN -> symmetric(flow.gradient(), dimensions, 1);
            case ROTATION -> symmetric(flow.gradient(), dimensions, -1);
            case STRAIN_MAGNITUDE ->
                pointwise(reading, (g, channel, point) -> Math.sqrt(2 * Math.max(0, Tensors.squaredStrain(g))));
            case PRINCIPAL_STRAIN ->
                pointwise(reading, (g, channel, point) -> Tensors.principalStrains(g, dimensions)[channel]);
            case VORTICITY ->
                pointwise(reading, (g, channel, point) -> Tensors.vorticity(g, dimensions == 2 ? 2 : channel));
            case ENSTROPHY -> pointwise(reading, (g, channel, point) -> Tensors.squaredRotation(g));
            case Q -> pointwise(reading, (g, channel, point) -> Tensors.q(g));
            case LAMBDA2 -> pointwise(reading, (g, channel, point) -> Tensors.lambda2(g));
            case SWIRL -> pointwise(reading, (g, channel, point) -> Tensors.swirl(g));
            case HELICITY -> {
                double[][] u = flow.velocity();
                yield pointwise(
                        reading,
                        (g, channel, point) -> IntStream.range(0, dimensions)
                                .mapToDouble(axis -> u[axis][point] * Tensors.vorticity(g, axis))
                                .sum());
            }
            case DIVERGENCE -> pointwise(reading, (g, channel, point) -> Tensors.trace(g));
        };
    }

    /** Linear in time between two phases. */
    private double[][] statistical(Reading reading) {
        Fluctuations averaged = reading.flow().fluctuations().orElseThrow(this::needsStatistics);
        double[][] places = reading.values().position();
        IntFunction<double[][]> ofPhase = phase -> switch (this) {
            case STRESS_UNCERTAINTY -> averaged.stressSigma(phase, places);
            case COUNT -> averaged.count(phase, places);
            case TURBULENT_ENERGY -> new double[][] {turbulentEnergy(averaged.stress(phase, places), places.length)};
            default -> averaged.stress(phase, places);
        };
        Timeline phases = reading.flow().timeline();
        double at =
                Math.max(0, Math.min(phases.size() - 1, Math.rint(1e6 * reading.time() / phases.typicalStep()) / 1e6));
        double[][] values = Columns.mix(ofPhase.apply((int) at), ofPhase.apply((int) Math.ceil(at)), at % 1);
        // NaN wherever the mean is, as in a body.
        Arrays.setAll(values, k -> Vectors.plus(values[k], 0, reading.values().velocity()[0]));
        return values;
    }

    /** Internal: half the trace of some stresses, which are indexed [pair of axes][point]. */
    public static double[] turbulentEnergy(double[][] stress, int dimensions) {
        double[] halves = pairs(dimensions, 0).stream()
                .mapToDouble(ij -> ij[0] == ij[1] ? 0.5 : 0)
                .toArray();
        return RowOps.times(halves, stress, stress[0].length);
    }

    /** The upper triangle of half the gradient plus or minus its transpose. The minus leaves out the diagonal. */
    private static double[][] symmetric(double[][] gradient, int dimensions, int sign) {
        return pairs(dimensions, sign < 0 ? 1 : 0).stream()
                .map(ij -> Vectors.times(
                        0.5,
                        Vectors.plus(gradient[ij[0] * dimensions + ij[1]], sign, gradient[ij[1] * dimensions + ij[0]])))
                .toArray(double[][]::new);
    }

    private interface Formula {
        double at(double[] gradient, int channel, int point);
    }

    private double[][] pointwise(Reading reading, Formula formula) {
        int dimensions = reading.values().dimensions();
        double[][] gradient = reading.values().gradient();
        int[] entry = IntStream.range(0, gradient.length)
                .map(k -> 3 * (k / dimensions) + k % dimensions)
                .toArray();
        double[][] values = Columns.zeros(channels(dimensions).size(), gradient[0].length);
        reading.flow().workers().forRanges(gradient[0].length, (from, to) -> {
            double[] g = new double[9];
            for (int point = from; point < to; point++) {
                for (int k = 0; k < gradient.length; k++) {
                    g[entry[k]] = gradient[k][point];
                }
                for (int channel = 0; channel < values.length; channel++) {
                    values[channel][point] = Double.isNaN(g[0]) ? Double.NaN : formula.at(g, channel, point);
                }
            }
        });
        return values;
    }

    /** Internal: the indices of the upper triangle, row by row, from this far above the diagonal. */
    public static List<int[]> pairs(int dimensions, int above) {
        return IntStream.range(0, dimensions)
                .boxed()
                .flatMap(i -> IntStream.range(i + above, dimensions).mapToObj(j -> new int[] {i, j}))
                .toList();
    }

    private static List<String> prefixed(String prefix, List<String> names) {
        return names.stream().map(prefix::concat).toList();
    }
}
