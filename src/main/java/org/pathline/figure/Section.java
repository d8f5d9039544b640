package org.pathline.figure;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.pathline.analysis.Component;
import org.pathline.analysis.Quantity;
import org.pathline.analysis.Reading;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.options.BoxType;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Method;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.Box;
import org.pathline.tracks.InputException;

/** A flow on one plane at one time, as some options ask to see it. */
public final class Section {
    private static final int SURVEY_ACROSS = 48;

    public final Plane plane;
    public final double time;

    final Reconstruction flow;
    final Options options;
    final Optional<Component> component;

    /**
     * The flow at some points; NaN where it is blanked.
     *
     * @param value of the component, and 0 if there is none
     */
    record Values(double[] value, double[][] velocity) {}

    public Section(Reconstruction flow, Options options) {
        this.flow = flow;
        this.options = options;
        Box bounds = flow.header().bounds();
        plane = options.given(SliceOptions.PLANE).orElseGet(() -> Plane.widestOf(bounds));
        time = SliceOptions.time(flow, options);
        Box extent = plane.extentOf(bounds);
        if (flow.dimensions() == 2 && !plane.axis().equals(OptionalInt.of(2))) {
            throw new InputException("The data are planar, so they have no other --plane.");
        }
        if (flow.dimensions() == 3 && (extent.min()[2] > 0 || extent.max()[2] < 0)) {
            throw new InputException("--plane " + plane + " misses the data, which lie in "
                    + BoxType.BOX.format().apply(bounds) + ".");
        }
        if (options.given(SliceOptions.MAX_UNCERTAINTY).isPresent()
                && ValueType.nameOf(Method.PUBLISHED)
                        .equalsIgnoreCase(flow.report().settings().get(Settings.METHOD.key()))) {
            throw new InputException("--max-uncertainty needs an uncertainty, which the published method lacks.");
        }
        String name = SliceOptions.quantity(flow, options);
        Optional<String> normal = plane.axis().stream()
                .filter(axis -> name.equals(Quantity.VORTICITY.key()))
                .mapToObj(axis -> "xyz".substring(axis, axis + 1))
                .findFirst();
        component = Optional.of(name)
                .filter(any -> !name.equals(SliceOptions.NONE))
                .map(any ->
                        Component.named(name, options.given(Component.CHANNEL).or(() -> normal), flow.dimensions()));
    }

    Box window() {
        return options.given(SliceOptions.WINDOW)
                .orElseGet(() -> plane.windowOn(flow.header().bounds()));
    }

    /** Takes coordinates on the plane, indexed [axis][point]. */
    Values at(double[][] onPlane) {
        Reading reading = Reading.probe(flow, time, plane.places(onPlane, flow.dimensions()), options);
        double[][] velocity = Columns.copy(reading.values().velocity());
        double[] value =
                component.map(shown -> shown.of(reading).clone()).orElseGet(() -> Vectors.times(0, velocity[0]));
        options.given(SliceOptions.MAX_UNCERTAINTY).ifPresent(most -> {
            double[] sigma = Columns.lengths(reading.values().sigma());
            for (int i : Columns.rowsWhere(sigma.length, row -> !(sigma[row] <= most))) {
                value[i] = Double.NaN;
                Arrays.stream(velocity).forEach(axis -> axis[i] = Double.NaN);
            }
        });
        return new Values(value, velocity);
    }

    /** The whole plane on a fixed lattice, so that no range depends on the size or the window of a picture. */
    Values survey() {
        return at(lattice(plane.windowOn(flow.header().bounds()), SURVEY_ACROSS, SURVEY_ACROSS, 0, SURVEY_ACROSS));
    }

    /** The centres of some rows of a window's cells, from the top left; indexed [axis][point]. */
    static double[][] lattice(Box window, int columns, int rows, int firstRow, int endRow) {
        double[][] points = new double[2][columns * (endRow - firstRow)];
        Arrays.setAll(points[0], i -> window.min()[0] + window.side(0) * (i % columns + 0.5) / columns);
        Arrays.setAll(
                points[1], i -> window.max()[1] - window.side(1) * (firstRow + Math.floorDiv(i, columns) + 0.5) / rows);
        return points;
    }

    /** The place and the flow at a point of the plane, in a line of text. */
    public String describe(double[] onPlane) {
        double[][] point = Columns.ofRows(List.of(onPlane), 2);
        Values values = at(point);
        BiFunction<double[][], Integer, String> tuple = (columns, digits) -> Arrays.stream(columns)
                .map(axis -> Typeface.number(axis[0], digits))
                .collect(Collectors.joining(", ", "(", ") "));
        return "At " + tuple.apply(plane.places(point, flow.dimensions()), 5)
                + flow.units().length() + ":   "
                + (Double.isNaN(values.velocity[0][0])
                        ? "no data"
                        : component
                                        .map(shown -> shown.title() + " " + Typeface.number(values.value[0], 4) + " "
                                                + Typeface.unit(shown.quantity().unit(flow)) + ",   ")
                                        .orElse("")
                                + "velocity " + tuple.apply(values.velocity, 4)
                                + Typeface.unit(flow.units().of(1, 1)));
    }
}
