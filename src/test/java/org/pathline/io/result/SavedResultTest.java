package org.pathline.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.analysis.Quantity;
import org.pathline.analysis.Reading;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.InputException;
import org.pathline.volume.Grid;

/** Results that each format version saved must open for ever. Never write these files again. */
class SavedResultTest {
    private static final Path SAVED = Path.of("src/test/resources/results");
    private static final Path VERSION_1 = SAVED.resolve("version-1");

    @ParameterizedTest
    @CsvSource({
        "version-1,auto",
        "version-1,published",
        "version-2,auto",
        "version-3,auto",
        "version-4,auto",
        "version-5,auto",
        "version-6,auto",
        "version-7,dynamics",
        "version-8,auto",
        "version-9,auto"
    })
    void aResultGivesWhatItGaveThen(String version, String method) throws IOException {
        Path folder = SAVED.resolve(version).resolve(method);
        Reconstruction flow = ResultFolder.open(folder);
        ByteArrayOutputStream now = new ByteArrayOutputStream();
        FlowTable table = new FlowTable(flow, List.of(), Options.NONE, Progress.SILENT);
        table.writeHeading(now);
        for (int frame = 0; frame < flow.timeline().size(); frame++) {
            table.writeFrame(frame, now);
        }
        Map<String, double[]> found = columns(now.toString(UTF_8));
        columns(Files.readString(folder.resolve("particles.csv")))
                .forEach((name, saved) -> assertThat(found.get(name))
                        .as(name)
                        .containsExactly(saved, within(1e-7 * Math.min(1, greatest(saved)))));
        assertThat(flow.probe(0.15, Flows.point(4, 3)).velocity()[0][0])
                .as("inside the body")
                .isNaN();
        assertThat(flow.report().settings()).containsEntry("method", method);
    }

    @Test
    void savedBodiesStillMove() {
        Reconstruction flow = ResultFolder.open(SAVED.resolve("version-8/auto"));

        assertThat(Stream.of(0.0, 0.2).map(time -> flow.wallsAt(time).bodies().unscaled()))
                .extracting(
                        bodies -> bodies.contains(new double[] {4.5, 3}),
                        bodies -> bodies.contains(new double[] {1, 1}))
                .containsExactly(tuple(false, true), tuple(true, false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"statistics-1", "statistics-2"})
    void savedStatisticsGiveWhatTheyGaveThenUnlessTheyAreDamaged(String version, @TempDir Path copy)
            throws IOException {
        copy(SAVED.resolve(version), copy);
        Map<String, double[]> saved = columns(Files.readString(copy.resolve("statistics.csv")));

        Reading reading = Reading.probe(
                ResultFolder.open(copy), 0, new double[][] {saved.get("x"), saved.get("y")}, Options.NONE);

        for (Quantity quantity : List.of(
                Quantity.VELOCITY,
                Quantity.UNCERTAINTY,
                Quantity.REYNOLDS_STRESS,
                Quantity.STRESS_UNCERTAINTY,
                Quantity.PRESSURE,
                Quantity.PRESSURE_UNCERTAINTY)) {
            List<String> names = quantity.channels(2);
            names.forEach(name -> assertThat(quantity.of(reading)[names.indexOf(name)])
                    .as(name)
                    .containsExactly(saved.get(name), within(1e-9)));
        }
        Files.copy(
                copy.resolve("model/mask.bin"),
                copy.resolve("model/averages.bin"),
                StandardCopyOption.REPLACE_EXISTING);
        assertThatThrownBy(() -> ResultFolder.open(copy)).isInstanceOf(InputException.class);
    }

    @Test
    void damageAndNewerVersionsAreRefused(@TempDir Path copy) throws IOException {
        copy(VERSION_1.resolve("auto"), copy);
        Path particles = copy.resolve("model/particles-1.bin");
        byte[] bytes = Files.readAllBytes(particles);
        bytes[bytes.length / 2] ^= 1;
        Files.write(particles, bytes);
        assertThatThrownBy(() -> ResultFolder.open(copy).particles(1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("damaged");
        Path header = copy.resolve("model/model.json");
        String whole = Files.readString(header);
        for (String damaged : List.of(
                whole.replace("\"steady\": false", "\"steady\": {}"),
                whole.replace("\"step\"", "\"stez\""),
                whole.replace("\"number\"", "\"n\""))) {
            Files.writeString(header, damaged);
            assertThatThrownBy(() -> ResultFolder.open(copy)).isInstanceOf(InputException.class);
        }
        Files.writeString(header, "{\"format_version\": 999}");
        assertThatThrownBy(() -> ResultFolder.open(copy)).hasMessageContaining("newer");
    }

    private static double greatest(double[] column) {
        return Arrays.stream(column)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    private static Map<String, double[]> columns(String csv) {
        List<String[]> rows = csv.lines().map(line -> line.split(",", -1)).toList();
        return IntStream.range(0, rows.get(0).length)
                .boxed()
                .collect(Collectors.toMap(
                        i -> rows.get(0)[i],
                        i -> rows.stream()
                                .skip(1)
                                .mapToDouble(row -> Double.parseDouble(row[i]))
                                .toArray()));
    }

    /** An earlier format has no checksum, so its header must be read with care. */
    @Test
    void anyDamageToAHeaderOrAReportGivesAFlowOrOurOwnError(@TempDir Path copy) throws IOException {
        copy(SAVED.resolve("version-4/auto"), copy);
        Random random = new Random(1);
        List<String> words = List.of("null", "0", "-1", "1e999", "[]", "{}", "true", "\"x\"", "[1]", "");
        int refused = 0;
        for (int attempt = 0; attempt < 400; attempt++) {
            Path file = copy.resolve(attempt % 4 == 0 ? "report.json" : "model/model.json");
            String whole = Files.readString(file);
            List<MatchResult> tokens = Pattern.compile("\"[^\"]*\"|[\\w.+-]+|\\[[^\\[\\]]*]")
                    .matcher(whole)
                    .results()
                    .toList();
            MatchResult token = tokens.get(random.nextInt(tokens.size()));
            Files.writeString(
                    file,
                    whole.substring(0, token.start())
                            + words.get(random.nextInt(words.size()))
                            + whole.substring(token.end()));
            try {
                Reconstruction flow = ResultFolder.open(copy);
                assertThat(flow.probe(0.1, Flows.point(2, 2)).pressure()).hasSize(1);
                assertThat(Grid.covering(flow).size()).hasSize(2);
                assertThat(flow.fingerprint()).isNotEmpty();
            } catch (InputException e) {
                refused++;
            }
            Files.writeString(file, whole);
        }
        assertThat(refused).isBetween(100, 390);
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from).skip(1)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }
}
