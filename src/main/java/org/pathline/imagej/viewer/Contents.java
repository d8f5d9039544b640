package org.pathline.imagej.viewer;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.awt.image.Raster;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.pathline.figure.Typeface;
import org.pathline.io.result.Hyperstacks;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.scene.Camera;
import org.pathline.scene.Layer;
import org.pathline.scene.Mesh;
import org.pathline.scene.Ruler;
import org.pathline.scene.Shown;
import org.pathline.volume.Grid;
import org.pathline.volume.Volume;

/** Turns meshes and volumes into the viewer's own objects. */
final class Contents {
    private static final int PAIRWISE_LINES = 0;
    // The pixels in a point, of the lettering from which triangles are made.
    private static final int FINENESS = 2;

    private final ClassLoader loader;
    private final String vecmath;

    /** Takes the viewer's class of colours. */
    Contents(ClassLoader loader, Class<?> colourType) {
        this.loader = loader;
        vecmath = colourType.getPackageName();
    }

    Class<?> vecmath(String name) throws ClassNotFoundException {
        return loader.loadClass(vecmath + "." + name);
    }

    /** Takes a layer for each time. Empty if none has anything to draw. */
    Optional<Foreign> of(String name, List<Layer> layers) throws ReflectiveOperationException {
        TreeMap<Integer, Object> instants = new TreeMap<>();
        for (int time : Columns.rowsWhere(
                layers.size(), index -> layers.get(index).mesh().cellCount() > 0)) {
            Foreign instant = Foreign.make(loader.loadClass("ij3d.ContentInstant"), name + "_#" + time);
            instant.call("showCoordinateSystem", false);
            instant.call(
                    "display", Foreign.make(loader.loadClass("customnode.CustomMeshNode"), mesh(layers.get(time))));
            instants.put(time, instant.value());
        }
        return instants.isEmpty()
                ? Optional.empty()
                : Optional.of(Foreign.make(loader.loadClass("ij3d.Content"), name, instants));
    }

    private Foreign mesh(Layer layer) throws ReflectiveOperationException {
        Mesh mesh = layer.mesh();
        Constructor<?> newPoint = vecmath("Point3f").getConstructor(float.class, float.class, float.class);
        Constructor<?> newColour = vecmath("Color3f").getConstructor(float.class, float.class, float.class);
        List<Object> points = new ArrayList<>();
        List<Object> colours = new ArrayList<>();
        for (int vertex : mesh.cells()) {
            double[] place = Columns.row(mesh.vertices(), vertex);
            int rgb = layer.colouring().rgb(mesh.value()[vertex]);
            points.add(newPoint.newInstance((float) place[0], (float) place[1], (float) place[2]));
            colours.add(newColour.newInstance((rgb >> 16 & 255) / 255f, (rgb >> 8 & 255) / 255f, (rgb & 255) / 255f));
        }
        Foreign custom = mesh.corners() == 3
                ? Foreign.make(loader.loadClass("customnode.CustomTriangleMesh"), points)
                : Foreign.make(loader.loadClass("customnode.CustomLineMesh"), points, PAIRWISE_LINES);
        custom.call("setColor", colours);
        if (mesh.corners() == 3) {
            // The viewer's own normals break at every sliver.
            double[][] normals = mesh.vertexNormals();
            float[] flat = new float[3 * mesh.cells().length];
            IntStream.range(0, flat.length).forEach(i -> flat[i] = (float) normals[i % 3][mesh.cells()[i / 3]]);
            custom.call("getGeometry").call("setNormals", 0, flat);
        }
        return custom;
    }

    /**
     * The viewer has no text of ours, so each label becomes strips that face a camera. Takes the points in a length.
     */
    static Mesh lettering(List<Ruler.Label> labels, Camera camera, double zoom) {
        List<double[]> corners = new ArrayList<>();
        for (Ruler.Label label : labels) {
            Raster ink = Typeface.raster(label.text(), FINENESS).getRaster();
            BiFunction<Integer, Integer, double[]> place = (x, y) -> Vectors.plus(
                    Vectors.plus(label.place(), (x - ink.getWidth() / 2.0) / FINENESS / zoom, camera.right()),
                    (ink.getHeight() / 2.0 - y) / FINENESS / zoom,
                    camera.up());
            for (int y = 0; y < ink.getHeight(); y++) {
                for (int start = 0, x = 0; x < ink.getWidth(); x++) {
                    if (ink.getSample(x, y, 0) == 0) {
                        if (x > start) {
                            corners.addAll(List.of(
                                    place.apply(start, y),
                                    place.apply(start, y + 1),
                                    place.apply(x, y),
                                    place.apply(x, y),
                                    place.apply(start, y + 1),
                                    place.apply(x, y + 1)));
                        }
                        start = x + 1;
                    }
                }
            }
        }
        return new Mesh(
                Columns.ofRows(corners, 3),
                3,
                Columns.allRows(corners.size()),
                Columns.filled(1, corners.size(), Double.NaN)[0]);
    }

    /** The value that {@link #eightBit} makes white. */
    static double brightest(Shown cloud) {
        return cloud.sign() * cloud.volume().quantile(0.998, 0, value -> cloud.sign() * value);
    }

    /** The viewer takes only bytes, and reads the origin as a position, where ImageJ means a voxel. */
    static ImagePlus eightBit(Shown cloud) {
        Volume volume = cloud.volume();
        Grid grid = volume.grid();
        double brightest = brightest(cloud);
        ImageStack stack = new ImageStack(grid.size()[0], grid.size()[1]);
        for (int index = 0; index < volume.planeCount(); index++) {
            float[] plane = volume.plane(index);
            byte[] bytes = new byte[plane.length];
            for (int i = 0; i < plane.length; i++) {
                bytes[i] = (byte) Math.max(0, Math.min(255, (int) (255 * plane[i] / brightest)));
            }
            stack.addSlice("", bytes);
        }
        ImagePlus image = new ImagePlus(cloud.component().quantity().title(), stack);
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
