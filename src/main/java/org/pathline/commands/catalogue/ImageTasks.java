package org.pathline.commands.catalogue;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pathline.analysis.NumberTable;
import org.pathline.analysis.Reading;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Request;
import org.pathline.commands.task.Task;
import org.pathline.io.ProbePoints;
import org.pathline.options.Option;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.InputException;
import org.pathline.volume.Grid;
import org.pathline.volume.VolumeOptions;

/** The tasks that read a flow on the voxels of an image. */
public final class ImageTasks {
    public static final Option<String> PLOT = Option.of(
            "plot", "Column over time", ValueType.TEXT, "The column to plot over time; u by default, for points.");
    public static final Option<String> PROFILE = Option.of(
                    "profile",
                    "Column along a line",
                    ValueType.TEXT,
                    "The column to plot along a line at the image's time, unless plot is given.")
            .orElse("u");

    public static final Task RESAMPLE = Task.of(
                    "resample",
                    "Resample to Image",
                    "Samples the flow on the voxels and frames of the active image.",
                    ImageTasks::resample,
                    List.of(FileOptions.RESULT),
                    List.of(VolumeOptions.VOLUMES, ImagePlace.FIRST_FRAME, Reading.FTLE_TIME, Settings.THREADS))
            .with(Task.Port.IMAGE_IN, Task.Port.VOLUMES_OUT);
    public static final Task PROBE_SELECTION = Task.of(
                    "probe-selection",
                    "Probe Selection",
                    "Reads the flow at the selected points or line, in the current slice, at every frame.",
                    ImageTasks::probe,
                    List.of(FileOptions.RESULT),
                    List.of(
                            PLOT,
                            PROFILE,
                            TableTasks.QUANTITIES,
                            ImagePlace.FIRST_FRAME,
                            Reading.FTLE_TIME,
                            Settings.THREADS))
            .with(Task.Port.IMAGE_IN, Task.Port.TABLE_OUT);

    private ImageTasks() {}

    private static Outcome resample(Request request) {
        Reconstruction flow = request.flow();
        return Outcome.of(
                flow, ViewTasks.samplings(flow, ImagePlace.of(request, flow).grid(), request));
    }

    private static Outcome probe(Request request) {
        ImagePlus image = request.image();
        Reconstruction flow = request.flow();
        ImagePlace place = ImagePlace.of(request, flow);
        Grid grid = place.gridOverTime(place.currentPlane());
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
                                axis == 0 ? picked.xpoints[row % count] : axis == 1 ? picked.ypoints[row % count] : 0))
                        .toArray());
        NumberTable table = TableTasks.probe(flow, new ProbePoints(time, points), request);
        ProbePlots plots = new ProbePlots(flow, table, count);
        Outcome outcome = new Outcome();
        outcome.add(roi.isLine() ? plots.withDistance() : table);
        outcome.plots.add(
                roi.isLine() && request.options().given(PLOT).isEmpty()
                        ? plots.alongLine(request.options().get(PROFILE), place.time(place.currentPlane()))
                        : plots.overTime(request.options().given(PLOT).orElse("u")));
        return outcome;
    }
}
