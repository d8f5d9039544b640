package org.pathline.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.TickUnit;
import org.jfree.chart.axis.TickUnitSource;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.pathline.numerics.Columns;

/** Curves or bars over two axes, drawn by JFreeChart. A series with a name is listed under them. */
public final class Chart {
    public static final List<Integer> COLOURS = List.of(0x2660B4, 0xC8382E, 0x22A090, 0xD9901A, 0x7A4FA8, 0x606060);

    private static final int MOST_MARKS = 100;

    private final NumberAxis horizontal;
    private final NumberAxis vertical;
    private final XYPlot plot;
    private int series;

    static {
        // Or the upright label would be drawn as outlines, and be no text in a file.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    public Chart(String xLabel, String yLabel) {
        horizontal = axis(xLabel);
        vertical = axis(yLabel);
        horizontal.setAutoRangeIncludesZero(false);
        plot = new XYPlot(null, horizontal, vertical, null);
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(new Color(0xE4E4E4));
        plot.setRangeGridlineStroke(new BasicStroke(0.8f));
        plot.setOutlinePaint(new Color(Pen.INK));
        plot.setInsets(new RectangleInsets(10, 6, 4, 28));
    }

    private static NumberAxis axis(String label) {
        NumberAxis axis = new NumberAxis(label);
        axis.setLabelFont(Typeface.font());
        axis.setTickLabelFont(Typeface.font());
        axis.setAxisLineVisible(false);
        axis.setTickLabelInsets(new RectangleInsets(8, 8, 8, 8));
        axis.setAutoRangeMinimumSize(Double.MIN_NORMAL, false);
        axis.setStandardTickUnits(new RoundTickUnits());
        return axis;
    }

    /** Ticks only at whole numbers. */
    public Chart countingAcross() {
        horizontal.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
        return this;
    }

    /** Makes the horizontal axis logarithmic. */
    public Chart logarithmicAcross() {
        plot.setDomainAxis(logarithmic(horizontal));
        return this;
    }

    /** Makes the vertical axis logarithmic, which leaves out what is added later and is not positive. */
    public Chart logarithmicUp() {
        plot.setRangeAxis(logarithmic(vertical));
        return this;
    }

    private static LogAxis logarithmic(NumberAxis linear) {
        LogAxis axis = new LogAxis(linear.getLabel());
        axis.setLabelFont(linear.getLabelFont());
        axis.setTickLabelFont(linear.getTickLabelFont());
        axis.setTickLabelInsets(linear.getTickLabelInsets());
        axis.setAxisLineVisible(false);
        axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
        axis.setMinorTickCount(9);
        axis.setMinorTickMarksVisible(true);
        return axis;
    }

    /** Points with a bar of one sigma to each side, or a line in a band if they are many. NaN is left out. */
    public Chart measured(String name, int rgb, double[] x, double[] y, double[] sigma) {
        boolean logarithmic = plot.getRangeAxis() instanceof LogAxis;
        YIntervalSeries points = new YIntervalSeries(name);
        for (int i : Columns.rowsWhere(y.length, row -> logarithmic ? y[row] > 0 : Double.isFinite(y[row]))) {
            double bar = Double.isNaN(sigma[i]) ? 0 : sigma[i];
            points.add(x[i], y[i], logarithmic ? Math.max(y[i] - bar, y[i] / 10) : y[i] - bar, y[i] + bar);
        }
        YIntervalSeriesCollection all = new YIntervalSeriesCollection();
        all.addSeries(points);
        if (y.length > MOST_MARKS) {
            DeviationRenderer band = new DeviationRenderer(true, false);
            band.setSeriesFillPaint(0, new Color(rgb));
            band.setAlpha(0.25f);
            return add(name, rgb, all, band);
        }
        XYErrorRenderer bars = new XYErrorRenderer();
        bars.setDrawXError(false);
        bars.setErrorStroke(new BasicStroke(1));
        return add(name, rgb, all, bars);
    }

    /** NaN leaves a gap. */
    public Chart line(String name, int rgb, double[] x, double[] y) {
        return add(name, rgb, points(name, x, y), new XYLineAndShapeRenderer(true, false));
    }

    public Chart markedLine(String name, int rgb, double[] x, double[] y) {
        return add(name, rgb, points(name, x, y), new XYLineAndShapeRenderer(true, true));
    }

    public Chart bars(Histogram histogram) {
        XYBarRenderer renderer = new XYBarRenderer();
        renderer.setShadowVisible(false);
        renderer.setBarPainter(new StandardXYBarPainter());
        return add(
                "",
                COLOURS.get(0),
                new XYBarDataset(points("", histogram.centres(), histogram.counts()), 0.9 * histogram.width()),
                renderer);
    }

    private static XYDataset points(String name, double[] x, double[] y) {
        DefaultXYDataset points = new DefaultXYDataset();
        points.addSeries(name, new double[][] {x, y});
        return points;
    }

    private Chart add(String name, int rgb, XYDataset points, XYItemRenderer renderer) {
        renderer.setSeriesPaint(0, new Color(rgb));
        renderer.setSeriesStroke(0, new BasicStroke(1.8f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        renderer.setSeriesShape(0, new Ellipse2D.Double(-3, -3, 6, 6));
        renderer.setSeriesVisibleInLegend(0, !name.isEmpty());
        plot.setDataset(series, points);
        plot.setRenderer(series++, renderer);
        return this;
    }

    void draw(Pen pen, Rectangle2D area) {
        JFreeChart chart = new JFreeChart(null, Typeface.font(), plot, true);
        chart.setBackgroundPaint(Color.WHITE);
        chart.getLegend().setItemFont(Typeface.font());
        chart.getLegend().setFrame(BlockBorder.NONE);
        chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 16));
        pen.within(area, inside -> chart.draw(inside.graphics, area));
    }

    public Figure figure(Size size) {
        return new Drawing(size, pen -> draw(pen, size.page()));
    }

    /** Steps of 1, 2 or 5 times any power of ten, with the labels of our other figures. */
    @SuppressWarnings("serial")
    private static final class RoundTickUnits implements TickUnitSource {
        @Override
        public TickUnit getLargerTickUnit(TickUnit unit) {
            return getCeilingTickUnit(1.01 * unit.getSize());
        }

        @Override
        public TickUnit getCeilingTickUnit(TickUnit unit) {
            return getCeilingTickUnit(unit.getSize());
        }

        @Override
        public TickUnit getCeilingTickUnit(double least) {
            double step = Ticks.step(least).doubleValue();
            return new NumberTickUnit(step) {
                @Override
                public String valueToString(double value) {
                    return Typeface.number(Plane.rounded(value, step), 12);
                }
            };
        }
    }
}
