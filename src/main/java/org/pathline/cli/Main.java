package org.pathline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.pathline.commands.catalogue.Tasks;
import org.pathline.commands.task.Failures;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Outcome;
import org.pathline.commands.task.Task;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.runtime.Build;
import org.pathline.tracks.InputException;
import org.pathline.volume.Volume;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The command line: exit status 0 is success, 2 is bad input or usage, and 1 is anything else. */
public final class Main {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;
    // As a process that SIGKILL has ended is reported.
    private static final int KILLED = 128 + 9;

    private Main() {}

    public static void main(String[] arguments) {
        OptionalInt ofChild =
                TunedJvm.argumentsFor(List.of(arguments)).map(ChildJvm::run).orElse(OptionalInt.empty());
        System.exit(ofChild.isPresent() ? passOn(ofChild.getAsInt()) : runHere(arguments));
    }

    private static int passOn(int status) {
        if (status == KILLED) {
            writer(System.err, "stderr")
                    .println("pathline: The run was killed, perhaps by the system for lack of memory. "
                            + "A smaller heap (-Xmx) may help, and --resume keeps the work so far.");
        }
        return status == 0 || status == BAD_INPUT ? status : FAILED;
    }

    private static int runHere(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        ChildJvm.followAnyParent();
        return run(arguments, writer(System.out, "stdout"), writer(System.err, "stderr"));
    }

    static int run(String[] arguments, PrintWriter out, PrintWriter err) {
        CommandSpec root = CommandSpec.create()
                .name("pathline")
                .version("Pathline " + Build.CURRENT)
                .mixinStandardHelpOptions(true);
        root.usageMessage().description("Turns noisy particle tracks into a divergence-free flow field.");
        Tasks.OF_COMMAND_LINE.forEach(task -> root.addSubcommand(task.name(), subcommand(task)));
        CommandLine line = new CommandLine(root)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(110)
                .setUsageHelpLongOptionsMaxWidth(36);
        try {
            CommandLine.ParseResult parsed = line.parseArgs(arguments);
            if (CommandLine.printHelpIfRequested(parsed)) {
                return 0;
            }
            if (!parsed.hasSubcommand()) {
                line.usage(err);
                return BAD_INPUT;
            }
            Task task = Tasks.named(parsed.subcommand().commandSpec().name());
            Outcome outcome = task.run(options(task, parsed.subcommand()), new ConsoleProgress(err));
            outcome.sampled.forEach(Volume::discard);
            outcome.answer.forEach(out::println);
            outcome.messages.forEach(err::println);
            return outcome.failures.isEmpty() ? 0 : BAD_INPUT;
        } catch (CommandLine.ParameterException e) {
            err.println("pathline: " + e.getMessage() + ". See "
                    + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
            return BAD_INPUT;
        } catch (RuntimeException | OutOfMemoryError e) {
            err.println("pathline: " + Failures.explain(e));
            return e instanceof InputException ? BAD_INPUT : FAILED;
        }
    }

    private static CommandSpec subcommand(Task task) {
        CommandSpec spec = CommandSpec.create();
        spec.usageMessage().description(task.description()).sortOptions(false).abbreviateSynopsis(true);
        for (Option<?> option : task.options()) {
            String help = (option.help()
                            + option.fallbackText()
                                    .map(text -> " Default: " + text + ".")
                                    .orElse(""))
                    .replace("%", "%%");
            if (task.arguments().contains(option)) {
                spec.addPositional(PositionalParamSpec.builder()
                        .index(String.valueOf(task.arguments().indexOf(option)))
                        .paramLabel(option.key().toUpperCase(Locale.ROOT))
                        .type(String.class)
                        .required(true)
                        .description(help)
                        .build());
                continue;
            }
            OptionSpec.Builder flag = OptionSpec.builder(option.flag())
                    .paramLabel(option.type().label())
                    .type(String.class)
                    .required(option.key().equals(FileOptions.OUT.key()) && !task.has(Task.Port.TEXT_OUT))
                    .description(help);
            if (option.type().equals(ValueType.FLAG)) {
                flag = Boolean.FALSE.equals(option.fallback())
                        ? flag.arity("0..1").preprocessor(Main::switchOn)
                        : flag.arity("1");
            }
            spec.addOption(flag.build());
        }
        return spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
    }

    /** A switch that is off by default needs no word, and must not swallow the next argument. */
    @SuppressWarnings("JdkObsolete") // The stack is picocli's.
    private static boolean switchOn(
            java.util.Stack<String> rest, CommandSpec command, ArgSpec flag, Map<String, Object> info) {
        if (!"=".equals(info.get("separator"))
                && (rest.isEmpty() || !rest.peek().matches("(?i)true|false"))) {
            rest.push("true");
        }
        return false;
    }

    private static Options options(Task task, CommandLine.ParseResult parsed) {
        Options options = Options.NONE;
        for (Option<?> option : task.options()) {
            int position = task.arguments().indexOf(option);
            ArgSpec given = position >= 0 ? parsed.matchedPositional(position) : parsed.matchedOption(option.flag());
            if (given != null) {
                options = options.withText(option, given.<Object>getValue().toString());
            }
        }
        return options;
    }

    /** In the code page of a Windows console. ASCII only means that no locale is set. */
    static PrintWriter writer(OutputStream stream, String name) {
        Charset charset = Stream.of(name + ".encoding", "sun." + name + ".encoding")
                .flatMap(key -> Stream.ofNullable(System.getProperty(key)))
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .filter(known -> !known.equals(StandardCharsets.US_ASCII))
                .findFirst()
                .orElse(UTF_8);
        return new PrintWriter(new OutputStreamWriter(stream, charset), true);
    }
}
