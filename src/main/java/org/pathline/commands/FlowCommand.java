package org.pathline.commands;

import java.util.Map;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Task;
import org.pathline.options.MacroText;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.volume.Grid;
import org.pathline.volume.Volumes;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;

/** A task as a SciJava command, for scripts. It opens no window, and has no menu entry of its own. */
public abstract class FlowCommand implements Command {
    /** As a macro writes them. */
    @Parameter(persist = false, required = false)
    private String options = "";

    @Parameter(type = ItemIO.OUTPUT, persist = false)
    @SuppressWarnings("UnusedVariable") // SciJava reads the outputs.
    private Reconstruction flow;

    /** By the quantity's key, with the axes x, y, z, channel and time. */
    @Parameter(type = ItemIO.OUTPUT, persist = false)
    @SuppressWarnings("UnusedVariable")
    private Map<String, RandomAccessibleInterval<FloatType>> volumes;

    @Parameter(type = ItemIO.OUTPUT, persist = false)
    @SuppressWarnings("UnusedVariable")
    private Grid grid;

    FlowCommand() {}

    abstract Task task();

    @Override
    public void run() {
        Options given = MacroText.parse(options, task().options());
        Outcome outcome = task().run(given, Progress.SILENT);
        flow = outcome.flow().orElseThrow();
        grid = Grid.covering(flow, given);
        volumes = outcome.volumes.stream()
                .collect(Collectors.toMap(volume -> volume.legend().key(), Volumes::view));
    }
}
