package org.pathline.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pathline.analysis.Component;
import org.pathline.analysis.Quantity;
import org.pathline.analysis.Reading;
import org.pathline.figure.ColourMap;
import org.pathline.figure.Colouring;
import org.pathline.figure.SliceOptions;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.runtime.Stage;
import org.pathline.tracks.InputException;
import org.pathline.volume.Grid;

/** Surfaces and lines at the times of a grid. Those of a time are made when asked for, with one set of colours. */
public final class Scene {
    private static final int SURVEYED_TIMES = 5;
    private static final Colouring SIGN = new Colouring("", "", ColourMap.DIVERGING, -1.6, 1.6);

    private final Reconstruction flow;
    private final Grid grid;
    private final Options options;
    private final Optional<Shown> shown;
    private final double level;
    private final List<Part> parts = new ArrayList<>();
    // By what they stand for. Parts that are coloured by the same thing share one scale.
    private final Map<String, Colouring> colourings = new LinkedHashMap<>();

    private record Part(String name, String colouredBy, String unit, Stage<Mesh> meshes) {}

    private Scene(Reconstruction flow, Grid grid, Options options, Optional<Shown> shown, Progress progress) {
        this.flow = flow;
        this.grid = grid;
        this.options = options;
        this.shown = shown;
        level = shown.map(quantity -> quantity.level(options)).orElse(Double.NaN);
        shown.filter(any -> cloud().isEmpty()).ifPresent(this::addSurface);
        String speed = flow.units().of(1, 1);
        if (options.get(SceneOptions.PATHLINES) > 0) {
            boolean byTime = options.get(SceneOptions.LINE_COLOUR) == SceneOptions.LineColour.TIME;
            add(
                    "pathlines",
                    byTime ? "Time" : Quantity.SPEED.title(),
                    byTime ? flow.units().time() : speed,
                    Lines.pathlines(flow, grid, options, progress));
        }
        if (options.get(SceneOptions.MEASURED_TRACKS) > 0) {
            add(
                    "tracks",
                    Quantity.SPEED.title(),
                    speed,
                    Lines.measured(flow, grid, options.get(SceneOptions.MEASURED_TRACKS)));
        }
        if (options.get(SliceOptions.VECTORS) > 0) {
            add("vectors", Quantity.SPEED.title(), speed, Lines.vectors(flow, grid, options.get(SliceOptions.VECTORS)));
        }
        BodySurfaces.of(flow, grid, options.get(SceneOptions.SHOW_BODIES))
                .ifPresent(meshes -> add(BodySurfaces.NAME, "", "", meshes));
        parts.stream()
                .filter(part -> !part.colouredBy.isEmpty())
                .forEach(part -> colourings.computeIfAbsent(
                        part.colouredBy,
                        name -> Colouring.spanning(
                                        name,
                                        part.unit,
                                        parts.stream()
                                                .filter(other -> other.colouredBy.equals(name))
                                                .flatMap(other -> surveyed(grid).mapToObj(other.meshes::get))
                                                .flatMapToDouble(mesh -> Arrays.stream(mesh.value())))
                                .fixedBy(colourings.isEmpty() ? options : Options.NONE)));
    }

    public static Scene of(Reconstruction flow, Grid grid, Options options, Progress progress) {
        if (flow.dimensions() != 3) {
            throw new InputException("A 3D scene needs 3D data. For planar data, use Explore Flow or figure.");
        }
        return new Scene(
                flow,
                grid,
                options,
                Optional.of(options)
                        .filter(any -> options.get(SceneOptions.STYLE) != SceneOptions.Style.NONE)
                        .map(any -> Shown.of(flow, grid, options, progress)),
                progress);
    }

    /** Whether other options show the same quantity, which {@link #with} then need not sample again. */
    public boolean hasVolumeFor(Options others) {
        return shown.map(Shown::component).equals(Optional.of(Shown.componentOf(others)))
                && others.get(SceneOptions.STYLE) != SceneOptions.Style.NONE
                && others.given(Reading.FTLE_TIME).equals(options.given(Reading.FTLE_TIME));
    }

    public Scene with(Options others, Progress progress) {
        return hasVolumeFor(others) ? new Scene(flow, grid, others, shown, progress) : of(flow, grid, others, progress);
    }

    /** The times that scales are taken from. */
    static IntStream surveyed(Grid grid) {
        return IntStream.of(Columns.spread(grid.times().length, SURVEYED_TIMES));
    }

    private void addSurface(Shown quantity) {
        String name = quantity.component().name();
        if (quantity.isPaired() && options.given(SceneOptions.COLOUR_BY).isEmpty()) {
            add(name, "", "", time -> quantity.surface(time, level));
            return;
        }
        Component colour = Component.named(
                options.given(SceneOptions.COLOUR_BY).orElse(Quantity.SPEED.key()), Optional.empty(), 3);
        add(name, colour.title(), colour.quantity().unit(flow), time -> {
            Mesh mesh = quantity.surface(time, level);
            // The smooth edge may stand a little beyond the data.
            return mesh.colouredBy(colour.of(Reading.probe(flow, grid.times()[time], mesh.vertices(), options)))
                    .spreadingValues()
                    .spreadingValues();
        });
    }

    private void add(String name, String colouredBy, String unit, IntFunction<Mesh> meshes) {
        parts.add(new Part(
                name,
                colouredBy,
                unit,
                Stage.transitory(grid.times().length, meshes).remembering(SURVEYED_TIMES)));
    }

    public Grid grid() {
        return grid;
    }

    public Optional<Shown> shown() {
        return shown;
    }

    /** The quantity itself, if it is to be rendered as a volume. */
    public Optional<Shown> cloud() {
        return shown.filter(any -> options.get(SceneOptions.STYLE) == SceneOptions.Style.VOLUME);
    }

    /** Takes an index into the grid's times. */
    public List<Layer> at(int time) {
        return parts.stream()
                .map(part ->
                        new Layer(part.name, part.meshes.get(time), colourings.getOrDefault(part.colouredBy, SIGN)))
                .toList();
    }

    public Optional<Layer> surface(int time) {
        return at(time).stream()
                .filter(layer -> layer.mesh().corners() == 3 && !layer.name().equals(BodySurfaces.NAME))
                .findFirst();
    }

    public List<Colouring> colourBars() {
        return List.copyOf(colourings.values());
    }

    /** What is shown; empty if that is only lines. */
    public String caption() {
        return shown.map(quantity -> cloud().isPresent() ? quantity.component().title() : quantity.caption(level))
                .orElse("");
    }

    /** The same in the words of a table, for a log. */
    public String plainCaption() {
        return shown.filter(any -> cloud().isEmpty())
                .map(quantity -> String.format(
                        Locale.ROOT,
                        "%s = %s%.3g %s",
                        quantity.component().name(),
                        quantity.isPaired() ? "+/-" : "",
                        quantity.isPaired() ? Math.abs(level) : level,
                        quantity.volume().legend().unit()))
                .orElseGet(this::caption);
    }

    /** The caption with the time. */
    public String title(int time) {
        return (caption().isEmpty() ? "" : caption() + ",  ") + SliceOptions.caption(flow, grid.times()[time]);
    }
}
