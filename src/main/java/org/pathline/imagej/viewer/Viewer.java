package org.pathline.imagej.viewer;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javax.swing.JFrame;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.pathline.figure.ColourMap;
import org.pathline.figure.Colouring;
import org.pathline.figure.Typeface;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.scene.Camera;
import org.pathline.scene.Layer;
import org.pathline.scene.Ruler;
import org.pathline.scene.Scene;
import org.pathline.scene.Shown;
import org.pathline.tracks.Box;

/** The one window of the 3D Viewer that Pathline shows its scenes in. Its camera stays while their place does. */
public final class Viewer {
    private static final int VOLUME_RENDERING = 0;
    private static final int WIDTH = 640;
    private static final int HEIGHT = 540;
    private static final double HALF_FIELD_OF_VIEW = Math.PI / 8;
    // Room for the ruler, and for the near side, which the perspective enlarges.
    private static final double MARGIN = 1.45;
    // The points of lettering that the box's diagonal spans.
    private static final double POINTS_ACROSS = 430;
    private static final Colouring GREY = new Colouring("", "", ColourMap.SEQUENTIAL, 0, 1);

    private static @Nullable Viewer open;

    private final Foreign universe;
    private final Contents contents;
    private final List<String> names = new ArrayList<>();
    private final JFrame window;
    private final Legend legend;
    private Optional<Box> seen = Optional.empty();

    private Viewer(ClassLoader loader) throws ReflectiveOperationException {
        Class<?> type = loader.loadClass("ij3d.Image3DUniverse");
        contents = new Contents(
                loader,
                Arrays.stream(type.getMethods())
                        .filter(method -> method.getName().equals("addLineMesh"))
                        .findFirst()
                        .orElseThrow(NoSuchMethodException::new)
                        .getParameterTypes()[1]);
        universe = Foreign.make(type, WIDTH, HEIGHT);
        universe.call("show");
        universe.call("setAutoAdjustView", false);
        window = (JFrame) Objects.requireNonNull(universe.call("getWindow").value());
        legend = CompletableFuture.supplyAsync(() -> new Legend(window, this::timePoint), SwingUtilities::invokeLater)
                .join();
        // The viewer's macro calls go to the first in this list.
        Foreign all = new Foreign(type.getField("universes").get(null));
        all.call("remove", universe);
        all.call("add", 0, universe);
    }

    /** Throws {@link ClassNotFoundException} if the viewer is not installed. */
    public static synchronized Viewer window(ClassLoader loader) throws ReflectiveOperationException {
        if (open == null || !open.isOpen()) {
            open = new Viewer(loader);
        }
        return open;
    }

    public boolean isOpen() {
        return window.isShowing();
    }

    /** In place of the scene before. What a user has added stays. */
    public synchronized void show(Scene scene) throws ReflectiveOperationException {
        int times = scene.grid().times().length;
        List<List<Layer>> layers = IntStream.range(0, times).mapToObj(scene::at).toList();
        List<Foreign> made = new ArrayList<>();
        for (int i : Columns.allRows(layers.get(0).size())) {
            contents.of(
                            layers.get(0).get(i).name(),
                            layers.stream().map(all -> all.get(i)).toList())
                    .ifPresent(made::add);
        }
        Box box = scene.grid().bounds();
        Camera camera = Camera.of(Camera.anglesFor(box));
        made.addAll(ruler(scene, camera));
        for (String name : names) {
            universe.call("removeContent", name);
        }
        names.clear();
        for (Foreign content : made) {
            universe.call("addContent", content);
            keep(content);
        }
        String brightness = "";
        if (scene.cloud().isPresent()) {
            Shown cloud = scene.cloud().get();
            ImagePlus image = Contents.eightBit(cloud);
            keep(universe.call(
                    "addContent",
                    image,
                    null,
                    image.getTitle(),
                    0,
                    new boolean[] {true, true, true},
                    1,
                    VOLUME_RENDERING));
            brightness = ";  clear at 0, white at " + Typeface.number(Contents.brightest(cloud), 3) + " "
                    + Typeface.unit(cloud.volume().legend().unit());
        }
        List<String> titles = IntStream.range(0, times)
                .mapToObj(scene::title)
                .map(("%s" + brightness.replace("%", "%%"))::formatted)
                .toList();
        List<Colouring> bars = scene.colourBars();
        SwingUtilities.invokeLater(() -> legend.show(titles, bars));
        if (seen.filter(before -> isAlike(before, box)).isEmpty()) {
            look(box, camera);
        }
    }

    private static boolean isAlike(Box a, Box b) {
        return Vectors.length(Vectors.minus(a.min(), b.min())) + Vectors.length(Vectors.minus(a.max(), b.max()))
                < 0.3 * b.diagonal();
    }

    /** A drag would otherwise move one layer against the others. */
    private void keep(Foreign content) throws ReflectiveOperationException {
        content.call("setLocked", true);
        names.add(String.valueOf(content.call("getName").value()));
    }

    private List<Foreign> ruler(Scene scene, Camera camera) throws ReflectiveOperationException {
        Box box = scene.grid().bounds();
        double zoom = POINTS_ACROSS / box.diagonal();
        Ruler ruler = new Ruler(box, scene.grid().units().length(), camera, zoom);
        List<Foreign> parts = new ArrayList<>();
        for (Layer layer : List.of(
                new Layer("box", ruler.lines(), GREY),
                new Layer("scale", Contents.lettering(ruler.labels(), camera, zoom), GREY))) {
            for (Foreign content :
                    contents.of(layer.name(), List.of(layer)).stream().toList()) {
                content.call("setShowAllTimepoints", true);
                // At later times the viewer's menu would fail on what has no time point there.
                content.call("setPickable", false);
                parts.add(content);
            }
        }
        return parts;
    }

    /** The viewer's own first view takes in the origin, which may be far away. */
    private void look(Box box, Camera camera) throws ReflectiveOperationException {
        Foreign rotation = universe.call("getRotationTG");
        Class<?> transformType = Arrays.stream(
                        Objects.requireNonNull(rotation.value()).getClass().getMethods())
                .filter(method -> method.getName().equals("setTransform"))
                .findFirst()
                .orElseThrow(NoSuchMethodException::new)
                .getParameterTypes()[0];
        double[] matrix = Columns.flatten(Columns.identity(4));
        double[][] columns = {camera.right(), camera.up(), camera.eye()};
        IntStream.range(0, 9).forEach(i -> matrix[4 * (i / 3) + i % 3] = columns[i % 3][i / 3]);
        rotation.call("setTransform", Foreign.make(transformType, (Object) matrix));
        double across = Math.max(Camera.extent(box, camera.right()), Camera.extent(box, camera.up()) * WIDTH / HEIGHT);
        Foreign platform = universe.call("getViewPlatformTransformer");
        platform.call("centerAt", Foreign.make(contents.vecmath("Point3d"), (Object) box.centre()));
        platform.call("zoomTo", MARGIN * across / 2 / Math.tan(HALF_FIELD_OF_VIEW));
        seen = Optional.of(box);
    }

    private int timePoint() {
        try {
            return universe.call("getCurrentTimepoint").value() instanceof Integer time ? time : 0;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Why the viewer cannot be used, after it has thrown. */
    public static String obstacle(Throwable failure) {
        return failure instanceof ClassNotFoundException
                ? "it is not installed"
                : "it failed to start (" + Objects.requireNonNullElse(failure.getCause(), failure) + ")";
    }
}
