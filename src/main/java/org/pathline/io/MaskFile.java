package org.pathline.io;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.Opener;
import ij.io.TiffDecoder;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pathline.geometry.Mask;
import org.pathline.io.source.BinaryFiles;
import org.pathline.io.text.TextFile;
import org.pathline.options.Options;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;

/** Reads a mask from a TIFF file: zero in the fluid, and placed by the image's own calibration. */
public final class MaskFile {
    // In pixels a byte. A mask packs very well.
    private static final double MOST_COMPRESSION = 1e4;

    private MaskFile() {}

    /**
     * An uncalibrated image is taken to have the pixels that the tracks were measured in, and is scaled as they are.
     */
    public static Mask read(Path file, Tracks tracks, Options options) {
        return BinaryFiles.guarded(file, "TIFF", () -> place(open(file), file, tracks, options));
    }

    private static Mask place(ImagePlus image, Path file, Tracks tracks, Options options) {
        int dimensions = tracks.dimensions();
        // ImageJ takes a plain stack for slices, which planar data do not have.
        int slices = dimensions == 3 ? image.getNSlices() : 1;
        int[] frames = frames(image, slices, file, tracks);
        if ((long) image.getWidth() * image.getHeight() * slices > Integer.MAX_VALUE) {
            throw new InputException(file + ": the mask has more than " + Integer.MAX_VALUE + " voxels.");
        }
        Calibration calibration = image.getCalibration();
        PixelSize pixel = PixelSize.of(options);
        int[] size = {image.getWidth(), image.getHeight(), slices};
        double[] spacing = {calibration.pixelWidth, calibration.pixelHeight, calibration.pixelDepth};
        double[] origin = {-calibration.xOrigin, -calibration.yOrigin, -calibration.zOrigin};
        String[] units = {calibration.getXUnit(), calibration.getYUnit(), calibration.getZUnit()};
        boolean[] flipped = new boolean[3];
        for (int axis = 0; axis < dimensions; axis++) {
            String unit = Units.symbol(units[axis]);
            spacing[axis] *= factor(file, unit, tracks.units().length(), pixel, axis);
            origin[axis] *= spacing[axis];
            if (!(spacing[axis] > 0) || !Double.isFinite(origin[axis] + spacing[axis])) {
                throw new InputException(file + ": its voxels have no size. Calibrate it in Image > Properties.");
            }
            // A calibrated mask may have been drawn on the camera's image, or on a result, which is flipped already.
            double centre = origin[axis] + spacing[axis] * (size[axis] - 1) / 2;
            flipped[axis] = pixel.size(axis) < 0
                    && (unit.equals(Units.PIXEL) || centre * tracks.bounds().centre()[axis] < 0);
            origin[axis] = flipped[axis] ? origin[axis] - 2 * centre : origin[axis];
        }
        return new Mask(
                Arrays.copyOf(origin, dimensions),
                Arrays.copyOf(spacing, dimensions),
                Arrays.copyOf(size, dimensions),
                Arrays.stream(frames)
                        .mapToObj(frame -> solid(image, frame * slices, slices, flipped))
                        .toList(),
                Arrays.copyOf(tracks.timeline().time(), frames.length));
    }

    /** The image's frame for each of the tracks', or its only one. It may have those that hold no particle too. */
    private static int[] frames(ImagePlus image, int slices, Path file, Tracks tracks) {
        int frames = image.getStackSize() / slices;
        long[] number = tracks.timeline().number();
        long span = number[number.length - 1] - number[0] + 1;
        boolean planar = tracks.dimensions() == 2;
        if (image.getNChannels() > 1
                || (planar ? image.getNSlices() > 1 && image.getNFrames() > 1 : slices == 1)
                || (frames > 1 && frames != number.length && frames != span)) {
            throw new InputException(file + ": a mask for these tracks must be "
                    + (planar ? "a single image" : "a stack of slices")
                    + ", with one channel, and with one frame or " + span + ".");
        }
        return IntStream.range(0, Math.min(frames, number.length))
                .map(frame -> frames == span ? (int) (number[frame] - number[0]) : frame)
                .toArray();
    }

    private static double factor(Path file, String own, String wanted, PixelSize pixel, int axis) {
        if (own.equals(Units.PIXEL) && (pixel.scales() || wanted.equals(Units.UNNAMED))) {
            return Math.abs(pixel.size(axis));
        }
        return wanted.equals(Units.UNNAMED)
                ? 1
                : Units.factor(own, wanted)
                        .orElseThrow(() -> new InputException(
                                file + ": the mask is in " + own + ", but the tracks are in " + wanted
                                        + ". Calibrate it in Image > Properties, or give the tracks "
                                        + "--pixel-size and --length-unit."));
    }

    private static BitSet solid(ImagePlus image, int planesBefore, int slices, boolean[] flipped) {
        BitSet solid = new BitSet();
        for (int slice = 0; slice < slices; slice++) {
            ImageProcessor pixels = image.getStack()
                    .getProcessor(planesBefore + (flipped[2] ? slices - slice : slice + 1))
                    .convertToFloat();
            if (flipped[0]) {
                pixels.flipHorizontal();
            }
            if (flipped[1]) {
                pixels.flipVertical();
            }
            for (int i = 0; i < pixels.getPixelCount(); i++) {
                solid.set(slice * pixels.getPixelCount() + i, pixels.getf(i) != 0);
            }
        }
        return solid;
    }

    private static ImagePlus open(Path file) {
        Path absolute = file.toAbsolutePath();
        try {
            // Decoded first, because ImageJ's opener shows its errors in a dialog.
            FileInfo[] header = Files.size(file) < 8
                    ? null
                    : new TiffDecoder(absolute.getParent() + File.separator, String.valueOf(absolute.getFileName()))
                            .getTiffInfo();
            if (header != null
                    && header.length > 0
                    && (double) header[0].width * header[0].height * Math.max(header[0].nImages, header.length)
                            > (header[0].compression > FileInfo.COMPRESSION_NONE ? MOST_COMPRESSION : Byte.SIZE)
                                    * (double) Files.size(file)) {
                throw new IOException("it claims more pixels than it can hold");
            }
            return Optional.ofNullable(header)
                    .map(found -> new Opener().openImage(absolute.toString()))
                    .orElseThrow(() -> new IOException("it is not a TIFF image"));
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }
}
