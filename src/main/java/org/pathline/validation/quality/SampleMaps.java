package org.pathline.validation.quality;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.pathline.analysis.Measurements;
import org.pathline.figure.ColourMap;
import org.pathline.figure.Colouring;
import org.pathline.figure.Figure;
import org.pathline.figure.Plane;
import org.pathline.figure.PlaneFigure;
import org.pathline.figure.Size;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.Box;

/** Where the samples and the outliers of some frames lie, seen through the thinnest side of the data. */
final class SampleMaps {
    private static final double SAMPLES_A_CELL = 30;
    private static final double MOST_CELLS = 2500;

    private final Reconstruction flow;
    private final Plane plane;
    private final Box window;
    private final int frames;
    private final double[][] samples;
    private final double[][] outliers;

    SampleMaps(Reconstruction flow, int[] chosen) {
        this.flow = flow;
        frames = chosen.length;
        plane = Plane.widestOf(flow.header().bounds());
        window = plane.windowOn(flow.header().bounds());
        List<Measurements> all = IntStream.of(chosen)
                .mapToObj(frame -> Measurements.of(flow, frame))
                .toList();
        double cells = Math.min(
                MOST_CELLS, all.stream().mapToDouble(Measurements::size).sum() / SAMPLES_A_CELL);
        double side = Math.sqrt(window.side(0) * window.side(1) / cells);
        samples = new double[(int) Math.ceil(window.side(1) / side)][(int) Math.ceil(window.side(0) / side)];
        outliers = Columns.copy(samples);
        for (Measurements frame : all) {
            double[][] places = plane.coordinates(frame.position());
            for (int i : Columns.rowsWhere(frame.size(), row -> window.contains(Columns.row(places, row)))) {
                int row = cell(places[1][i], 1, samples.length);
                int column = cell(places[0][i], 0, samples[0].length);
                samples[row][column]++;
                outliers[row][column] += frame.verdict()[i].isOutlier() ? 1 : 0;
            }
        }
    }

    private int cell(double place, int axis, int cells) {
        return (int) Math.min(cells - 1, (place - window.min()[axis]) / window.side(axis) * cells);
    }

    Figure seeding(Size size) {
        double area = window.side(0) * window.side(1) / samples.length / samples[0].length;
        return map(
                size,
                "Seeding",
                "Particles",
                "1/" + flow.units().length() + "^2",
                0,
                (row, column) -> samples[row][column] / frames / area);
    }

    /** A share of a few samples says nothing, and would set the scale. */
    Figure outliers(Size size) {
        return map(
                size,
                "Outliers",
                "Share of the samples",
                "%",
                1,
                (row, column) -> samples[row][column] < SAMPLES_A_CELL / 3
                        ? Double.NaN
                        : 100 * outliers[row][column] / samples[row][column]);
    }

    /** Takes the least value that the colour bar must reach. */
    private Figure map(
            Size size,
            String title,
            String name,
            String unit,
            double reach,
            ToDoubleBiFunction<Integer, Integer> value) {
        double[][] cells = Columns.copy(samples);
        IntStream.range(0, cells.length)
                .forEach(row -> Arrays.setAll(
                        cells[row],
                        column -> samples[row][column] > 0 ? value.applyAsDouble(row, column) : Double.NaN));
        double most = Arrays.stream(Columns.flatten(cells))
                .filter(Double::isFinite)
                .max()
                .orElse(1);
        return PlaneFigure.ofCells(
                size,
                window,
                new PlaneFigure.Lettering(title, plane.names(), flow.units().length()),
                new Colouring(name, unit, ColourMap.SEQUENTIAL, 0, Math.max(reach, most)),
                cells);
    }
}
