package org.pathline.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.FlowValues;
import org.pathline.pipeline.Method;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.pipeline.ShakeRule;
import org.pathline.tracks.Tracks;

/** The errors of the automatic method and of the dynamics on simulated turbulence, for some seedings and faults. */
public final class TurbulenceStudy {
    /**
     * The RMS errors over the RMS truth, in the middle frame unless named first; the velocities that lie over two sigma
     * from the truth; all in percent. Then the pressure's error over its sigma.
     */
    public static final List<String> MEASURES = List.of(
            "velocity",
            "gradient",
            "acceleration",
            "pressure",
            "first_gradient",
            "first_pressure",
            "beyond_2_sigma",
            "pressure_over_sigma");

    /** One run, with an error for each of the {@link #MEASURES}. */
    public record Row(Seeding seeding, String fault, Method method, double[] errors) {}

    private TurbulenceStudy() {}

    /** The cases of docs/accuracy.md. */
    public static List<Row> standard(long seed, Options options, Progress progress) {
        return Stream.of(
                        run(new Seeding(2000, 21, 0.002, seed), List.of(Fault.NONE), options, progress),
                        run(new Seeding(10_000, 11, 0.002, seed), List.of(Fault.NONE), options, progress),
                        run(new Seeding(6000, 15, 0.006, seed), List.of(Fault.values()), options, progress))
                .flatMap(List::stream)
                .toList();
    }

    public static List<Row> of(Seeding seeding, Options options, Progress progress) {
        return run(seeding, List.of(Fault.NONE), options, progress);
    }

    private static List<Row> run(Seeding seeding, List<Fault> faults, Options options, Progress progress) {
        Simulation simulation = Simulation.of(seeding, progress);
        List<Row> rows = new ArrayList<>();
        for (Fault fault : faults) {
            Tracks tracks = fault.applyTo(simulation.measured(), seeding);
            for (Method method : List.of(Method.AUTO, Method.DYNAMICS)) {
                Options own = options.with(Settings.METHOD, method);
                Settings settings = new Settings(
                        fault == Fault.SHAKEN ? own.with(Settings.SHAKE, ShakeRule.REMOVE) : own, Optional.empty());
                Reconstruction flow =
                        Pathline.reconstruct(tracks, settings, progress).cancelledBy(progress);
                rows.add(new Row(seeding, ValueType.nameOf(fault), method, errors(flow, simulation)));
            }
        }
        return rows;
    }

    private static double[] errors(Reconstruction flow, Simulation simulation) {
        int frame = (flow.timeline().size() - 1) / 2;
        FlowValues found = flow.particles(frame).values();
        FlowValues first = flow.particles(0).values();
        Turbulence.Truth truth = Objects.requireNonNull(simulation.truth().get(frame));
        Turbulence.Truth firstTruth = Objects.requireNonNull(simulation.truth().get(0));
        double[][] miss = miss(found.velocity(), truth.velocity());
        double beyond = IntStream.range(0, 3 * miss[0].length)
                .filter(i -> !(Math.abs(miss[i % 3][i / 3]) <= 2 * found.sigma()[i % 3][i / 3]))
                .count();
        double[][] pressure = pressure(found, flow);
        double[][] pressureTruth = centred(truth.pressure());
        double sigma = Math.sqrt(Columns.meanSquare(found.pressureSigma()))
                / flow.header().fluid().stressFactor();
        return new double[] {
            percent(found.velocity(), truth.velocity()),
            percent(found.gradient(), truth.gradient()),
            percent(found.acceleration(), truth.acceleration()),
            percent(pressure, pressureTruth),
            percent(first.gradient(), firstTruth.gradient()),
            percent(pressure(first, flow), centred(firstTruth.pressure())),
            100 * beyond / (3 * miss[0].length),
            Math.sqrt(Columns.meanSquare(miss(pressure, pressureTruth))) / sigma
        };
    }

    private static double[][] pressure(FlowValues values, Reconstruction flow) {
        return Columns.scaled(
                centred(values.pressure()), 1 / flow.header().fluid().stressFactor());
    }

    private static double[][] centred(double[] values) {
        double mean = Columns.finiteMean(values);
        return new double[][] {Arrays.stream(values).map(value -> value - mean).toArray()};
    }

    private static double percent(double[][] found, double[][] truth) {
        return 100 * Math.sqrt(Columns.meanSquare(miss(found, truth)) / Columns.meanSquare(truth));
    }

    /** A missing value counts as 0, so that leaving one out never pays. */
    private static double[][] miss(double[][] found, double[][] truth) {
        int size = truth[0].length;
        return Columns.plus(
                Columns.orElse(Columns.select(found, Columns.allRows(size)), Columns.zeros(truth.length, size)),
                -1,
                truth);
    }
}
