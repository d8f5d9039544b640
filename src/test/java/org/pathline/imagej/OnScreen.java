package org.pathline.imagej;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.IJ;
import ij.ImageJ;
import java.awt.Dimension;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.pathline.io.result.Staging;

/** Runs tests in a second JVM, which they all share, and which has ImageJ open on a laptop's screen under Xvfb. */
final class OnScreen implements InvocationInterceptor {
    static final Dimension SCREEN = new Dimension(1366, 768);

    private static final String PASSED = "=passed";
    private static final String FAILED = "=failed";
    private static final int PATIENCE_SECONDS = 120;

    /** Skips a test where it cannot run, but never in CI. */
    static void assumeXvfb() {
        boolean found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(bin -> Files.isExecutable(Path.of(bin, "xvfb-run")));
        assumeTrue(found || System.getenv("CI") != null, "xvfb-run is not installed");
    }

    @Override
    public void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        invocation.skip();
        assumeXvfb();
        Process child = context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .getOrComputeIfAbsent(Child.class, key -> Child.start(), Child.class)
                .process();
        new PrintWriter(child.outputWriter(), true)
                .println(call.getTargetClass().getName() + " "
                        + call.getExecutable().getName());
        List<String> said = new ArrayList<>();
        Optional<String> verdict = child.inputReader()
                .lines()
                .peek(said::add)
                .filter(line -> line.equals(PASSED) || line.equals(FAILED))
                .findFirst();
        assertThat(verdict).as("%s", String.join("\n", said)).contains(PASSED);
    }

    private record Child(Process process, Path home) implements AutoCloseable {
        static Child start() {
            try {
                Path home = Files.createTempDirectory("imagej");
                // ImageJ reads the menu only from a jar, and finds the classes on the class path.
                try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(
                        Files.createDirectory(home.resolve("plugins")).resolve("Menu_.jar")))) {
                    jar.putNextEntry(new ZipEntry("plugins.config"));
                    Files.copy(Path.of("plugins.config"), jar);
                }
                return new Child(
                        new ProcessBuilder(
                                        "xvfb-run",
                                        "-a",
                                        "--server-args=-screen 0 " + SCREEN.width + "x" + SCREEN.height + "x24",
                                        Path.of(System.getProperty("java.home"), "bin", "java")
                                                .toString(),
                                        "-Duser.home=" + home,
                                        "-Djava.io.tmpdir=" + home,
                                        "-Dplugins.dir=" + home,
                                        "-cp",
                                        System.getProperty("java.class.path"),
                                        OnScreen.class.getName())
                                .redirectErrorStream(true)
                                .start(),
                        home);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void close() throws IOException {
            process.getOutputStream().close();
            process.onExit().join();
            Staging.delete(home);
        }
    }

    /** Runs the tests that standard input names, one to a line. */
    public static void main(String[] arguments) {
        new ImageJ(ImageJ.EMBEDDED).setLocation(0, 0);
        new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(line -> {
            FutureTask<Object> test = new FutureTask<>(() -> {
                Screen.clear();
                Class<?> type = Class.forName(line.split(" ", -1)[0]);
                return type.getDeclaredMethod(line.split(" ", -1)[1])
                        .invoke(type.getDeclaredConstructor().newInstance());
            });
            new Thread(test).start();
            try {
                test.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
                System.out.println("\n" + PASSED);
            } catch (ExecutionException | InterruptedException | TimeoutException e) {
                Stream.iterate((Throwable) e, Objects::nonNull, Throwable::getCause)
                        .skip(e instanceof ExecutionException ? 2 : 0)
                        .findFirst()
                        .orElse(e)
                        .printStackTrace(System.out);
                System.out.println("Log: " + IJ.getLog() + "\n" + FAILED);
            }
        });
        Runtime.getRuntime().halt(0);
    }
}
