package org.pathline.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.Plot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pathline.commands.task.Outcome;

/** Shows what tasks leave. */
final class Windows {
    private static final int SHOWN_SIZE = 400;

    private Windows() {}

    static void log(Stream<String> lines) {
        boolean isNew = WindowManager.getWindow("Log") == null;
        lines.forEach(IJ::log);
        if (isNew) {
            Tiling.place(WindowManager.getWindow("Log"));
        }
    }

    static void showVolume(ImagePlus image) {
        image.setTitle(WindowManager.makeUniqueName(image.getTitle()));
        image.show();
        image.setPosition(1, (image.getNSlices() + 1) / 2, 1);
        enlarge(image);
        Tiling.place(image.getWindow());
    }

    /** Shows all but the volumes and the messages, and returns the new images. */
    static List<ImagePlus> showRest(Outcome outcome) {
        log(outcome.answer.stream());
        outcome.tables.forEach((title, table) -> {
            boolean isNew = WindowManager.getWindow(title) == null;
            table.get().show(title);
            if (isNew) {
                Tiling.place(WindowManager.getWindow(title));
            }
        });
        List<ImagePlus> images = new ArrayList<>();
        for (Supplier<ImagePlus> picture : outcome.pictures) {
            ImagePlus image = picture.get();
            image.setTitle(WindowManager.makeUniqueName(image.getTitle()));
            image.show();
            images.add(image);
        }
        for (Plot plot : outcome.plots) {
            plot.show();
            images.add(plot.getImagePlus());
        }
        images.forEach(image -> Tiling.place(image.getWindow()));
        return images;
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
