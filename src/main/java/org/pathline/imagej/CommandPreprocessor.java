package org.pathline.imagej;

import ij.IJ;
import java.util.ArrayList;
import java.util.List;
import org.pathline.commands.TaskCommand;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/** Keeps SciJava from asking for each of a command's optional inputs, or from guessing one. Internal. */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.EXTREMELY_HIGH)
public final class CommandPreprocessor extends AbstractPreprocessorPlugin {
    @Override
    public void process(Module module) {
        if (!(module.getDelegateObject() instanceof TaskCommand command)) {
            return;
        }
        List<String> inputs = new ArrayList<>();
        module.getInfo().inputs().forEach(input -> inputs.add(input.getName()));
        // The search bar gives no input at all.
        if (module.getInfo().isVisible()
                && IJ.getInstance() != null
                && inputs.stream().noneMatch(module::isInputResolved)) {
            IJ.doCommand(command.task().title());
            cancel(null);
        }
        inputs.forEach(module::resolveInput);
    }
}
