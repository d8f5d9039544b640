package org.pathline.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pathline.analysis.Pathlines;
import org.pathline.analysis.Quantity;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.InputException;
import org.pathline.volume.Grid;
import org.pathline.volume.Sampling;
import org.pathline.volume.Volume;

/**
 * Surfaces and lines at the times of a grid.
 *
 * @param cloud the quantity itself, if it is to be rendered as a volume
 */
public record Scene(Grid grid, List<Layer> layers, Optional<Cloud> cloud, String caption) {
    private static final double ENCLOSED = 0.05;
    private static final int LINE_STEPS_A_FRAME = 2;

    /** One channel of a volume. */
    public record Cloud(Volume volume, int channel, double sign) {}

    public static Scene of(Reconstruction flow, Grid grid, Options options, Progress progress) {
        if (flow.dimensions() != 3) {
            throw new InputException("A 3D scene needs 3D data. For planar data, use Overlay Flow on a volume.");
        }
        List<Layer> layers = new ArrayList<>();
        Optional<Cloud> cloud = Optional.empty();
        String caption = "";
        if (options.get(SceneOptions.STYLE) != SceneOptions.Style.NONE) {
            Quantity quantity = options.get(SceneOptions.QUANTITY);
            int channel = channel(quantity, options);
            Volume volume = Sampling.of(flow, grid, List.of(quantity), options)
                    .volumes(progress)
                    .get(0);
            // Vortices have a low pressure and a negative lambda2.
            double sign = quantity == Quantity.LAMBDA2 || quantity == Quantity.PRESSURE ? -1 : 1;
            boolean paired = quantity.isSigned() && sign > 0 && quantity != Quantity.Q;
            double level = options.given(SceneOptions.LEVEL)
                    .orElseGet(() -> sign
                            * volume.quantile(1 - ENCLOSED, channel, value -> paired ? Math.abs(value) : sign * value));
            String name = volume.legend().channels().get(channel);
            if (options.get(SceneOptions.STYLE) == SceneOptions.Style.VOLUME) {
                cloud = Optional.of(new Cloud(volume, channel, sign));
            } else {
                caption = String.format(
                        Locale.ROOT,
                        "%s = %s%.3g %s",
                        name,
                        paired ? "+/-" : "",
                        paired ? Math.abs(level) : level,
                        volume.legend().unit());
                layers.add(
                        paired
                                ? pair(name, volume, channel, Math.abs(level))
                                : bySpeed(name, flow, grid, time -> IsoSurface.of(volume, channel, time, level)));
                volume.discard();
            }
        }
        if (options.get(SceneOptions.PATHLINES) > 0) {
            layers.add(pathlines(flow, grid, options, progress));
        }
        if (options.get(SceneOptions.VECTORS) > 0) {
            layers.add(vectors(flow, grid, options.get(SceneOptions.VECTORS)));
        }
        return new Scene(
                grid,
                layers.stream().map(layer -> sharingColours(layer, layers)).toList(),
                cloud,
                caption);
    }

    /** Layers that are coloured by the same thing get one scale. */
    private static Layer sharingColours(Layer layer, List<Layer> all) {
        String label = layer.colouring().label();
        List<Mesh> alike = all.stream()
                .filter(other -> other.colouring().label().equals(label))
                .flatMap(other -> other.meshes().stream())
                .toList();
        return label.isEmpty()
                ? layer
                : new Layer(layer.name(), layer.meshes(), Layer.Colouring.spanning(label, alike));
    }

    /** The distinct scales that need a colour bar. */
    public List<Layer.Colouring> colourBars() {
        return layers.stream()
                .map(Layer::colouring)
                .filter(colouring -> !colouring.label().isEmpty())
                .distinct()
                .toList();
    }

    public Optional<Layer> surface() {
        return layers.stream().filter(layer -> layer.at(0).corners() == 3).findFirst();
    }

    private static int channel(Quantity quantity, Options options) {
        List<String> channels = quantity.channels(3);
        String wanted =
                options.given(SceneOptions.CHANNEL).orElse(channels.get(0)).toLowerCase(Locale.ROOT);
        return IntStream.range(0, channels.size())
                .filter(i -> channels.get(i).equals(wanted) || channels.get(i).endsWith("_" + wanted))
                .findFirst()
                .orElseThrow(() -> new InputException("'" + wanted + "' is no channel of " + quantity.key()
                        + ": give one of " + String.join(", ", channels) + "."));
    }

    private static Layer pair(String name, Volume volume, int channel, double level) {
        return new Layer(
                name,
                IntStream.range(0, volume.grid().times().length)
                        .mapToObj(time -> Mesh.join(DoubleStream.of(1, -1)
                                .mapToObj(sign -> {
                                    Mesh mesh = IsoSurface.of(
                                            volume, channel, time, sign * Math.max(level, Double.MIN_NORMAL));
                                    return mesh.colouredBy(Columns.filled(1, mesh.size(), sign)[0]);
                                })
                                .toList()))
                        .toList(),
                Layer.Colouring.SIGN);
    }

    private static Layer bySpeed(String name, Reconstruction flow, Grid grid, IntFunction<Mesh> shape) {
        List<Mesh> meshes = IntStream.range(0, grid.times().length)
                .mapToObj(time -> {
                    Mesh mesh = shape.apply(time);
                    return mesh.colouredBy(Columns.lengths(
                            flow.probe(grid.times()[time], mesh.vertices()).velocity()));
                })
                .toList();
        return new Layer(name, meshes, Layer.Colouring.spanning(speedLabel(flow), meshes));
    }

    private static Layer pathlines(Reconstruction flow, Grid grid, Options options, Progress progress) {
        double[] span = grid.times().length > 1 ? grid.times() : flow.timeline().time();
        double[] times =
                Pathlines.times(span[0], span[span.length - 1], flow.timeline().typicalStep() / LINE_STEPS_A_FRAME);
        double[][] rows = Pathlines.virtual(
                        flow, Pathlines.seeds(flow, span[0], options.get(SceneOptions.PATHLINES)), times, progress)
                .rows(flow);
        boolean byTime = options.get(SceneOptions.LINE_COLOUR) == SceneOptions.LineColour.TIME;
        List<Mesh> lines = List.of(Mesh.lines(
                rows[0],
                Arrays.copyOfRange(rows, 2, 5),
                byTime ? rows[1] : Columns.lengths(Arrays.copyOfRange(rows, 5, 8))));
        return new Layer(
                "pathlines",
                lines,
                Layer.Colouring.spanning(byTime ? "time [" + flow.units().time() + "]" : speedLabel(flow), lines));
    }

    /** Arrows on a coarse lattice, with one scale for all times. */
    private static Layer vectors(Reconstruction flow, Grid grid, int count) {
        double factor = Math.cbrt((double) grid.planeSize() * grid.slices() / count);
        Grid coarse = grid.scaled(factor, factor, factor);
        double[][] points = coarse.points(0, coarse.slices());
        List<double[][]> velocities = Arrays.stream(grid.times())
                .mapToObj(time -> flow.probe(time, points).velocity())
                .toList();
        double scale = 0.4 * coarse.spacing()[0] / Math.sqrt(Columns.meanSquare(Columns.join(velocities)));
        List<Mesh> meshes = velocities.stream()
                .map(velocity -> arrows(points, velocity, scale))
                .toList();
        return new Layer("vectors", meshes, Layer.Colouring.spanning(speedLabel(flow), meshes));
    }

    private static Mesh arrows(double[][] points, double[][] velocity, double scale) {
        List<double[]> rows = new ArrayList<>();
        for (int i : Columns.rowsWhere(points[0].length, row -> Double.isFinite(scale * velocity[0][row]))) {
            double[] shaft = Vectors.times(scale, Columns.row(velocity, i));
            double[] tip = Vectors.plus(Columns.row(points, i), 1, shaft);
            double[] neck = Vectors.plus(tip, -0.3, shaft);
            double[] side = Vectors.times(
                    0.12 * Vectors.length(shaft), Vectors.unit(Vectors.cross(shaft, new double[] {0.6, 0.7, 0.4})));
            for (double[] vertex :
                    List.of(Columns.row(points, i), tip, Vectors.plus(neck, 1, side), tip, Vectors.minus(neck, side))) {
                rows.add(new double[] {vertex[0], vertex[1], vertex[2], i, Vectors.length(shaft) / scale});
            }
        }
        double[][] columns = Columns.ofRows(rows, 5);
        return Mesh.lines(columns[3], Arrays.copyOf(columns, 3), columns[4]);
    }

    private static String speedLabel(Reconstruction flow) {
        return "speed [" + flow.units().of(1, 1) + "]";
    }
}
