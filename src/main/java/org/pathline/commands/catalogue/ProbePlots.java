package org.pathline.commands.catalogue;

import ij.gui.Plot;
import java.awt.Color;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.analysis.NumberTable;
import org.pathline.analysis.Quantity;
import org.pathline.figure.Chart;
import org.pathline.figure.ColourMap;
import org.pathline.figure.SliceOptions;
import org.pathline.figure.Typeface;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.InputException;

/**
 * Plots of some points that were probed at some times. They are ImageJ's own, which a macro can read and change.
 *
 * @param table has the rows of one time together
 */
record ProbePlots(Reconstruction flow, NumberTable table, int points) {
    private static final int MOST_CURVES = 12;
    private static final Color BAND = new Color(0x9DBBE3);
    private static final int BARS_A_BAND = 400;

    /** The table, with the distance along the line as its last column. */
    NumberTable withDistance() {
        double[] distance = distance();
        return new NumberTable(
                table.title(),
                Stream.concat(table.names().stream(), Stream.of("distance")).toList(),
                Columns.beside(table.columns(), new double[][] {
                    IntStream.range(0, table.size())
                            .mapToDouble(row -> distance[row % points])
                            .toArray()
                }));
    }

    Plot overTime(String name) {
        Plot plot = new Plot("Probe of " + name, label("t"), label(name));
        int[] curves = Columns.spread(points, MOST_CURVES);
        for (int point : curves) {
            int[] rows = Columns.rowsWhere(table.size(), row -> row % points == point);
            Color colour = new Color(ColourMap.SEQUENTIAL.rgb(0.85 * point / points));
            plot.setColor(colour, colour);
            plot.add("connected circle", Columns.select(column("t"), rows), Columns.select(column(name), rows));
        }
        plot.setColor(Color.BLACK);
        plot.setLegend(
                IntStream.of(curves)
                        .mapToObj(point -> Arrays.stream(place(point))
                                .mapToObj(x -> Typeface.number(x, 4))
                                .collect(Collectors.joining(
                                        ", ", "(", ") " + flow.units().length())))
                        .collect(Collectors.joining("\n")),
                Plot.AUTO_POSITION);
        plot.setLimitsToFit(false);
        return plot;
    }

    /** A component of the velocity has a band of two standard deviations on each side. */
    Plot alongLine(String name, double time) {
        int[] rows = Columns.rowsWhere(table.size(), row -> column("t")[row] == time);
        if (rows.length == 0) {
            throw new InputException("The tracks lack the image's current frame.");
        }
        double[] distance = distance();
        double[] values = Columns.select(column(name), rows);
        Plot plot = new Plot("Profile of " + name, label("distance"), label(name));
        String legend = SliceOptions.caption(flow, time);
        if (table.names().contains("sigma_" + name) && points > 1) {
            // ImageJ has no bands, but error bars that touch each other make one.
            plot.setColor(BAND);
            plot.setLineWidth(2);
            plot.addPoints(
                    finely(distance),
                    finely(values),
                    finely(Vectors.times(2, Columns.select(column("sigma_" + name), rows))),
                    Plot.LINE);
            legend = "\u00B1 2 standard deviations\n" + legend;
        }
        plot.setColor(new Color(Chart.COLOURS.get(0)));
        plot.setLineWidth(2);
        plot.add("line", distance, values);
        plot.setColor(Color.BLACK);
        plot.setLineWidth(1);
        plot.setLegend(legend, Plot.AUTO_POSITION);
        plot.setLimitsToFit(false);
        return plot;
    }

    /** Interpolated in a straight line. */
    private static double[] finely(double[] values) {
        return IntStream.rangeClosed(0, BARS_A_BAND)
                .mapToDouble(bar -> {
                    double at = (values.length - 1.0) * bar / BARS_A_BAND;
                    int below = Math.min((int) at, values.length - 2);
                    return values[below] + (at - below) * (values[below + 1] - values[below]);
                })
                .toArray();
    }

    private double[] distance() {
        double[] distance = new double[points];
        for (int i = 1; i < points; i++) {
            distance[i] = distance[i - 1] + Vectors.length(Vectors.minus(place(i), place(i - 1)));
        }
        return distance;
    }

    private double[] place(int point) {
        return Arrays.copyOfRange(Columns.row(table.columns(), point), 1, 1 + flow.dimensions());
    }

    private double[] column(String name) {
        if (!table.names().contains(name)) {
            throw new InputException(
                    "'" + name + "' is no column to plot: give one of " + String.join(", ", table.names()) + ".");
        }
        return table.columns()[table.names().indexOf(name)];
    }

    /** ImageJ's font may lack superscripts. */
    private String label(String name) {
        return name + " ["
                + Stream.of(Quantity.values())
                        .filter(quantity -> quantity.channels(flow.dimensions()).contains(name))
                        .map(quantity -> quantity.unit(flow))
                        .findFirst()
                        .orElse(
                                name.equals("t")
                                        ? flow.units().time()
                                        : flow.units().length())
                + "]";
    }
}
