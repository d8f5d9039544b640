package org.pathline.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pathline.runtime.CompilerHints;
import org.pathline.runtime.MemoryBudget;

/** Chooses the options of a JVM that suits a fit. A jar cannot set them for the JVM that runs it. */
final class TunedJvm {
    private static final Set<String> FITTING_COMMANDS =
            Set.of("reconstruct", "batch", "tune", "shard", "statistics", "turbulence", "demo");
    private static final Path HUGE_PAGES = Path.of("/sys/kernel/mm/transparent_hugepage/enabled");
    private static final char UNDECODED = 0xFFFD;

    private static final long MEGABYTE = 1 << 20;
    // Whoever has a smaller heap has no memory to spare for a second JVM.
    private static final long LEAST_HEAP = 1000 * MEGABYTE;
    private static final long YOUNG_BYTES_A_CORE = 256 * MEGABYTE;

    private static final List<String> FIXED_OPTIONS = List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            // Pauses do not matter here, and this collector costs the loops least.
            "-XX:+UseParallelGC",
            // It would otherwise collect a full heap over and over, to keep frames that are only remembered.
            "-XX:SoftRefLRUPolicyMSPerMB=10",
            // Or else loading classes starts full collections.
            "-XX:MetaspaceSize=128m");

    private TunedJvm() {}

    /** What to give {@code java} to run the same command line there; or nothing, if this JVM should do the work. */
    static Optional<List<String>> argumentsFor(List<String> arguments) {
        String jar = System.getProperty("java.class.path");
        if (arguments.isEmpty()
                || !FITTING_COMMANDS.contains(arguments.get(0))
                || !(jar + " " + String.join(" ", arguments)).equals(System.getProperty("sun.java.command"))
                || !System.getProperty("os.name").equals("Linux")
                || !System.getProperty("java.vm.name").endsWith("Server VM")) {
            return Optional.empty();
        }
        List<String> given = ManagementFactory.getRuntimeMXBean().getInputArguments();
        long heap = MemoryBudget.ofHeap().heapBytes();
        List<String> all = Stream.of(
                        options(heap, Runtime.getRuntime().availableProcessors()),
                        given,
                        List.of("-jar", jar),
                        arguments)
                .flatMap(List::stream)
                .toList();
        return heap >= LEAST_HEAP
                        && given.stream().allMatch(TunedJvm::leavesTuningOpen)
                        && all.stream().allMatch(TunedJvm::meansTheSameThere)
                ? Optional.of(all)
                : Optional.empty();
    }

    /** A JVM that its user has tuned, or watches, is left alone. */
    static boolean leavesTuningOpen(String option) {
        return option.startsWith("-Xmx") || (option.startsWith("-D") && !option.startsWith("-Dcom.sun.management"));
    }

    /** Another process gets neither this one's file descriptors nor bytes that the locale cannot spell. */
    static boolean meansTheSameThere(String word) {
        boolean isSpelt = US_ASCII.newEncoder().canEncode(word)
                || (word.indexOf(UNDECODED) < 0
                        && Charset.defaultCharset().name().equals(System.getProperty("sun.jnu.encoding")));
        return isSpelt && !word.contains("/dev/fd/") && !word.contains("/proc/self/");
    }

    static List<String> options(long heap, int cores) {
        List<String> options = new ArrayList<>(FIXED_OPTIONS);
        options.addAll(CompilerHints.options());
        // The first touch of a page is slow, above all in a virtual machine. So the same few serve over and over.
        long young = Math.min(heap / 8, YOUNG_BYTES_A_CORE * cores) / MEGABYTE;
        options.add("-Xmn" + young + "m");
        options.add("-Xms" + 4 * young + "m");
        if (offersHugePages()) {
            options.add("-XX:+UseTransparentHugePages");
        }
        return options;
    }

    /** Java prints a warning if it asks for them in vain. */
    private static boolean offersHugePages() {
        try {
            return !Files.readString(HUGE_PAGES).contains("[never]");
        } catch (IOException e) {
            return false;
        }
    }
}
