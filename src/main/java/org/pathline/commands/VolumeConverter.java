package org.pathline.commands;

import ij.ImagePlus;
import java.lang.reflect.Array;
import java.util.Objects;
import net.imglib2.img.Img;
import org.pathline.io.result.Hyperstacks;
import org.pathline.io.result.ImageMark;
import org.pathline.volume.Grid;
import org.pathline.volume.VolumeImg;
import org.scijava.Context;
import org.scijava.Priority;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;
import org.scijava.util.Types;

/**
 * Turns a volume into ImageJ's images, with its calibration. ImageJ2's classes are reached by name, since Maven Central
 * lacks them. Fiji's own converters take any image and drop the calibration, hence the priority. Internal.
 */
public abstract class VolumeConverter extends AbstractConverter<VolumeImg, Object> {
    private static final String IMG_PLUS = "net.imagej.ImgPlus";
    private static final String AXIS = "net.imagej.axis.";

    private final Class<?> outputType;

    /** What nobody can ask for, in place of a class that is not installed. */
    private interface Absent {}

    VolumeConverter(String outputName) {
        outputType = Objects.<Class<?>>requireNonNullElse(Types.load(outputName), Absent.class);
    }

    /** A virtual hyperstack, whose slices are computed when they are shown. */
    public static ImagePlus imagePlus(VolumeImg volume) {
        ImagePlus image = Hyperstacks.of(volume.asVolume());
        ImageMark.noteFolder(image, volume.flow());
        return image;
    }

    abstract Object convert(VolumeImg volume) throws ReflectiveOperationException;

    @Override
    public <T> T convert(Object source, Class<T> type) {
        try {
            return type.cast(convert((VolumeImg) source));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("This version of ImageJ2 is not served.", e);
        }
    }

    /** What a volume is already, such as an Img, needs no converting. */
    @Override
    public boolean canConvert(Class<?> source, Class<?> type) {
        return source == VolumeImg.class && type == outputType;
    }

    @Override
    public Class<VolumeImg> getInputType() {
        return VolumeImg.class;
    }

    @Override
    @SuppressWarnings("unchecked") // The class is known only by its name.
    public Class<Object> getOutputType() {
        return (Class<Object>) outputType;
    }

    private static Object imgPlus(VolumeImg volume) throws ReflectiveOperationException {
        Grid grid = volume.grid();
        String length = grid.units().length();
        double[] times = grid.times();
        Object[] axes = (Object[]) Array.newInstance(load(AXIS + "CalibratedAxis"), volume.numDimensions());
        for (int axis = 0; axis < 3; axis++) {
            boolean has = axis < grid.dimensions();
            axes[axis] = linearAxis(
                    "XYZ".substring(axis, axis + 1),
                    length,
                    has ? grid.spacing()[axis] : 1,
                    has ? grid.origin()[axis] : 0);
        }
        axes[3] = linearAxis("CHANNEL", "", 1, 0);
        axes[4] = times.length > 1 && grid.timeStep() == 0
                ? load(AXIS + "EnumeratedAxis")
                        .getConstructor(load(AXIS + "AxisType"), String.class, double[].class)
                        .newInstance(axisType("TIME"), grid.units().time(), times)
                : linearAxis("TIME", grid.units().time(), times.length > 1 ? grid.timeStep() : 1, times[0]);
        return load(IMG_PLUS)
                .getConstructor(Img.class, String.class, axes.getClass())
                .newInstance(volume, volume.title(), axes);
    }

    private static Object linearAxis(String type, String unit, double scale, double origin)
            throws ReflectiveOperationException {
        return load(AXIS + "DefaultLinearAxis")
                .getConstructor(load(AXIS + "AxisType"), String.class, double.class, double.class)
                .newInstance(axisType(type), unit, scale, origin);
    }

    private static Object axisType(String name) throws ReflectiveOperationException {
        return load(AXIS + "Axes").getField(name).get(null);
    }

    private static Class<?> load(String name) {
        return Types.load(name, false);
    }

    /** To ImageJ's own image. */
    @Plugin(type = Converter.class, priority = Priority.VERY_HIGH)
    public static final class ToImagePlus extends VolumeConverter {
        public ToImagePlus() {
            super(ImagePlus.class.getName());
        }

        @Override
        Object convert(VolumeImg volume) {
            return imagePlus(volume);
        }
    }

    /** To ImageJ2's image with axes. */
    @Plugin(type = Converter.class, priority = Priority.VERY_HIGH)
    public static final class ToImgPlus extends VolumeConverter {
        public ToImgPlus() {
            super(IMG_PLUS);
        }

        @Override
        Object convert(VolumeImg volume) throws ReflectiveOperationException {
            return imgPlus(volume);
        }
    }

    /** To ImageJ2's dataset. */
    @Plugin(type = Converter.class, priority = Priority.VERY_HIGH)
    public static final class ToDataset extends VolumeConverter {
        public ToDataset() {
            super("net.imagej.Dataset");
        }

        @Override
        Object convert(VolumeImg volume) throws ReflectiveOperationException {
            return load("net.imagej.DefaultDataset")
                    .getConstructor(Context.class, load(IMG_PLUS))
                    .newInstance(context(), imgPlus(volume));
        }
    }
}
