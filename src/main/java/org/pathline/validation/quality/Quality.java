package org.pathline.validation.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.analysis.Measurements;
import org.pathline.analysis.Quantity;
import org.pathline.figure.Chart;
import org.pathline.figure.ColourMap;
import org.pathline.figure.Figure;
import org.pathline.figure.Histogram;
import org.pathline.figure.Page;
import org.pathline.figure.Section;
import org.pathline.figure.Size;
import org.pathline.figure.SliceOptions;
import org.pathline.figure.Slices;
import org.pathline.figure.Typeface;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Settings;
import org.pathline.pipeline.Warning;
import org.pathline.tracks.InputException;

/** The evidence on whether a flow can be trusted, as a page and as numbers. */
public final class Quality {
    private static final Size CHART = new Size(720, 400);
    private static final Size MAP = new Size(540, 480);
    private static final double SAMPLES_READ = 500_000;
    private static final int BINS = 41;
    private static final double WIDEST = 4.1;
    private static final Map<String, String> MEANINGS = Map.of(
            "withheld_velocity_error",
            "The RMS miss at samples that a first fit had not seen, their own noise included.",
            "withheld_relative_error",
            "The same, over the spread of the velocities. Above 0.5 is poor.",
            "gradient_relative_error",
            "The expected RMS error of the gradient, over its RMS. Above 0.15 is under-resolved.",
            "resolved_wavelength",
            "Structures that are smaller than this are lost.",
            "blended_divergence",
            "The RMS divergence of the blended velocity, over its RMS gradient.",
            "acceleration_rotational_share",
            "The share of the force that no pressure explains. Above 0.15 is poor.",
            "pressure_regions",
            "The most regions in a frame whose pressures cannot be compared.",
            "dynamics_share",
            "How much of the result comes from the dynamics. The rest is that of auto.",
            "dynamics_gain",
            "The part of auto's RMS error between the particles that the dynamics removes.",
            "dynamics_residual",
            "The RMS residual of the momentum equation, over the rate at which the flow changes.");

    private final Reconstruction flow;
    private final Report report;
    private final int[] frames;
    private final Residuals residuals;
    private Optional<Holdout> holdout = Optional.empty();
    private String whyNoHoldout = "";

    /** It fits the flow again, which takes about as long as a few dozen frames did. */
    public Quality(Reconstruction flow, Progress progress) {
        this.flow = flow;
        report = flow.report();
        int count = flow.timeline().size();
        frames = Columns.spread(count, (int)
                Math.max(3, SAMPLES_READ / flow.storedParticles(count / 2).track().length));
        residuals = Residuals.of(flow, frames);
        try {
            if (flow.storedParticles(0).measured().isEmpty()) {
                throw new InputException("This result was saved without its measured positions. Reconstruct it again.");
            }
            if (residuals.values()[0].length == 0) {
                throw new InputException("It needs tracks of three or more samples.");
            }
            holdout = Optional.of(Holdout.of(flow, progress));
        } catch (InputException e) {
            whyNoHoldout = "This cannot be shown. " + e.getMessage();
        }
    }

    public Optional<Holdout> holdout() {
        return holdout;
    }

    /** By their names in a table. */
    public Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>(report.quality());
        double[] rms = residuals.rms();
        double[] noise = Measurements.noise(flow);
        for (int axis = 0; axis < rms.length; axis++) {
            numbers.put("noise_" + "xyz".charAt(axis), noise[axis]);
            numbers.put("residual_" + "xyz".charAt(axis), rms[axis]);
        }
        numbers.put("warnings", (double) report.warnings().size());
        report.counts().forEach((name, count) -> numbers.put(name, count.doubleValue()));
        return numbers;
    }

    public Page page() {
        return new Page(
                "Quality of the flow",
                List.of(
                        summary(),
                        warnings(),
                        withheld(),
                        residualPart(),
                        maps(),
                        settings(),
                        new Page.Part(
                                "The method, for a paper",
                                List.of(MethodParagraph.of(flow), MethodParagraph.CITATION),
                                List.of(),
                                List.of())));
    }

    private Page.Part summary() {
        Map<String, String> units = Map.of(
                "withheld_velocity_error",
                " " + Typeface.unit(flow.units().of(1, 1)),
                "resolved_wavelength",
                " " + flow.units().length());
        List<List<String>> table = new ArrayList<>(List.of(List.of("Figure", "Value", "Meaning")));
        report.quality()
                .forEach((name, value) -> table.add(List.of(
                        name,
                        Typeface.number(value, 3) + units.getOrDefault(name, ""),
                        MEANINGS.getOrDefault(name, ""))));
        report.counts().forEach((name, count) -> {
            if (count > 0) {
                table.add(List.of(name, count.toString(), "Left out of a step of the fit."));
            }
        });
        if (report.input().get("notes") instanceof Map<?, ?> notes) {
            notes.forEach((note, count) -> table.add(List.of("reading", String.valueOf(count), String.valueOf(note))));
        }
        return new Page.Part(
                "Summary",
                List.of(report.input().get("source") + ": " + report.input().get("samples") + " samples in "
                        + flow.timeline().size() + " frames. Lengths are in "
                        + flow.units().length() + ", and times in "
                        + flow.units().time() + "."),
                List.of(),
                table);
    }

    private Page.Part warnings() {
        List<List<String>> table = new ArrayList<>(List.of(List.of("Warning", "What to do")));
        for (int i = 0; i < report.warnings().size(); i++) {
            String code =
                    i < report.warningCodes().size() ? report.warningCodes().get(i) : "";
            table.add(List.of(
                    report.warnings().get(i),
                    Stream.of(Warning.values())
                            .filter(kind -> kind.code().equals(code))
                            .map(Warning::advice)
                            .findFirst()
                            .orElse("Reconstruct the flow again, for advice on this.")));
        }
        return new Page.Part(
                "Warnings",
                table.size() == 1 ? List.of("There are none.") : List.of(),
                List.of(),
                table.size() == 1 ? List.of() : table);
    }

    private Page.Part withheld() {
        String method = "The flow was fitted again without one track in " + Holdout.ONE_IN + ". Those tracks were "
                + "carried through it from each frame to the next. The error is their RMS distance from where they "
                + "were measured, over the time between the frames. It includes their own noise; what lies above "
                + "that is the error of the field.";
        return new Page.Part(
                "Error at withheld tracks",
                List.of(holdout.isEmpty() ? whyNoHoldout : method),
                holdout.map(this::errorChart).stream().toList(),
                List.of());
    }

    private Figure errorChart(Holdout tried) {
        // A gap between two runs of frames must not be drawn across.
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < tried.time().length; i++) {
            if (i > 0
                    && flow.timeline().nearest(tried.time()[i])
                            > flow.timeline().nearest(tried.time()[i - 1]) + 1) {
                rows.add(new double[] {tried.time()[i], Double.NaN, Double.NaN});
            }
            rows.add(new double[] {tried.time()[i], tried.error()[i], tried.noise()[i]});
        }
        double[][] columns = Columns.ofRows(rows, 3);
        Chart chart = new Chart(
                        Typeface.label("t", flow.units().time()),
                        Typeface.label("Velocity error", flow.units().of(1, 1)))
                .markedLine("at withheld tracks", Chart.COLOURS.get(0), columns[0], columns[1]);
        return (Double.isNaN(columns[2][0])
                        ? chart
                        : chart.line("from their noise alone", ColourMap.MISSING, columns[0], columns[2]))
                .figure(CHART);
    }

    private Page.Part residualPart() {
        String heading = "Residuals against the stated noise";
        double[] noise = Measurements.noise(flow);
        double[] rms = residuals.rms();
        boolean stated = !Double.isNaN(noise[0]);
        if (residuals.values()[0].length == 0) {
            return new Page.Part(heading, List.of(whyNoHoldout), List.of(), List.of());
        }
        Chart chart = new Chart(
                "Measured less fitted position, over " + (stated ? "the noise" : "its RMS"), "Probability density");
        double[] x = IntStream.rangeClosed(-100, 100)
                .mapToDouble(i -> WIDEST * i / 100)
                .toArray();
        chart.line(
                "Gaussian",
                ColourMap.MISSING,
                x,
                Arrays.stream(x)
                        .map(z -> Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI))
                        .toArray());
        List<List<String>> table = new ArrayList<>(List.of(List.of(
                "Axis",
                Typeface.label("Noise", flow.units().length()),
                Typeface.label("RMS residual", flow.units().length()))));
        for (int axis = 0; axis < rms.length; axis++) {
            String name = "xyz".substring(axis, axis + 1);
            Histogram histogram = Histogram.of(
                    Arrays.stream(Vectors.times(
                            1 / (stated ? noise : rms)[axis], residuals.values()[axis])),
                    -WIDEST,
                    WIDEST,
                    BINS);
            chart.line(name, Chart.COLOURS.get(axis), histogram.centres(), histogram.density());
            table.add(List.of(name, Typeface.number(noise[axis], 3), Typeface.number(rms[axis], 3)));
        }
        String reading = "A fit takes up some of the noise, so the residuals should be a little narrower than the "
                + "Gaussian. If they are wider, the noise is stated too low or the tracks are smoothed too much. "
                + "The outermost bins hold all that lies beyond them.";
        return new Page.Part(
                heading,
                List.of(stated ? reading : "This method states no noise."),
                List.of(chart.figure(CHART)),
                table);
    }

    private Page.Part maps() {
        SampleMaps maps = new SampleMaps(flow, frames);
        Slices uncertainty = new Slices(List.of(new Section(
                flow,
                Options.NONE
                        .with(SliceOptions.QUANTITY, Quantity.UNCERTAINTY.key())
                        .with(Size.OPTION, MAP))));
        List<Figure> figures = new ArrayList<>(List.of(maps.seeding(MAP), maps.outliers(MAP)));
        if (uncertainty.hasValues()) {
            figures.add(uncertainty.draw(0, 3));
        }
        return new Page.Part(
                "Seeding, outliers and uncertainty",
                List.of("The first two maps count the samples of " + frames.length + " frames"
                        + (flow.dimensions() == 3 ? ", through the whole depth. " : ". ")
                        + (uncertainty.hasValues()
                                ? "The third is the standard deviation of the error of u."
                                : "There is no uncertainty to show.")),
                figures,
                List.of());
    }

    private Page.Part settings() {
        List<List<String>> table = new ArrayList<>(List.of(List.of("Option", "Setting", "Chosen from the data")));
        Stream.concat(report.settings().keySet().stream(), report.estimated().keySet().stream())
                .distinct()
                .filter(key -> report.estimated().containsKey(key)
                        || !"auto".equals(report.settings().get(key))
                        || key.equals(Settings.METHOD.key()))
                .forEach(key -> table.add(List.of(
                        key,
                        report.settings().getOrDefault(key, ""),
                        brief(report.estimated().getOrDefault(key, "")))));
        return new Page.Part("Settings", List.of("The options that are not listed were left open."), List.of(), table);
    }

    private static String brief(Object value) {
        return value instanceof List<?> values
                ? values.stream().map(Quality::brief).collect(Collectors.joining(", "))
                : value instanceof Double number ? Typeface.number(number, 3) : value.toString();
    }
}
