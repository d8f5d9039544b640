package org.pathline.imagej.explorer;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.process.ColorProcessor;
import java.util.List;
import org.pathline.figure.Size;
import org.pathline.scene.Camera;
import org.pathline.scene.Scene;
import org.pathline.scene.ScenePicture;

/** A picture of a scene that stands in for the 3D Viewer: dragging turns it. */
public final class TurningPicture extends ImagePlus {
    private final Scene scene;
    private final Painter painter = new Painter(IJ::showStatus);
    private List<Double> angles;

    public TurningPicture(String title, Scene scene) {
        this.scene = scene;
        angles = Camera.anglesFor(scene.grid().bounds());
        setProcessor(title, seenFrom(angles));
    }

    private ColorProcessor seenFrom(List<Double> view) {
        return new ColorProcessor(
                ScenePicture.of(scene, Size.USUAL, Camera.of(view)).image());
    }

    @Override
    public void show() {
        super.show();
        ImageCanvas canvas = getCanvas();
        if (canvas != null) {
            Turning turning = new Turning(() -> angles, turned -> {
                angles = turned;
                painter.submit(() -> {
                    ColorProcessor picture = seenFrom(turned);
                    painter.show(() -> setProcessor(picture));
                });
            });
            // Or the same drag would draw a selection.
            canvas.removeMouseListener(canvas);
            canvas.removeMouseMotionListener(canvas);
            canvas.addMouseListener(turning);
            canvas.addMouseMotionListener(turning);
        }
    }
}
