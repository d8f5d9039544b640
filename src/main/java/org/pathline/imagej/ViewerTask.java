package org.pathline.imagej;

import ij.IJ;
import java.awt.GraphicsEnvironment;
import java.util.List;
import org.pathline.analysis.Reading;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Request;
import org.pathline.commands.task.Task;
import org.pathline.imagej.explorer.TurningPicture;
import org.pathline.imagej.viewer.Viewer;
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
        Reconstruction flow = request.flow();
        String obstacle = "there is no display";
        try {
            if (!GraphicsEnvironment.isHeadless()) {
                // Before the scene, which takes a while.
                IJ.getClassLoader().loadClass("ij3d.Image3DUniverse");
                Scene scene =
                        Scene.of(flow, Grid.covering(flow, request.options()), request.options(), request.progress());
                Viewer.window(IJ.getClassLoader()).show(scene);
                return Outcome.saying("3D Viewer: " + scene.plainCaption());
            }
        } catch (ReflectiveOperationException | LinkageError e) {
            obstacle = Viewer.obstacle(e);
        }
        Options options = request.options().get(SceneOptions.STYLE) == SceneOptions.Style.VOLUME
                ? request.options().with(SceneOptions.STYLE, SceneOptions.Style.SURFACE)
                : request.options();
        Grid all = Grid.covering(flow, options);
        Scene scene = Scene.of(flow, all.at(all.times()[all.times().length / 2]), options, request.progress());
        Outcome outcome = Outcome.saying("The 3D Viewer cannot be used, because " + obstacle + ". Here is a picture of "
                + scene.plainCaption() + " instead, which turns with the mouse.");
        outcome.pictures.add(() -> new TurningPicture("Iso-surface", scene));
        return outcome;
    }
}
