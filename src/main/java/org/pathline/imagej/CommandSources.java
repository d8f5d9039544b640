package org.pathline.imagej;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pathline.commands.Input;
import org.pathline.commands.Output;
import org.pathline.commands.TaskCommand;
import org.pathline.commands.catalogue.Tasks;
import org.pathline.commands.catalogue.TrackTasks;
import org.pathline.commands.task.Task;
import org.pathline.commands.task.Wording;
import org.pathline.io.result.Staging;
import org.pathline.options.Option;
import org.pathline.options.ValueType;
import org.pathline.pipeline.Reconstruction;

/**
 * Writes the Java source of a SciJava command for each task. The build runs it, because SciJava reads inputs only from
 * annotated fields, and each option is to be declared once. Internal.
 */
public final class CommandSources {
    // The search bar looks at nothing but titles and menus.
    private static final Map<Task, String> SEARCH_WORDS =
            Map.of(TrackTasks.RECONSTRUCT, " (Pathline: PTV tracks to velocity, Q-criterion, vortex, pressure)");

    private CommandSources() {}

    /** Takes the folder to write into. */
    public static void main(String[] arguments) throws IOException {
        Path root = Path.of(arguments[0]);
        Staging.delete(root);
        for (Task task : tasks()) {
            Path file = root.resolve(className(task).replace('.', '/') + ".java");
            Files.createDirectories(file.resolveSibling(""));
            Files.writeString(file, source(task));
        }
    }

    static List<Task> tasks() {
        return Stream.concat(MenuCommand.ALL.stream().map(MenuCommand::task), Tasks.ALL.stream())
                .distinct()
                .toList();
    }

    /** A task that opens a window of its own cannot lie with the others. */
    static String className(Task task) {
        return (Tasks.ALL.contains(task) ? TaskCommand.class : CommandSources.class).getPackageName() + "."
                + Pattern.compile(" (.)")
                        .matcher(task.title())
                        .replaceAll(first -> first.group(1).toUpperCase(Locale.ROOT));
    }

    private static String source(Task task) {
        String name = className(task);
        boolean windowless = Tasks.ALL.contains(task);
        String lookUp = windowless ? Tasks.class.getName() + ".named(%s)" : "MenuCommand.named(%s).task()";
        return """
                package %1$s;

                import org.scijava.plugin.Parameter;

                /** Written by CommandSources. */
                @org.scijava.plugin.Plugin(
                        type = org.scijava.command.Command.class,
                        label = %3$s,
                        description = %4$s,
                        visible = %5$s,
                        headless = %6$s,
                        attrs = @org.scijava.plugin.Attr(name = "no-record"))
                public final class %2$s extends %7$s {
                %8$s    public %2$s() {
                        super(%9$s);
                    }
                }
                """.formatted(
                        name.substring(0, name.lastIndexOf('.')),
                        name.substring(name.lastIndexOf('.') + 1),
                        quoted(task.title() + SEARCH_WORDS.getOrDefault(task, "")),
                        quoted(task.description()),
                        SEARCH_WORDS.containsKey(task),
                        windowless,
                        TaskCommand.class.getName(),
                        String.join("", fields(task)),
                        lookUp.formatted(quoted(task.name())));
    }

    private static List<String> fields(Task task) {
        List<String> fields = new ArrayList<>();
        boolean passesFlow = task.takesFlow() && task.has(Task.Port.FLOW_OUT);
        if (task.takesFlow()) {
            fields.add(field(
                    Reconstruction.class.getName(),
                    Input.FLOW,
                    "Flow",
                    "A fitted flow, in place of a result folder.",
                    passesFlow ? ", type = org.scijava.ItemIO.BOTH" : ""));
        }
        if (task.has(Task.Port.IMAGE_IN)) {
            fields.add(field(ImagePlus.class.getName(), Input.IMAGE, "Image", "The image to work on.", ""));
        }
        task.options().forEach(option -> fields.add(field(new Input(option))));
        fields.add(field("String", Input.OPTIONS, "Options", "More inputs, in the text that a macro would give.", ""));
        Output.of(task).stream()
                .filter(output -> !(passesFlow && output == Output.FLOW))
                .forEach(output -> fields.add(field(
                        output.type,
                        output.fieldName(),
                        output.label,
                        output.description,
                        ", type = org.scijava.ItemIO.OUTPUT")));
        return fields;
    }

    private static String field(Input input) {
        Option<?> option = input.option();
        List<String> choices = input.type() == String.class ? option.type().choices() : List.of();
        String form = input.type() == String.class
                        && choices.isEmpty()
                        && !option.type().equals(ValueType.TEXT)
                ? " Give " + option.type().expected() + "."
                : "";
        return field(
                input.type().getName(),
                input.name(),
                option.label(),
                Wording.naming(option.help(), Input::nameOf)
                        + form
                        + option.fallbackText()
                                .map(text -> " Default: " + text + ".")
                                .orElse(""),
                ", style = " + quoted(input.style())
                        + choices.stream()
                                .map(CommandSources::quoted)
                                .collect(Collectors.joining(", ", ", choices = {", "}")));
    }

    private static String field(String type, String name, String label, String description, String more) {
        return """
                    @Parameter(label = %s, description = %s, required = false, persist = false%s)
                    private %s %s;

                """.formatted(quoted(label), quoted(description), more, type, name);
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
