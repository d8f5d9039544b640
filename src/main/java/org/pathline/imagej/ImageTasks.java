package org.pathline.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.FloatPolygon;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pathline.analysis.NumberTable;
import org.pathline.analysis.Reading;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Request;
import org.pathline.commands.task.TableTasks;
import org.pathline.commands.task.Task;
import org.pathline.commands.task.ViewTasks;
import org.pathline.io.ProbePoints;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.scene.ColourMap;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Units;
import org.pathline.volume.Grid;
import org.pathline.volume.VolumeOptions;

/** The tasks that read a flow on the voxels of the active image. */
final class ImageTasks {
    static final Option<Integer> FIRST_FRAME = Option.of(
                    "first_frame",
                    "Number of the image's first frame",
                    ValueType.count(0, Integer.MAX_VALUE),
                    "The tracks' number for the image's first frame.")
            .orElse(0);
    static final Option<String> PLOT = Option.of(
                    "plot", "Column to plot", ValueType.TEXT, "The column to plot over time.")
            .orElse("u");

    static final Task RESAMPLE = Task.of(
            "resample",
            "Samples the flow on the voxels and frames of the active image.",
            ImageTasks::resample,
            List.of(FileOptions.RESULT),
            List.of(VolumeOptions.VOLUMES, FIRST_FRAME, Reading.FTLE_TIME, Settings.THREADS));
    static final Task PROBE_SELECTION = Task.of(
            "probe-selection",
            "Reads the flow at the selected points or line, in the current slice, at every frame.",
            ImageTasks::probe,
            List.of(FileOptions.RESULT),
            List.of(PLOT, TableTasks.QUANTITIES, FIRST_FRAME, Reading.FTLE_TIME, Settings.THREADS));

    private static final int MOST_CURVES = 12;

    private ImageTasks() {}

    static ImagePlus activeImage() {
        return Optional.ofNullable(WindowManager.getCurrentImage())
                .orElseThrow(() -> new InputException("No image is open."));
    }

    /** Where and when an image's voxels lie in a flow. A frame that the recording lacks has the time NaN. */
    static Grid gridOf(ImagePlus image, Reconstruction flow, Options options) {
        Optional<Grid> own = Windows.gridOf(image)
                .filter(grid -> grid.times().length == image.getNFrames() && grid.dimensions() == flow.dimensions());
        int dimensions = flow.dimensions();
        Calibration calibration = image.getCalibration();
        String unit = Units.symbol(calibration.getUnit());
        double factor = flow.units().length().equals(Units.UNNAMED)
                ? 1
                : Units.factor(unit, flow.units().length())
                        .orElseThrow(() -> new InputException("The image is calibrated in " + unit
                                + ", but the flow in " + flow.units().length()
                                + ". Set one in Image > Properties, or reconstruct with pixel_size and length_unit."));
        double[] origin =
                Vectors.times(factor, new double[] {calibration.getX(0), calibration.getY(0), calibration.getZ(0)});
        double[] spacing = Vectors.times(
                factor, new double[] {calibration.pixelWidth, calibration.pixelHeight, calibration.pixelDepth});
        int[] size = {image.getWidth(), image.getHeight(), image.getNSlices()};
        double[] times = own.map(Grid::times)
                .orElseGet(() -> IntStream.range(0, frames(image, dimensions))
                        .mapToDouble(frame -> flow.timeline().timeOf((long) options.get(FIRST_FRAME) + frame))
                        .toArray());
        if (Arrays.stream(times).allMatch(Double::isNaN)) {
            throw new InputException("The tracks start at frame "
                    + flow.timeline().number()[0] + ", and the image has none of their frames. Give first_frame.");
        }
        return new Grid(
                Arrays.copyOf(origin, dimensions),
                Arrays.copyOf(spacing, dimensions),
                Arrays.copyOf(size, dimensions),
                times,
                flow.units());
    }

    /** A plain stack over planar tracks is a movie, whatever ImageJ calls its axis. */
    private static int frames(ImagePlus image, int dimensions) {
        return dimensions == 2 && image.getNFrames() == 1 ? image.getNSlices() : image.getNFrames();
    }

    private static Outcome resample(Request request) {
        Reconstruction flow = request.flow();
        return Outcome.of(flow, ViewTasks.sample(flow, gridOf(activeImage(), flow, request.options()), request));
    }

    private static Outcome probe(Request request) {
        ImagePlus image = activeImage();
        Reconstruction flow = request.flow();
        Grid grid = gridOf(image, flow, request.options());
        Roi roi = image.getRoi();
        if (roi == null || roi.isArea()) {
            throw new InputException("Select points or a line on the image first.");
        }
        // Points and lines count from the centre of the first pixel, as the calibration does.
        FloatPolygon picked = roi.isLine() ? roi.getInterpolatedPolygon(1, false) : roi.getFloatPolygon();
        int count = picked.npoints;
        double[] time = IntStream.range(0, count * grid.times().length)
                .mapToDouble(row -> grid.times()[row / count])
                .toArray();
        double[][] points = new double[flow.dimensions()][];
        Arrays.setAll(
                points,
                axis -> IntStream.range(0, time.length)
                        .mapToDouble(row -> grid.coordinate(
                                axis,
                                axis == 0
                                        ? picked.xpoints[row % count]
                                        : axis == 1 ? picked.ypoints[row % count] : image.getZ() - 1))
                        .toArray());
        Outcome outcome = new Outcome();
        outcome.tables.add(TableTasks.probe(flow, new ProbePoints(time, points), request));
        plot(outcome.tables.get(0), request.options().get(PLOT), grid, count).show();
        return outcome;
    }

    private static Plot plot(NumberTable table, String name, Grid grid, int count) {
        int column = table.names().indexOf(name);
        if (column < 0) {
            throw new InputException(
                    "'" + name + "' is no column to plot: give one of " + String.join(", ", table.names()) + ".");
        }
        Plot plot = new Plot("Probe of " + name, "t [" + grid.units().time() + "]", name);
        for (int point : Columns.spread(count, MOST_CURVES)) {
            plot.setColor(new Color(ColourMap.SEQUENTIAL.rgb(0.15 + 0.7 * point / count)));
            plot.add(
                    "connected circle",
                    grid.times(),
                    IntStream.range(0, grid.times().length)
                            .mapToDouble(time -> table.columns()[column][time * count + point])
                            .toArray());
        }
        plot.setLimitsToFit(false);
        return plot;
    }
}
