package org.pathline.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.pathline.commands.catalogue.Tasks;
import org.pathline.commands.task.Task;
import org.pathline.options.Option;

/** docs/options.md is made from the declarations. Run the tests with -Dwrite.docs to bring it up to date. */
class OptionsPageTest {
    private static final Pattern ENTRY =
            Pattern.compile("Plugins>Pathline, \"([^\"]+)\", org.pathline.imagej.PathlinePlugIn\\(\"(.+)\"\\)");

    private static Map<String, String> labels() throws IOException {
        return ENTRY.matcher(Files.readString(Path.of("plugins.config")))
                .results()
                .collect(Collectors.toMap(entry -> entry.group(2), entry -> entry.group(1)));
    }

    @Test
    void theMenuAndTheTasksMatch() throws IOException {
        assertThat(MenuCommand.ALL.stream().map(MenuCommand::task).collect(Collectors.toMap(Task::name, Task::title)))
                .isEqualTo(labels());
        assertThat(MenuCommand.ALL).allMatch(command -> command.task().options().containsAll(command.basic()));
    }

    @Test
    void thePageIsUpToDate() throws IOException {
        StringBuilder page = new StringBuilder("""
                # Commands and options

                A macro writes `grid_spacing=0.5`, with `[brackets]` round a value that has spaces.
                A bare key means `true`.
                The command line writes `--grid-spacing 0.5`, and takes the options in capitals by position.
                A [SciJava command](scripting.md#scijava-commands) writes `gridSpacing`.
                On the command line, a switch that is off by default needs no word: `--steady`.
                The value `auto` leaves an option open.
                Lengths and times are in the input's units, after any `pixel_size` and `dt`.
                An option is explained under the first command that has it.
                """);
        Set<Option<?>> explained = new HashSet<>();
        for (Task task : CommandSources.tasks()) {
            String usage = task.arguments().stream()
                    .map(option -> " " + option.key().toUpperCase(Locale.ROOT))
                    .collect(Collectors.joining("", " `pathline " + task.name(), "`"));
            page.append("\n## ")
                    .append(task.title() + (labels().containsKey(task.name()) ? "" : " (not in the menu)"))
                    .append("\n\n")
                    .append(task.description())
                    .append(Tasks.OF_COMMAND_LINE.contains(task) ? usage : "")
                    .append("\n");
            String earlier = task.options().stream()
                    .filter(explained::contains)
                    .map(option -> "`" + option.key() + "`")
                    .collect(Collectors.joining(", "));
            String rows = task.options().stream()
                    .filter(explained::add)
                    .map(OptionsPageTest::row)
                    .collect(Collectors.joining());
            page.append(rows.isEmpty() ? "" : "\n| option | value | default | meaning |\n|---|---|---|---|\n" + rows)
                    .append(earlier.isEmpty() ? "" : "\nAlso: " + earlier + ".\n");
        }
        if (System.getProperty("write.docs") != null) {
            Files.writeString(Path.of("docs/options.md"), page);
        }
        assertThat(Path.of("docs/options.md")).hasContent(page.toString());
    }

    private static String row(Option<?> option) {
        boolean listed =
                !option.type().choices().isEmpty() && !option.type().choices().contains("q");
        String value = listed
                ? String.join(", ", option.type().choices())
                : option.type().label().replace("|", " or ");
        return "| `" + option.key() + "` | " + value + " | "
                + option.fallbackText().orElse("") + " | " + option.help() + " |\n";
    }
}
