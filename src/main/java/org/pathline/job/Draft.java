package org.pathline.job;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.pathline.fit.Fitting;
import org.pathline.fit.FrameLoop;
import org.pathline.fit.frames.FitContext;
import org.pathline.io.result.FlowTable;
import org.pathline.io.result.ModelFolder;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.InputException;
import org.pathline.volume.Volume;

/** The model and the table of a begun job, as one process adds to them. */
final class Draft {
    private final JobFolder folder;
    private final Fitting fitting;
    private final FitContext context;
    private final JobSink sink;
    private final GrowingTable table;

    Draft(JobFolder folder, Fitting fitting) {
        this.folder = folder;
        this.fitting = fitting;
        context = fitting.context();
        sink = new JobSink(folder, new ModelFolder(folder.draft(), context.dimensions));
        table = new GrowingTable(folder);
    }

    /** Those of some frames whose rows are not written yet. */
    int[] untabled(int[] frames) {
        return IntStream.of(frames).filter(frame -> !table.holds(frame)).toArray();
    }

    /** For the process that holds the lock. */
    void fitAll() {
        fit(Columns.allRows(context.frames()), table::add);
    }

    /** For any process. */
    void fitShard(int[] frames) {
        fit(frames, table::leavePart);
    }

    /** Completes the result and gives it its own name. Returns the sampled volumes. */
    List<Volume> finish(boolean overwrite) {
        Reconstruction flow;
        try {
            flow = fitting.finish(sink);
        } catch (InputException e) {
            if (IntStream.range(0, context.frames())
                    .allMatch(frame -> sink.summary(frame).bounds() == null)) {
                // No frame has a field, so there is nothing to go on with.
                folder.clear();
            }
            throw e;
        }
        List<Volume> volumes = ResultWriter.complete(folder, table, flow, context.options, context.progress);
        ResultWriter.commit(folder, overwrite);
        return volumes;
    }

    private void fit(int[] frames, BiConsumer<Integer, FlowTable> write) {
        FlowTable rows =
                new FlowTable(fitting.preview(sink), List.of(), context.options, context.progress, context.workers);
        FrameLoop.run(fitting, untabled(frames), sink, frame -> write.accept(frame, rows));
    }
}
