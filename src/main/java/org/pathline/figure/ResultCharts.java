package org.pathline.figure;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pathline.analysis.BodyForces;
import org.pathline.analysis.NumberTable;
import org.pathline.analysis.Quantity;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Reconstruction;
import org.pathline.statistics.Averages;
import org.pathline.statistics.FlowStatistics;
import org.pathline.statistics.MeanWall;
import org.pathline.statistics.bins.Bins;
import org.pathline.statistics.turbulence.Turbulence;
import org.pathline.tracks.Units;

/** The plots of statistics and forces. Each is made when it is asked for, and is listed by its title. */
public final class ResultCharts {
    // Several open at once.
    private static final Size SIZE = new Size(760, 540);

    private ResultCharts() {}

    /** Profiles along the axis with the most bins, through the middle of the data; and those over a period. */
    public static Map<String, Supplier<Figure>> of(FlowStatistics statistics) {
        Bins bins = statistics.averages().bins();
        Units units = statistics.header().units();
        NumberTable table = statistics.averages().table();
        Map<String, Supplier<Figure>> charts = new LinkedHashMap<>();
        int dimensions = bins.dimensions();
        int finest = IntStream.range(0, dimensions)
                .reduce((best, axis) -> bins.size()[axis] > bins.size()[best] ? axis : best)
                .orElseThrow();
        int middle = middle(statistics.averages());
        List<String> velocity = Quantity.VELOCITY.channels(dimensions);
        String speed = Typeface.label("Mean velocity", units.of(1, 1));
        NumberTable profile = line(table, bins, middle, finest);
        String across = "xyz".substring(finest, finest + 1);
        String where = Typeface.label(across, units.length()) + place(bins, middle, finest);
        charts.put("Mean velocity", () -> curves(new Chart(where, speed), profile, across, velocity));
        charts.put(
                "Reynolds stresses",
                () -> curves(
                        new Chart(where, Typeface.label("Reynolds stress", units.of(2, 2))),
                        profile,
                        across,
                        Quantity.REYNOLDS_STRESS.channels(dimensions)));
        if (bins.period() > 0) {
            charts.put(
                    "Phases",
                    () -> curves(
                            new Chart("Phase" + place(bins, middle, dimensions), speed),
                            line(table, bins, middle, dimensions),
                            "phase",
                            velocity));
        }
        NumberTable walls = MeanWall.profiles(statistics.walls());
        if (walls.size() > 0) {
            charts.put("Wall profiles", () -> wallUnits(walls));
        }
        return charts;
    }

    /** The bin with a value that is nearest to the middle of the links, in the first phase that has any. */
    private static int middle(Averages averages) {
        Bins bins = averages.bins();
        double[][] centres =
                IntStream.range(0, bins.count()).mapToObj(bins::centre).toArray(double[][]::new);
        double[] centre = RowOps.times(
                Vectors.times(1 / RowOps.sum(averages.count()), averages.count()), centres, bins.dimensions());
        return IntStream.range(0, bins.count())
                .filter(bin -> !Double.isNaN(averages.value()[0][bin]))
                .boxed()
                .min(Comparator.<Integer>comparingInt(bin -> bins.index(bin, bins.dimensions()))
                        .thenComparingDouble(bin -> Vectors.length(Vectors.minus(bins.centre(bin), centre))))
                .orElse(0);
    }

    private static NumberTable line(NumberTable table, Bins bins, int through, int axis) {
        return table.select(IntStream.range(0, bins.along(axis))
                .map(index -> through + (index - bins.index(through, axis)) * bins.stride(axis))
                .toArray());
    }

    /** Where a line lies on the other axes that vary. */
    private static String place(Bins bins, int bin, int along) {
        return Arrays.stream(bins.varying())
                .filter(axis -> axis != along)
                .mapToObj(axis -> axis == bins.dimensions()
                        ? ",  phase " + Typeface.number((double) bins.index(bin, axis) / bins.phases(), 3)
                        : ",  " + "xyz".charAt(axis) + " = "
                                + Typeface.number(Plane.rounded(bins.centre(bin)[axis], bins.width()[axis]), 4))
                .collect(Collectors.joining());
    }

    private static Figure wallUnits(NumberTable walls) {
        Chart chart = new Chart("y\u207A", "u\u207A").logarithmicAcross();
        byBody(
                walls,
                (body, own) -> chart.measured(
                        "body " + body,
                        colour(body - 1),
                        own.column("y_plus"),
                        own.column("u_plus"),
                        own.column("sigma_u_plus")));
        double top = Columns.greatest(new double[][] {walls.column("u_plus")})[0];
        double[] viscous = Arrays.stream(walls.column("y_plus"))
                .filter(y -> y < top)
                .sorted()
                .toArray();
        return chart.line("u\u207A = y\u207A", Pen.INK, viscous, viscous).figure(SIZE);
    }

    public static Map<String, Supplier<Figure>> of(Turbulence turbulence, Units units) {
        Map<String, Supplier<Figure>> charts = new LinkedHashMap<>();
        NumberTable structure = turbulence.structureFunctions();
        Function<String, Chart> overDistance = label -> new Chart(Typeface.label("Distance", units.length()), label)
                .logarithmicAcross()
                .logarithmicUp();
        if (Arrays.stream(structure.column("d_ll")).anyMatch(value -> value > 0)) {
            charts.put(
                    structure.title(),
                    () -> curves(
                            overDistance.apply(Typeface.label("Structure function", units.of(2, 2))),
                            structure,
                            "r",
                            List.of("d_ll", "d_nn")));
            charts.put(
                    "Dissipation",
                    () -> curves(
                            overDistance.apply(Typeface.label("Dissipation", units.of(2, 3))),
                            structure,
                            "r",
                            List.of("dissipation")));
        }
        turbulence
                .autocorrelation()
                .ifPresent(table -> charts.put(
                        table.title(),
                        () -> curves(
                                new Chart(Typeface.label("Lag", units.time()), "Autocorrelation"),
                                table,
                                "lag",
                                named(table, "rho_"))));
        turbulence
                .accelerations()
                .ifPresent(table -> charts.put(
                        table.title(),
                        () -> curves(
                                new Chart("Acceleration over its RMS", "Probability density").logarithmicUp(),
                                table,
                                "a_over_rms",
                                named(table, "pdf_"))));
        return charts;
    }

    /** The forces over time, with the moments below them. */
    public static Figure forces(NumberTable table, Reconstruction flow) {
        List<Chart> charts = new ArrayList<>();
        for (String kind : List.of("Force", "Moment")) {
            Chart chart = new Chart(
                    Typeface.label("t", flow.units().time()),
                    Typeface.label(kind, BodyForces.unit(flow, charts.size())));
            List<String> names = named(table, charts.isEmpty() ? "f" : "m");
            boolean several = table.where("body", 1).size() < table.size();
            byBody(
                    table,
                    (body, own) -> names.forEach(name -> chart.measured(
                            name + (several ? ", body " + body : ""),
                            colour((body - 1) * names.size() + names.indexOf(name)),
                            own.column("t"),
                            own.column(name),
                            own.column("sigma_" + name))));
            charts.add(chart);
        }
        Rectangle2D page = Size.USUAL.page();
        double half = page.getHeight() / 2;
        return new Drawing(
                Size.USUAL,
                pen -> IntStream.range(0, 2)
                        .forEach(k ->
                                charts.get(k).draw(pen, new Rectangle2D.Double(0, k * half, page.getWidth(), half))));
    }

    private static void byBody(NumberTable table, BiConsumer<Integer, NumberTable> action) {
        Arrays.stream(table.column("body"))
                .distinct()
                .forEach(body -> action.accept((int) body, table.where("body", body)));
    }

    private static List<String> named(NumberTable table, String prefix) {
        return table.names().stream().filter(name -> name.startsWith(prefix)).toList();
    }

    private static Figure curves(Chart chart, NumberTable table, String across, List<String> names) {
        names.forEach(name -> chart.measured(
                name,
                colour(names.indexOf(name)),
                table.column(across),
                table.column(name),
                table.column("sigma_" + name)));
        return chart.figure(SIZE);
    }

    private static int colour(int series) {
        return Chart.COLOURS.get(series % Chart.COLOURS.size());
    }
}
