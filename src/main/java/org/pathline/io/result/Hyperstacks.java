package org.pathline.io.result;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.TiffEncoder;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.figure.ColourMap;
import org.pathline.figure.Colouring;
import org.pathline.volume.Grid;
import org.pathline.volume.Volume;

/** Volumes as calibrated ImageJ hyperstacks, and as TIFF files. */
public final class Hyperstacks {
    private static final double SHOWN_SHARE = 0.998;
    private static final int SHADES = 256;
    // Of the range over that of the colours. More would leave them too few shades.
    private static final double MOST_BEYOND_COLOURS = 5;

    private Hyperstacks() {}

    /** A virtual stack unless the volume is on the heap. */
    public static ImagePlus of(Volume volume) {
        Grid grid = volume.grid();
        Volume.Legend legend = volume.legend();
        ImagePlus plain = new ImagePlus(legend.title(), stack(volume));
        plain.setDimensions(legend.channels().size(), grid.slices(), grid.times().length);
        ImagePlus image = legend.channels().size() > 1 ? new CompositeImage(plain, IJ.COLOR) : plain;
        image.setOpenAsHyperStack(true);
        image.setCalibration(calibration(volume));

        LUT lut = lut(volume);
        if (image instanceof CompositeImage composite) {
            composite.setLuts(Stream.generate(() -> (LUT) lut.clone())
                    .limit(legend.channels().size())
                    .toArray(LUT[]::new));
        } else {
            image.getStack().setColorModel(lut);
            image.setLut(lut);
        }
        image.setDisplayRange(lut.min, lut.max);
        return image;
    }

    /**
     * ImageJ draws NaN, and all that lies below the display range, in the first colour. So that one is grey, and the
     * range starts a step below the least value, while the colours end where nearly all values do.
     */
    private static LUT lut(Volume volume) {
        boolean signed = volume.legend().signed();
        double least = Math.min(0, volume.least());
        double typical = volume.quantile(SHOWN_SHARE, -1, Math::abs);
        double saturated = Math.max(typical > 0 ? typical : 1, -least / MOST_BEYOND_COLOURS);
        double bottom = signed ? Math.min(least, -saturated) : least;
        double min = bottom - 2 * ((signed ? -bottom : saturated) - bottom) / SHADES;
        double max = signed ? -min : saturated;
        Colouring colouring = new Colouring(
                "", "", signed ? ColourMap.DIVERGING : ColourMap.SEQUENTIAL, signed ? -saturated : 0, saturated);
        byte[][] channels = new byte[3][SHADES];
        for (int shade = 0; shade < SHADES; shade++) {
            int rgb = colouring.rgb(shade == 0 ? Double.NaN : min + (max - min) * shade / (SHADES - 1));
            for (int channel = 0; channel < 3; channel++) {
                channels[channel][shade] = (byte) (rgb >> (16 - 8 * channel));
            }
        }
        LUT lut = new LUT(channels[0], channels[1], channels[2]);
        lut.min = min;
        lut.max = max;
        return lut;
    }

    /** Writes a file for each volume into a folder. */
    public static void writeTiffs(List<Volume> volumes, Path folder) {
        for (Volume volume : volumes) {
            Path file = folder.resolve(volume.legend().key() + ".tif");
            Staging.writeFile(file, false, out -> writeTiff(volume, out));
            TiffResolution.set(file, volume.grid().spacing());
        }
    }

    /** ImageJ's own saver would show a failure in a dialog, and not throw it. */
    public static void encode(ImagePlus image, FileInfo info, OutputStream out) throws IOException {
        info.description = new FileSaver(image).getDescriptionString();
        if (image.getStack() instanceof VirtualStack virtual) {
            info.virtualStack = virtual;
        }
        new TiffEncoder(info).write(out);
    }

    private static void writeTiff(Volume volume, OutputStream out) throws IOException {
        ImagePlus image = of(volume);
        FileInfo info = image.getFileInfo();
        info.sliceLabels = IntStream.range(0, volume.planeCount())
                .mapToObj(plane -> label(volume, plane))
                .toArray(String[]::new);
        if (image instanceof CompositeImage composite) {
            info.channelLuts =
                    Arrays.stream(composite.getLuts()).map(LUT::getBytes).toArray(byte[][]::new);
            info.displayRanges = Arrays.stream(composite.getLuts())
                    .flatMapToDouble(lut -> DoubleStream.of(lut.min, lut.max))
                    .toArray();
        }
        encode(image, info, out);
    }

    public static Calibration calibration(Volume volume) {
        Grid grid = volume.grid();
        Calibration calibration = new Calibration();
        calibration.setUnit(grid.units().length());
        calibration.setTimeUnit(grid.units().time());
        calibration.setValueUnit(volume.legend().unit());
        calibration.frameInterval = grid.timeStep();
        calibration.pixelWidth = grid.spacing()[0];
        calibration.pixelHeight = grid.spacing()[1];
        calibration.xOrigin = -grid.origin()[0] / grid.spacing()[0];
        calibration.yOrigin = -grid.origin()[1] / grid.spacing()[1];
        if (calibration.xOrigin == 0 && calibration.yOrigin == 0) {
            // ImageJ takes (0, 0) for no origin at all, and would not move it when the image is cropped.
            calibration.xOrigin = -Double.MIN_NORMAL;
        }
        ImageMark.mark(calibration, volume.fingerprint());
        if (grid.dimensions() == 3) {
            calibration.pixelDepth = grid.spacing()[2];
            calibration.zOrigin = -grid.origin()[2] / grid.spacing()[2];
        }
        return calibration;
    }

    private static ImageStack stack(Volume volume) {
        int[] size = volume.grid().size();
        if (volume.isVirtual()) {
            return new VolumeStack(volume);
        }
        ImageStack stack = new ImageStack(size[0], size[1]);
        for (int plane = 0; plane < volume.planeCount(); plane++) {
            stack.addSlice(label(volume, plane), volume.plane(plane));
        }
        return stack;
    }

    private static String label(Volume volume, int plane) {
        List<String> channels = volume.legend().channels();
        Grid grid = volume.grid();
        int slice = plane / channels.size();
        return new ImageMark.Label(
                        channels.get(plane % channels.size()),
                        grid.dimensions() == 3
                                ? OptionalDouble.of(
                                        roundOff(grid.coordinate(2, slice % grid.slices()), grid.spacing()[2]))
                                : OptionalDouble.empty(),
                        grid.times()[slice / grid.slices()])
                .text(volume.legend().unit());
    }

    /** Or the slice at 0 would be labelled 0.0000000000000000555. */
    private static double roundOff(double z, double spacing) {
        return BigDecimal.valueOf(z)
                .setScale(9 - (int) Math.log10(Math.abs(spacing)), RoundingMode.HALF_EVEN)
                .doubleValue();
    }

    private static final class VolumeStack extends VirtualStack {
        private final Volume volume;

        VolumeStack(Volume volume) {
            super(volume.grid().size()[0], volume.grid().size()[1]);
            this.volume = volume;
            setBitDepth(32);
        }

        @Override
        public ImageProcessor getProcessor(int n) {
            return new FloatProcessor(getWidth(), getHeight(), volume.plane(n - 1), getColorModel());
        }

        @Override
        public int getSize() {
            return volume.planeCount();
        }

        @Override
        public String getSliceLabel(int n) {
            return label(volume, n - 1);
        }
    }
}
