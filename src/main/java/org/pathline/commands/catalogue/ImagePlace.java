package org.pathline.commands.catalogue;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.pathline.commands.task.Request;
import org.pathline.io.result.ImageMark;
import org.pathline.options.Option;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Units;
import org.pathline.volume.Grid;

/** Where and when the pixels of an image lie in a flow. A frame that the recording lacks has the time NaN. */
final class ImagePlace {
    static final Option<Integer> FIRST_FRAME = Option.of(
                    "first_frame",
                    "Number of the image's first frame",
                    ValueType.count(0, Integer.MAX_VALUE),
                    "The tracks' number for the first frame of an image that Pathline did not make.")
            .orElse(0);

    // Of a frame, or of the distance between slices.
    private static final double SLACK = 1e-4;

    final ImagePlus image;
    private final Reconstruction flow;
    private final long firstFrame;
    private final Calibration calibration;
    // From the image's unit of length to the flow's.
    private final double factor;

    private ImagePlace(ImagePlus image, Reconstruction flow, long firstFrame) {
        this.image = image;
        this.flow = flow;
        this.firstFrame = firstFrame;
        calibration = ImageMark.isOn(image) ? image.getLocalCalibration() : image.getCalibration();
        String unit = Units.symbol(calibration.getUnit());
        factor = flow.units().length().equals(Units.UNNAMED)
                ? 1
                : Units.factor(unit, flow.units().length())
                        .orElseThrow(
                                () -> new InputException("The image is calibrated in " + unit + ", but the flow in "
                                        + flow.units().length()
                                        + ". Set one in Image > Properties, "
                                        + "or reconstruct with --pixel-size and --length-unit."));
    }

    /** Refuses an image of a flow whose pixels are no longer where it says. */
    static ImagePlace of(Request request, Reconstruction flow) {
        ImagePlus image = request.image();
        int firstFrame = request.options().get(FIRST_FRAME);
        ImagePlace place = new ImagePlace(image, flow, firstFrame);
        if (ImageMark.isOn(image)) {
            Reconstruction own = request.given().flowOfImage().orElse(flow);
            boolean isOwn =
                    ImageMark.fingerprint(image).map(own.fingerprint()::equals).orElse(true);
            PixelCheck.require(
                    new ImagePlace(image, own, firstFrame), Optional.of(own).filter(same -> isOwn));
            if (!own.units().equals(flow.units())) {
                throw new InputException(image.getTitle() + " shows a flow in other units than " + flow.name() + ".");
            }
        }
        return place;
    }

    /** The slices of all the frames. */
    int planes() {
        return image.getNSlices() * image.getNFrames();
    }

    int currentPlane() {
        return (image.getT() - 1) * image.getNSlices() + image.getZ() - 1;
    }

    /** From 1, as ImageJ counts; so is the frame. */
    int slice(int plane) {
        return plane % image.getNSlices() + 1;
    }

    int frame(int plane) {
        return plane / image.getNSlices() + 1;
    }

    /** The index in the image's stack of a plane's first channel. */
    int stackIndex(int plane) {
        return plane * image.getNChannels() + 1;
    }

    Optional<ImageMark.Label> label(int plane) {
        return ImageMark.label(image, stackIndex(plane));
    }

    double z(int plane) {
        return label(plane)
                .map(ImageMark.Label::z)
                .orElse(OptionalDouble.empty())
                .orElseGet(() -> factor * calibration.getZ(slice(plane) - 1));
    }

    double time(int plane) {
        // A plain stack over planar tracks is a movie, whatever ImageJ calls its axis.
        int frame = flow.dimensions() == 2 && image.getNFrames() == 1 ? slice(plane) : frame(plane);
        return label(plane)
                .map(label -> onFrame(label.time()))
                .orElseGet(() -> flow.timeline().timeOf(firstFrame + frame - 1));
    }

    /** A label's rounding must not put the last frame outside the recording. */
    private double onFrame(double time) {
        double[] frames = flow.timeline().time();
        int after = Math.abs(Arrays.binarySearch(frames, time) + 1);
        return IntStream.of(after - 1, after)
                .filter(i -> i >= 0 && i < frames.length)
                .mapToDouble(i -> frames[i])
                .filter(frame -> Math.abs(frame - time) <= 1e-14 * Math.abs(time))
                .findFirst()
                .orElse(time);
    }

    /** The pixels of one plane. */
    Grid grid(int plane) {
        return grid(new double[] {z(plane)}, new double[] {time(plane)});
    }

    /** The pixels of one plane, at all the times that the image has. */
    Grid gridOverTime(int plane) {
        return grid(new double[] {z(plane)}, times());
    }

    /** All the voxels. */
    Grid grid() {
        double[] z = IntStream.range(0, flow.dimensions() == 3 ? planes() : 1)
                .mapToDouble(this::z)
                .distinct()
                .toArray();
        double step = (z[z.length - 1] - z[0]) / (z.length - 1);
        if (IntStream.range(1, z.length).anyMatch(i -> Math.abs(z[0] + i * step - z[i]) > SLACK * Math.abs(step))) {
            throw new InputException("The slices of " + image.getTitle() + " are not evenly spaced.");
        }
        return grid(z, times());
    }

    double[] times() {
        double[] all = IntStream.range(0, planes()).mapToDouble(this::time).toArray();
        if (Arrays.stream(all).allMatch(Double::isNaN)) {
            throw new InputException("The tracks start at frame "
                    + flow.timeline().number()[0] + ", and the image has none of their frames. Give --first-frame.");
        }
        // Frames without a time differ all the same.
        int stride = flow.dimensions() == 2 && image.getNFrames() == 1 ? 1 : image.getNSlices();
        Set<Double> seen = new HashSet<>();
        return IntStream.range(0, all.length)
                .filter(plane -> Double.isNaN(all[plane]) ? plane % stride == 0 : seen.add(all[plane]))
                .mapToDouble(plane -> all[plane])
                .toArray();
    }

    private Grid grid(double[] z, double[] times) {
        double[] origin = {factor * calibration.getX(0), factor * calibration.getY(0), z[0]};
        double[] spacing = {
            factor * calibration.pixelWidth,
            factor * calibration.pixelHeight,
            z.length > 1 ? (z[z.length - 1] - z[0]) / (z.length - 1) : factor * calibration.pixelDepth
        };
        int[] size = {image.getWidth(), image.getHeight(), z.length};
        int axes = flow.dimensions();
        return new Grid(
                Arrays.copyOf(origin, axes),
                Arrays.copyOf(spacing, axes),
                Arrays.copyOf(size, axes),
                times,
                flow.units());
    }
}
