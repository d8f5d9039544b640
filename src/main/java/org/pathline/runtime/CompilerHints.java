package org.pathline.runtime;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/**
 * Tells HotSpot what is worth optimising, and when. On few cores, its compiler competes with the work. The rules match
 * only Pathline's own methods, so they leave the rest of Fiji as it is.
 */
public final class CompilerHints {
    /**
     * Methods, as a class and a name that may end in a star, that run whole loops. A call costs them nothing, but each
     * inlined copy is unrolled and vectorised anew.
     */
    static final List<String> NOT_INLINED = List.of(
            "org/pathline/numerics/RowOps.*",
            "org/pathline/numerics/Columns.*",
            "org/pathline/numerics/spectral/FloatRows.*",
            "org/pathline/numerics/Medians.*",
            "org/pathline/numerics/Cholesky.*",
            "org/pathline/numerics/PolynomialMoments.*",
            "org/pathline/numerics/Monomials.*",
            "org/pathline/numerics/RowElimination.eliminate*",
            "org/pathline/numerics/Tiles.*",
            "org/pathline/numerics/PanelSystem.factor*",
            "org/pathline/numerics/PanelSystem.addPanel",
            "org/pathline/numerics/PanelSystem.multiply",
            "org/pathline/numerics/PanelSystem.backSubstitute*",
            "org/pathline/numerics/neighbours/KdTree.within",
            "org/pathline/numerics/neighbours/KdTree$Nearest.around",
            "org/pathline/numerics/neighbours/Shortlist.fill",
            "org/pathline/numerics/neighbours/NeighbourSweep.*",
            "org/pathline/field/patch/Ball.local",
            "org/pathline/field/kernel/InversePowers.*",
            "org/pathline/fit/screening/RobustPlanes.*",
            "org/pathline/field/regularised/KernelFitter.*",
            "org/pathline/field/kernel/KernelField.*",
            "org/pathline/field/kernel/KernelSystem.*",
            "org/pathline/field/kernel/KernelSum.*",
            "org/pathline/field/kernel/KernelPoints.centreOn",
            "org/pathline/field/kernel/KernelRows.write",
            "org/pathline/field/kernel/SimdKernelSum.*",
            "org/pathline/field/kernel/SimdKernelLaplacian.*",
            "org/pathline/field/kernel/VectorPowers.*",
            "org/pathline/field/kernel/Stretch.*",
            "org/pathline/field/regularised/SeriesFitter.*",
            "org/pathline/field/regularised/SeriesField.*",
            "org/pathline/field/regularised/SeriesPrior.*",
            "org/pathline/field/kernel/KernelLaplacian.*",
            "org/pathline/field/kernel/KernelPanels.*",
            "org/pathline/trajectory/PatternSmoother.*",
            "org/pathline/trajectory/ClassPosterior.exponentiate",
            "org/pathline/trajectory/ClassPosterior.raise",
            "org/pathline/trajectory/ClassPosterior.normalise",
            "org/pathline/trajectory/ClassPosterior.logLikelihoods",
            "org/pathline/fit/frames/TrackWindows$Found.*",
            "java/util/Arrays.s*",
            "java/util/stream/*.*");

    /**
     * These box every vector until they are optimised. So that is done early, and their caller waits for it, which
     * leaves a core to the compiler.
     */
    static final List<String> VECTOR_LOOPS = List.of(
            "org/pathline/numerics/Tiles.*",
            "org/pathline/numerics/PanelSystem.*",
            "org/pathline/field/kernel/SimdKernelSum.*",
            "org/pathline/field/kernel/SimdKernelLaplacian.*",
            "org/pathline/field/kernel/KernelPanels.*",
            "org/pathline/field/kernel/VectorPowers.*");

    private CompilerHints() {}

    /** The hints that a JVM takes only when it starts. */
    public static List<String> options() {
        return Stream.concat(
                        Stream.of(
                                "-XX:FreqInlineSize=100",
                                "-XX:InlineSmallCode=1000",
                                // Eight times the usual counts. Code that runs less would not repay the optimising.
                                "-XX:Tier4InvocationThreshold=40000",
                                "-XX:Tier4MinInvocationThreshold=4800",
                                "-XX:Tier4CompileThreshold=120000",
                                "-XX:Tier4BackEdgeThreshold=320000",
                                // Profiles must ripen as soon as ever, or now and then a loop's vectors stay boxed.
                                "-XX:ProfileMaturityPercentage=2",
                                "-XX:CompileCommand=quiet"),
                        VECTOR_LOOPS.stream()
                                .map(loops -> "-XX:CompileCommand=CompileThresholdScaling," + loops + ",0.0125"))
                .toList();
    }

    /** Returns at once, because the way to the compiler takes a while to open. */
    static void give() {
        Thread thread = new Thread(CompilerHints::send, "pathline-compiler-hints");
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns the JVM's answer. */
    static String send() {
        try {
            MBeanServer server = ManagementFactory.getPlatformMBeanServer();
            Path file = Files.createTempFile("pathline", ".json");
            // A short command may end before this thread does.
            file.toFile().deleteOnExit();
            try {
                Files.writeString(file, directive());
                return String.valueOf(server.invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "compilerDirectivesAdd",
                        new Object[] {new String[] {'"' + file.toString() + '"'}},
                        new String[] {String[].class.getName()}));
            } finally {
                Files.delete(file);
            }
        } catch (IOException | JMException | RuntimeException | LinkageError e) {
            // A JVM that takes no hints is only slower.
            return e.toString();
        }
    }

    private static String directive() {
        String inline = "inline: " + quoted("-", NOT_INLINED);
        // The first rule that matches a method is the only one that counts.
        return Stream.of(
                        rule(VECTOR_LOOPS, "BackgroundCompilation: false, " + inline),
                        rule(List.of("org/pathline/*.*"), inline))
                .collect(Collectors.joining(",", "[", "]"));
    }

    private static String rule(List<String> methods, String settings) {
        return "{match: " + quoted("", methods) + ", c2: {" + settings + "}}";
    }

    private static String quoted(String prefix, List<String> patterns) {
        return patterns.stream()
                .map(pattern -> '"' + prefix + pattern + '"')
                .collect(Collectors.joining(",", "[", "]"));
    }
}
