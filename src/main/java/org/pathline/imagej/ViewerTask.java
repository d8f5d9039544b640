package org.pathline.imagej;

import ij.IJ;
import java.awt.GraphicsEnvironment;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.pathline.analysis.Reading;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Request;
import org.pathline.commands.task.Task;
import org.pathline.commands.task.ViewTasks;
import org.pathline.options.Options;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.scene.Scene;
import org.pathline.scene.SceneOptions;
import org.pathline.volume.Grid;
import org.pathline.volume.VolumeOptions;

/** Shows a scene in Fiji's 3D Viewer, or as a picture where that cannot be done. */
final class ViewerTask {
    static final Task TASK = Task.of(
            "viewer",
            "Show in 3D Viewer",
            "Shows iso-surfaces, pathlines and vectors in the 3D Viewer.",
            ViewerTask::show,
            List.of(FileOptions.RESULT),
            SceneOptions.OPTIONS,
            VolumeOptions.GRID,
            List.of(Reading.FTLE_TIME, Settings.THREADS));

    private ViewerTask() {}

    private static Outcome show(Request request) {
        String obstacle = GraphicsEnvironment.isHeadless() ? "there is no display" : "it is not installed";
        try {
            if (!GraphicsEnvironment.isHeadless()) {
                Viewer viewer = new Viewer(IJ.getClassLoader());
                Reconstruction flow = request.flow();
                Scene scene =
                        Scene.of(flow, Grid.covering(flow, request.options()), request.options(), request.progress());
                obstacle = "it failed to start";
                viewer.show(scene);
                Outcome outcome = new Outcome();
                scene.surface().ifPresent(layer -> outcome.messages.add("3D Viewer: " + scene.caption()));
                scene.colourBars()
                        .forEach(colouring -> outcome.messages.add(String.format(
                                Locale.ROOT,
                                "  violet to yellow: %s from %.3g to %.3g",
                                colouring.label(),
                                colouring.min(),
                                colouring.max())));
                return outcome;
            }
        } catch (ReflectiveOperationException | LinkageError e) {
            obstacle += " (" + Objects.requireNonNullElse(e.getCause(), e) + ")";
        }
        Options options = request.options();
        Outcome outcome = ViewTasks.render(request.with(
                options.get(SceneOptions.STYLE) == SceneOptions.Style.VOLUME
                        ? options.with(SceneOptions.STYLE, SceneOptions.Style.SURFACE)
                        : options));
        outcome.messages.add("The 3D Viewer cannot be used, because " + obstacle
                + ". Here is a picture instead; Render Surface also saves the mesh.");
        return outcome;
    }
}
