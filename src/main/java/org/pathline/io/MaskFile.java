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
import java.util.List;
import java.util.Optional;
import org.pathline.geometry.Mask;
import org.pathline.io.text.TextFile;
import org.pathline.options.Options;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;

/** Reads a mask from a TIFF file: zero in the fluid, and placed by the image's own calibration. */
public final class MaskFile {
    private MaskFile() {}

    /** An uncalibrated image is taken to have the pixels that the tracks were measured in. */
    public static Mask read(Path file, Tracks tracks, Options options) {
        ImagePlus image = open(file);
        int dimensions = tracks.dimensions();
        if (image.getNChannels() > 1 || image.getNFrames() > 1 || (image.getNSlices() > 1) != (dimensions == 3)) {
            throw new InputException(file + ": a mask for these tracks must be "
                    + (dimensions == 3 ? "a stack of slices" : "a single image") + ", with one channel and one frame.");
        }
        if ((long) image.getWidth() * image.getHeight() * image.getNSlices() > Integer.MAX_VALUE) {
            throw new InputException(file + ": the mask has more than " + Integer.MAX_VALUE + " voxels.");
        }
        Calibration calibration = image.getCalibration();
        double[] spacing = {calibration.pixelWidth, calibration.pixelHeight, calibration.pixelDepth};
        List<Double> pixel = options.given(InputOptions.PIXEL_SIZE).orElse(List.of(1.0));
        double factor = Units.factor(
                        Units.symbol(calibration.getUnit()), tracks.units().length())
                .orElse(1.0);
        Arrays.setAll(spacing, axis -> calibration.scaled() ? factor * spacing[axis] : pixel.get(axis % pixel.size()));
        double[] origin = {
            -calibration.xOrigin * spacing[0], -calibration.yOrigin * spacing[1], -calibration.zOrigin * spacing[2]
        };
        int[] size = {image.getWidth(), image.getHeight(), image.getNSlices()};
        BitSet solid = new BitSet();
        for (int slice = 0; slice < size[2]; slice++) {
            ImageProcessor pixels = image.getStack().getProcessor(slice + 1).convertToFloat();
            for (int i = 0; i < size[0] * size[1]; i++) {
                solid.set(slice * size[0] * size[1] + i, pixels.getf(i) != 0);
            }
        }
        return new Mask(
                Arrays.copyOf(origin, dimensions),
                Arrays.copyOf(spacing, dimensions),
                Arrays.copyOf(size, dimensions),
                solid);
    }

    private static ImagePlus open(Path file) {
        Path absolute = file.toAbsolutePath();
        try {
            // Decoded first, because ImageJ's opener shows its errors in a dialog.
            FileInfo[] header = Files.size(file) < 8
                    ? null
                    : new TiffDecoder(absolute.getParent() + File.separator, String.valueOf(absolute.getFileName()))
                            .getTiffInfo();
            return Optional.ofNullable(header)
                    .map(found -> new Opener().openImage(absolute.toString()))
                    .orElseThrow(() -> new IOException("it is not a TIFF image"));
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }
}
