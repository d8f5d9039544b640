package org.pathline.io;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathline.io.format.Formats;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.tracks.Frame;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;

/**
 * However a file is damaged, reading it ends soon and in a small heap, with sound tracks or with our own error. For a
 * longer search, run this class with another seed and more attempts.
 */
class FuzzTest {
    private static final List<String> WORDS = List.of(
            "",
            "0",
            "-0",
            "-1",
            "0.5",
            "1e99",
            "-1e99",
            "1e-320",
            "1e999",
            "NaN",
            "-9999",
            "2147483648",
            "9007199254740991",
            "-9223372036854775808",
            "9".repeat(30),
            "1,5",
            "#",
            "%",
            "\"",
            "[",
            "[m/s]",
            "(px)",
            "x",
            "u",
            "z",
            "t",
            "valid",
            "cluster",
            "ZONE",
            "I=0",
            "\n",
            "\n\n",
            ";",
            "\t",
            "<",
            "\u00B5",
            "a ".repeat(3000),
            "(".repeat(3000));
    private static final List<String> OPTIONS = List.of(
            "",
            "",
            "",
            "dt=0.1 time_unit=s",
            "pixel_size=1,-1,1 length_unit=mm",
            "columns=track=none",
            "min_length=2 frames=0:2",
            "columns=track=1,t=2,x=3,y=4");
    private static final Pattern TOKEN = Pattern.compile("[\\w.+-]+");

    @Test
    void damagedFilesGiveAResultOrOurOwnError(@TempDir Path folder) throws IOException, InterruptedException {
        Path log = folder.resolve("log");
        Process search = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.awt.headless=true",
                        "-cp",
                        System.getProperty("java.class.path"),
                        FuzzTest.class.getName(),
                        folder.toString(),
                        "1",
                        "80")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(search.waitFor(3, TimeUnit.MINUTES))
                    .as(Files.readString(log))
                    .isTrue();
            assertThat(search.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            search.destroyForcibly();
        }
    }

    /** Takes a folder, a seed, and the number of attempts for each kind of file. */
    public static void main(String[] arguments) throws IOException {
        Search search = new Search(
                Path.of(arguments[0]), new Random(Long.parseLong(arguments[1])), Integer.parseInt(arguments[2]));
        for (Imitations.Imitation imitation : Imitations.all()) {
            search.run(imitation.writer(), imitation.text(), path -> tracks(path, search.random));
        }
        for (String text : VectorFilesTest.exports()) {
            search.run(folder -> new Tables(folder).write("vectors", text), true, path -> tracks(path, search.random));
        }
        search.run(
                folder -> new Tables(folder).write("points", "Probes|t [s],x,y|,cm,cm|0,1,2|0.5,3,4"), true, path -> {
                    ProbePoints points = ProbePoints.read(path, 2, new Units("mm", "s"), OptionalDouble.empty());
                    assertThat(points.position()[1]).hasSameSizeAs(points.time());
                });
        Tracks tracks = new Tables(search.root).read("track,frame,x,y|1,0,1,1", "");
        search.run(
                FuzzTest::mask,
                false,
                path -> assertThat(MaskFile.read(path, tracks, Options.NONE).spacing()[0])
                        .isPositive());
    }

    private static Path mask(Path folder) {
        ByteProcessor pixels = new ByteProcessor(4, 4);
        pixels.set(1, 1, 255);
        new FileSaver(new ImagePlus("mask", pixels))
                .saveAsTiff(folder.resolve("mask.tif").toString());
        return folder.resolve("mask.tif");
    }

    private static void tracks(Path path, Random random) {
        Options options = Tables.options(OPTIONS.get(random.nextInt(OPTIONS.size())));
        if (random.nextInt(10) == 0) {
            options = options.with(InputOptions.FORMAT, Formats.names().get(random.nextInt(Formats.ALL.size())));
        }
        Tracks tracks = TrackFiles.read(path, options);
        double[] time = tracks.timeline().time();
        for (int i = 0; i < time.length; i++) {
            Frame frame = tracks.frame(i);
            assertThat(time[i]).isFinite().isGreaterThan(i == 0 ? -Double.MAX_VALUE : time[i - 1]);
            assertThat(frame.track()).isNotEmpty().isSorted().doesNotHaveDuplicates();
            assertThat(Arrays.stream(Columns.flatten(Columns.beside(frame.position(), frame.velocity()))))
                    .allMatch(Double::isFinite);
        }
        assertThat(TrackSummary.lines(tracks)).isNotEmpty();
    }

    private record Search(Path root, Random random, int attempts) {
        /** A failure leaves its file in the folder that was printed last. */
        void run(Imitations.Writer writer, boolean text, Consumer<Path> read) throws IOException {
            Path folder = Files.createTempDirectory(root, "kind");
            Path path = writer.write(folder);
            System.out.println(path);
            List<Path> files = FormatContractTest.files(folder);
            int refused = 0;
            for (int attempt = 0; attempt < attempts; attempt++) {
                Path file = files.get(random.nextInt(files.size()));
                byte[] whole = Files.readAllBytes(file);
                byte[] damaged = whole;
                for (int k = 0; k <= attempt % 3 && damaged.length > 0; k++) {
                    damaged = text && random.nextInt(4) > 0 ? reworded(damaged, random) : garbled(damaged, random);
                }
                Files.write(file, damaged);
                try {
                    read.accept(path);
                } catch (InputException e) {
                    assertThat(e.getMessage()).hasSizeLessThan(4000).containsAnyOf(folder.toString(), "The mask");
                    refused++;
                }
                Files.write(file, whole);
            }
            assertThat(refused).isBetween(1, attempts - 1);
        }
    }

    /** Cut short, or with another byte. */
    private static byte[] garbled(byte[] bytes, Random random) {
        if (random.nextInt(5) == 0) {
            return Arrays.copyOf(bytes, random.nextInt(bytes.length));
        }
        byte[] other = bytes.clone();
        other[random.nextInt(other.length)] = (byte) random.nextInt(256);
        return other;
    }

    /** With another word, or with a line lost or repeated. */
    private static byte[] reworded(byte[] bytes, Random random) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        List<MatchResult> parts = (random.nextInt(4) == 0 ? Pattern.compile(".*\n") : TOKEN)
                .matcher(text)
                .results()
                .toList();
        if (parts.isEmpty()) {
            return bytes;
        }
        MatchResult part = parts.get(random.nextInt(parts.size()));
        String other = random.nextInt(4) == 0
                ? parts.get(random.nextInt(parts.size())).group()
                : WORDS.get(random.nextInt(WORDS.size()));
        return (text.substring(0, part.start()) + other + text.substring(part.end())).getBytes(StandardCharsets.UTF_8);
    }
}
