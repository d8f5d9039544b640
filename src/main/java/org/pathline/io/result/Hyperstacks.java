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
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.scene.ColourMap;
import org.pathline.volume.Grid;
import org.pathline.volume.Volume;

/** Volumes as calibrated ImageJ hyperstacks, and as TIFF files. */
public final class Hyperstacks {
    private static final double SHOWN_SHARE = 0.998;

    private Hyperstacks() {}

    /** A virtual stack if the volume is on disk. */
    public static ImagePlus of(Volume volume) {
        Grid grid = volume.grid();
        Volume.Legend legend = volume.legend();
        ImagePlus plain = new ImagePlus(legend.title(), stack(volume));
        plain.setDimensions(legend.channels().size(), grid.slices(), grid.times().length);
        ImagePlus image = legend.channels().size() > 1 ? new CompositeImage(plain, IJ.COLOR) : plain;
        image.setOpenAsHyperStack(true);
        image.setCalibration(calibration(volume));

        double largest = volume.quantile(SHOWN_SHARE, -1, Math::abs);
        LUT lut = (legend.signed() ? ColourMap.DIVERGING : ColourMap.SEQUENTIAL).lut();
        lut.max = largest > 0 ? largest : 1;
        lut.min = legend.signed() ? -lut.max : 0;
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

    /** Writes a file for each volume into a folder. */
    public static void writeTiffs(List<Volume> volumes, Path folder) {
        volumes.forEach(volume -> Staging.writeFile(
                folder.resolve(volume.legend().key() + ".tif"), false, out -> writeTiff(volume, out)));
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
        calibration.setFunction(Calibration.NONE, null, volume.legend().unit());
        calibration.frameInterval = grid.timeStep();
        calibration.pixelWidth = grid.spacing()[0];
        calibration.pixelHeight = grid.spacing()[1];
        calibration.xOrigin = -grid.origin()[0] / grid.spacing()[0];
        calibration.yOrigin = -grid.origin()[1] / grid.spacing()[1];
        if (grid.dimensions() == 3) {
            calibration.pixelDepth = grid.spacing()[2];
            calibration.zOrigin = -grid.origin()[2] / grid.spacing()[2];
        }
        return calibration;
    }

    private static ImageStack stack(Volume volume) {
        int[] size = volume.grid().size();
        if (volume.isOnDisk()) {
            return new DiskStack(volume);
        }
        ImageStack stack = new ImageStack(size[0], size[1]);
        for (int plane = 0; plane < volume.planeCount(); plane++) {
            stack.addSlice(label(volume, plane), volume.plane(plane));
        }
        return stack;
    }

    private static String label(Volume volume, int plane) {
        List<String> channels = volume.legend().channels();
        double time =
                volume.grid().times()[plane / channels.size() / volume.grid().slices()];
        return channels.get(plane % channels.size()) + " [" + volume.legend().unit() + "] t="
                + (Double.isNaN(time)
                        ? "none"
                        : new BigDecimal(time, new MathContext(12))
                                .stripTrailingZeros()
                                .toPlainString());
    }

    private static final class DiskStack extends VirtualStack {
        private final Volume volume;

        DiskStack(Volume volume) {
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
