package org.pathline.commands.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.gui.Plot;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.pathline.io.result.Staging;
import org.pathline.numerics.Columns;
import org.pathline.validation.Study;

/** The errors of a {@link Study} as a summary, a table and plots, beside the figures of Li and Pan. */
record StudyReport(List<Study.Curve> curves, double noise) {
    // Their worst mean gradient error in percent, by noise: without the two end frames, and with them.
    private static final Map<Double, List<Double>> PAPER =
            Map.of(0.001, List.of(1.38, 2.62), 0.01, List.of(3.74, 4.16));
    private static final double PAPER_DIVERGENCE = 5.7e-7;
    private static final List<String> COLOURS =
            List.of("#c42e28", "#1c4fa8", "#b0b0b0", "#606060", "#7acc58", "#22a090", "#e8a020", "#9050b0");
    private static final int GRADIENT = 2;
    private static final int DIVERGENCE = 4;

    List<String> summary() {
        List<String> lines = new ArrayList<>(List.of(
                "Mean error in percent, in the worst inner frame / the worst of all frames",
                row("algorithm", "position", "velocity", "gradient", "divergence")));
        for (Study.Curve curve : curves) {
            double divergence = Arrays.stream(curve.errors()[DIVERGENCE]).max().orElseThrow();
            lines.add(row(
                    curve.algorithm(),
                    worst(curve.errors()[0]),
                    worst(curve.errors()[1]),
                    worst(curve.errors()[GRADIENT]),
                    Double.isNaN(divergence) ? "-" : String.format(Locale.ROOT, "%.1e", divergence)));
        }
        Optional.ofNullable(PAPER.get(noise))
                .ifPresent(paper -> lines.add(row(
                        "paper (20000 particles)",
                        "-",
                        "-",
                        paper.get(0) + " / " + paper.get(1),
                        String.valueOf(PAPER_DIVERGENCE))));
        return lines;
    }

    Map<String, BufferedImage> plots() {
        Map<String, BufferedImage> plots = new LinkedHashMap<>();
        for (int measure : new int[] {0, 1, GRADIENT, DIVERGENCE}) {
            String name = Study.MEASURES.get(measure);
            Plot plot = new Plot(
                    name, "frame", name.replace("_percent", " error, %").replace('_', ' '));
            plot.setFrameSize(640, 420);
            int frames = curves.get(0).errors()[0].length;
            double[] frame = IntStream.range(0, frames).asDoubleStream().toArray();
            Map<String, double[]> lines = new LinkedHashMap<>();
            curves.stream()
                    .filter(curve -> !Double.isNaN(curve.errors()[measure][0]))
                    .forEach(curve -> lines.put(curve.algorithm(), curve.errors()[measure]));
            Optional.ofNullable(PAPER.get(noise))
                    .filter(paper -> measure >= GRADIENT)
                    .ifPresent(paper -> lines.put(
                            "the paper's bound",
                            Arrays.stream(frame)
                                    .map(k -> measure == DIVERGENCE
                                            ? PAPER_DIVERGENCE
                                            : paper.get(k == 0 || k == frames - 1 ? 1 : 0))
                                    .toArray()));
            Iterator<String> colours = COLOURS.iterator();
            plot.setLineWidth(2);
            lines.forEach((label, errors) -> {
                plot.setColor(colours.next());
                plot.add("line", frame, errors);
            });
            DoubleSummaryStatistics range = lines.values().stream()
                    .flatMapToDouble(Arrays::stream)
                    .filter(error -> error > 0)
                    .summaryStatistics();
            plot.setAxisYLog(true);
            plot.setLimits(
                    0,
                    frames - 1,
                    range.getMin() / 1.5,
                    range.getMax() * Math.max(3, Math.pow(range.getMax() / range.getMin(), 0.6)));
            plot.setColor("black");
            plot.setLineWidth(1);
            plot.setLegend(String.join("\n", lines.keySet()), Plot.TOP_RIGHT);
            plots.put(name, plot.getProcessor().getBufferedImage());
        }
        return plots;
    }

    void save(Path folder) {
        Stream<String> rows = curves.stream()
                .flatMap(curve -> IntStream.range(0, curve.errors()[0].length)
                        .mapToObj(frame -> Arrays.stream(Columns.row(curve.errors(), frame))
                                .mapToObj(Double::toString)
                                .collect(Collectors.joining(",", curve.algorithm() + "," + frame + ",", "\n"))));
        Staging.writeFile(
                folder.resolve("errors.csv"),
                false,
                out -> out.write(rows.collect(Collectors.joining(
                                "", "algorithm,frame," + String.join(",", Study.MEASURES) + "\n", ""))
                        .getBytes(UTF_8)));
        plots().forEach((name, picture) ->
                Staging.writeFile(folder.resolve(name + ".png"), false, out -> ImageIO.write(picture, "png", out)));
    }

    private static String worst(double[] byFrame) {
        return Double.isNaN(byFrame[0])
                ? "-"
                : String.format(
                        Locale.ROOT,
                        "%.3g / %.3g",
                        Arrays.stream(byFrame, 1, byFrame.length - 1).max().orElseThrow(),
                        Arrays.stream(byFrame).max().orElseThrow());
    }

    private static String row(String algorithm, String position, String velocity, String gradient, String divergence) {
        return String.format("%-25s%-18s%-18s%-18s%s", algorithm, position, velocity, gradient, divergence);
    }
}
