package org.pathline.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;

/** A second JVM that passes for the first: it has the same standard streams, and ends when that one does. */
final class ChildJvm {
    private static final String PARENT = "pathline.parent";
    // Their options are among the parent's own, which the child is given anyway.
    private static final List<String> OPTION_VARIABLES =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(20);

    private ChildJvm() {}

    /** Takes the arguments of {@code java}. Returns its exit status, or nothing if it cannot be started. */
    static OptionalInt run(List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-D" + PARENT + "=" + ProcessHandle.current().pid());
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
        builder.environment().keySet().removeAll(OPTION_VARIABLES);
        try {
            Process child = builder.start();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(child)));
            return OptionalInt.of(child.onExit().join().exitValue());
        } catch (IOException e) {
            return OptionalInt.empty();
        }
    }

    /** Waits while it tidies up. */
    private static void stop(Process child) {
        child.destroy();
        child.onExit().join();
    }

    /** In a child, sees to it that it halts if its parent is killed outright, and so cannot stop it. */
    static void followAnyParent() {
        Long parent = Long.getLong(PARENT);
        if (parent != null) {
            Thread watch = new Thread(() -> haltAfter(parent), "pathline-parent-watch");
            watch.setDaemon(true);
            watch.start();
        }
    }

    private static void haltAfter(long parent) {
        // An orphan is adopted by another process.
        while (ProcessHandle.current().parent().map(ProcessHandle::pid).orElse(parent) == parent) {
            LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
        }
        Runtime.getRuntime().halt(1);
    }
}
