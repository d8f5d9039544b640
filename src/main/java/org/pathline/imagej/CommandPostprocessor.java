package org.pathline.imagej;

import java.awt.GraphicsEnvironment;
import java.util.Map;
import org.pathline.commands.Output;
import org.pathline.commands.TaskCommand;
import org.pathline.volume.VolumeImg;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPostprocessorPlugin;
import org.scijava.module.process.PostprocessorPlugin;
import org.scijava.plugin.Plugin;

/** Shows a command's outputs as the menu would, if its caller lets SciJava process them. Internal. */
@Plugin(type = PostprocessorPlugin.class, priority = Priority.LOW)
public final class CommandPostprocessor extends AbstractPostprocessorPlugin {
    @Override
    public void process(Module module) {
        if (!(module.getDelegateObject() instanceof TaskCommand command)) {
            return;
        }
        module.getInfo().outputs().forEach(output -> module.resolveOutput(output.getName()));
        if (!GraphicsEnvironment.isHeadless()) {
            command.outcome().flow().ifPresent(OpenFlows::add);
            if (module.getOutput(Output.VOLUMES.fieldName()) instanceof Map<?, ?> volumes) {
                volumes.values().forEach(volume -> VolumeDisplay.show((VolumeImg) volume));
            }
            Windows.showRest(command.outcome());
        }
    }
}
