package org.pathline.imagej;

import java.awt.GraphicsEnvironment;
import java.util.List;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Request;
import org.pathline.commands.task.Task;
import org.pathline.figure.Section;
import org.pathline.figure.Size;
import org.pathline.figure.SliceOptions;
import org.pathline.imagej.explorer.Explorer;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.InputException;

/** Opens the explorer. */
final class ExploreTask {
    static final Task TASK = Task.of(
            "explore",
            "Explore Flow",
            "Opens a window with slices, a 3D view and the quality of a flow. It starts with the slice that "
                    + "is asked for.",
            ExploreTask::explore,
            List.of(FileOptions.RESULT),
            SliceOptions.OPTIONS.stream()
                    .filter(option -> !option.equals(Size.OPTION))
                    .toList());

    private ExploreTask() {}

    private static Outcome explore(Request request) {
        if (GraphicsEnvironment.isHeadless()) {
            throw new InputException("Explore Flow needs a display. Make Figure draws its slices without one.");
        }
        Reconstruction flow = request.flow().cancelledBy(Progress.SILENT);
        // Bad options are an error of the call, not a line in the window.
        Section first = new Section(flow, request.options());
        Explorer.open(
                flow,
                request.options()
                        .with(SliceOptions.TIME, first.time)
                        .with(SliceOptions.PLANE, first.plane)
                        .with(SliceOptions.QUANTITY, SliceOptions.quantity(flow, request.options())),
                Tiling::place);
        return Outcome.of(flow, List.of());
    }
}
