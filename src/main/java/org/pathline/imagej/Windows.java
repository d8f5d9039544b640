package org.pathline.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.measure.ResultsTable;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathline.analysis.NumberTable;
import org.pathline.commands.task.Outcome;
import org.pathline.io.result.Hyperstacks;
import org.pathline.pipeline.Reconstruction;
import org.pathline.volume.Grid;
import org.pathline.volume.Volume;

/** Shows what tasks leave, and remembers which flow belongs to which image. */
final class Windows {
    private static final String FLOW = "pathline.flow";
    private static final String GRID = "pathline.grid";
    private static final int SHOWN_SIZE = 400;

    private static volatile @Nullable Reconstruction latest;

    private Windows() {}

    /** That of the active image, or else the latest. */
    static Optional<Reconstruction> currentFlow() {
        ImagePlus image = WindowManager.getCurrentImage();
        return image != null && image.getProperty(FLOW) instanceof Reconstruction flow
                ? Optional.of(flow)
                : Optional.ofNullable(latest);
    }

    static Optional<Grid> gridOf(ImagePlus image) {
        return Optional.ofNullable((Grid) image.getProperty(GRID));
    }

    static void show(Outcome outcome) {
        outcome.flow().ifPresent(flow -> latest = flow);
        outcome.messages.forEach(message -> IJ.log(PathlinePlugIn.inMacroWords(message)));
        outcome.answer.forEach(IJ::log);
        for (Volume volume : outcome.volumes) {
            ImagePlus image = Hyperstacks.of(volume);
            image.setTitle(WindowManager.makeUniqueName(image.getTitle()));
            outcome.flow().ifPresent(flow -> image.setProperty(FLOW, flow));
            image.setProperty(GRID, volume.grid());
            image.show();
            image.setPosition(1, (image.getNSlices() + 1) / 2, 1);
            enlarge(image);
        }
        outcome.pictures.forEach(
                (title, picture) -> new ImagePlus(WindowManager.makeUniqueName(title), picture).show());
        outcome.tables.forEach(Windows::show);
    }

    private static void show(NumberTable table) {
        ResultsTable shown = new ResultsTable(table.size());
        shown.setNaNEmptyCells(true);
        shown.setPrecision(6);
        IntStream.range(0, table.names().size())
                .forEach(column -> shown.setValues(table.names().get(column), table.columns()[column]));
        shown.show(table.title());
    }

    /** A volume of 60 voxels a side would open as a stamp. */
    private static void enlarge(ImagePlus image) {
        ImageCanvas canvas = image.getCanvas();
        for (int step = 0;
                canvas != null
                        && step < 8
                        && canvas.getMagnification() * Math.max(image.getWidth(), image.getHeight()) < 0.7 * SHOWN_SIZE;
                step++) {
            canvas.zoomIn(0, 0);
        }
    }
}
