package org.pathline.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.pathline.io.result.Hyperstacks;
import org.pathline.numerics.Columns;
import org.pathline.scene.Layer;
import org.pathline.scene.Mesh;
import org.pathline.scene.Scene;
import org.pathline.volume.Grid;
import org.pathline.volume.Volume;

/**
 * Drives the 3D Viewer by reflection. It is under the GPL, and versions 4 and 5 take their points and colours from
 * different packages, so those classes are read off one of its signatures.
 */
final class Viewer {
    private static final int PAIRWISE_LINES = 0;
    private static final int VOLUME_RENDERING = 0;

    private final ClassLoader loader;
    private final Class<?> universeType;
    private final Class<?> colourType;
    private final Constructor<?> newColour;
    private final Constructor<?> newPoint;

    Viewer(ClassLoader loader) throws ReflectiveOperationException {
        this.loader = loader;
        universeType = loader.loadClass("ij3d.Image3DUniverse");
        colourType = Arrays.stream(universeType.getMethods())
                .filter(method -> method.getName().equals("addLineMesh"))
                .findFirst()
                .orElseThrow(NoSuchMethodException::new)
                .getParameterTypes()[1];
        newColour = colourType.getConstructor(float.class, float.class, float.class);
        newPoint = loader.loadClass(colourType.getPackageName() + ".Point3f")
                .getConstructor(float.class, float.class, float.class);
    }

    void show(Scene scene) throws ReflectiveOperationException {
        Object universe = universeType.getConstructor().newInstance();
        universeType.getMethod("show").invoke(universe);
        for (Layer layer : scene.layers()) {
            add(universe, layer);
        }
        if (scene.cloud().isPresent()) {
            ImagePlus image = eightBit(scene.cloud().get());
            lock(universeType
                    .getMethod(
                            "addContent",
                            ImagePlus.class,
                            colourType,
                            String.class,
                            int.class,
                            boolean[].class,
                            int.class,
                            int.class)
                    .invoke(
                            universe,
                            image,
                            null,
                            image.getTitle(),
                            0,
                            new boolean[] {true, true, true},
                            1,
                            VOLUME_RENDERING));
        }
    }

    private void add(Object universe, Layer layer) throws ReflectiveOperationException {
        Class<?> contentType = loader.loadClass("ij3d.Content");
        Class<?> instantType = loader.loadClass("ij3d.ContentInstant");
        Constructor<?> newNode =
                loader.loadClass("customnode.CustomMeshNode").getConstructor(loader.loadClass("customnode.CustomMesh"));
        TreeMap<Integer, Object> instants = new TreeMap<>();
        for (int time : Columns.rowsWhere(
                layer.meshes().size(), index -> layer.at(index).cellCount() > 0)) {
            Object instant = instantType.getConstructor(String.class).newInstance(layer.name() + "_#" + time);
            instantType.getMethod("showCoordinateSystem", boolean.class).invoke(instant, false);
            instantType
                    .getMethod("display", loader.loadClass("ij3d.ContentNode"))
                    .invoke(instant, newNode.newInstance(mesh(layer.at(time), layer.colouring())));
            instants.put(time, instant);
        }
        if (!instants.isEmpty()) {
            Object content =
                    contentType.getConstructor(String.class, TreeMap.class).newInstance(layer.name(), instants);
            contentType
                    .getMethod("setShowAllTimepoints", boolean.class)
                    .invoke(content, layer.meshes().size() == 1);
            universeType.getMethod("addContent", contentType).invoke(universe, content);
            lock(content);
        }
    }

    /** A drag would otherwise move one layer against the others. */
    private static void lock(Object content) throws ReflectiveOperationException {
        content.getClass().getMethod("setLocked", boolean.class).invoke(content, true);
    }

    private Object mesh(Mesh mesh, Layer.Colouring colouring) throws ReflectiveOperationException {
        List<Object> points = new ArrayList<>();
        List<Object> colours = new ArrayList<>();
        for (int vertex : mesh.cells()) {
            int rgb = colouring.rgb(mesh.value()[vertex]);
            points.add(
                    newPoint.newInstance((float) mesh.vertices()[0][vertex], (float) mesh.vertices()[1][vertex], (float)
                            mesh.vertices()[2][vertex]));
            colours.add(newColour.newInstance((rgb >> 16 & 255) / 255f, (rgb >> 8 & 255) / 255f, (rgb & 255) / 255f));
        }
        Object custom = mesh.corners() == 3
                ? loader.loadClass("customnode.CustomTriangleMesh")
                        .getConstructor(List.class)
                        .newInstance(points)
                : loader.loadClass("customnode.CustomLineMesh")
                        .getConstructor(List.class, int.class)
                        .newInstance(points, PAIRWISE_LINES);
        custom.getClass().getMethod("setColor", List.class).invoke(custom, colours);
        return custom;
    }

    /** The viewer takes only bytes, and reads the origin as a position, where ImageJ means a voxel. */
    private static ImagePlus eightBit(Scene.Cloud cloud) {
        Volume volume = cloud.volume();
        Grid grid = volume.grid();
        double brightest = volume.quantile(0.998, cloud.channel(), value -> cloud.sign() * value);
        ImageStack stack = new ImageStack(grid.size()[0], grid.size()[1]);
        for (int index = 0; index < grid.slices() * grid.times().length; index++) {
            float[] plane = volume.plane(cloud.channel(), index % grid.slices(), index / grid.slices());
            byte[] bytes = new byte[plane.length];
            for (int i = 0; i < plane.length; i++) {
                bytes[i] = (byte) Math.max(0, Math.min(255, (int) (255 * cloud.sign() * plane[i] / brightest)));
            }
            stack.addSlice("", bytes);
        }
        ImagePlus image = new ImagePlus(volume.legend().title(), stack);
        image.setDimensions(1, grid.slices(), grid.times().length);
        image.setOpenAsHyperStack(true);
        Calibration calibration = Hyperstacks.calibration(volume);
        calibration.xOrigin = grid.origin()[0];
        calibration.yOrigin = grid.origin()[1];
        calibration.zOrigin = grid.origin()[2];
        image.setCalibration(calibration);
        return image;
    }
}
