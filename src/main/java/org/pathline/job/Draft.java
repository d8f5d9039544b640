package org.pathline.job;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.pathline.fit.Fitting;
import org.pathline.fit.FrameLoop;
import org.pathline.fit.frames.FitContext;
import org.pathline.io.result.FlowTable;
import org.pathline.io.result.FrameChecksums;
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

    /** Takes the job's fingerprint. */
    Draft(JobFolder folder, Fitting fitting, String job) {
        this.folder = folder;
        this.fitting = fitting;
        context = fitting.context();
        sink = new JobSink(folder, new ModelFolder(folder.draft(), context.dimensions), job);
        table = new GrowingTable(folder, job);
    }

    /** Those of some frames whose model or rows are missing or damaged. */
    int[] undone(int[] frames) {
        return IntStream.of(frames)
                .filter(frame -> !sink.holds(frame) || !table.holds(frame))
                .toArray();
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
        List<FrameChecksums> written =
                IntStream.range(0, context.frames()).mapToObj(sink::checksums).toList();
        List<Volume> volumes = ResultWriter.complete(folder, table, flow, written, context.options, context.progress);
        ResultWriter.commit(folder, overwrite);
        return volumes;
    }

    private void fit(int[] frames, BiConsumer<Integer, FlowTable> write) {
        FlowTable rows =
                new FlowTable(fitting.preview(sink), List.of(), context.options, context.progress, context.workers);
        FrameLoop.run(fitting, undone(frames), sink, frame -> write.accept(frame, rows));
    }
}
