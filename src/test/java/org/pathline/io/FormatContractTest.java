package org.pathline.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pathline.io.Imitations.Imitation;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.tracks.Tracks;

class FormatContractTest {
    static List<Imitation> imitations() {
        return Imitations.all();
    }

    static void assertIsTheImitation(Tracks tracks) {
        assertThat(tracks.timeline().number()).containsExactly(0, 1, 2, 3);
        assertThat(tracks.lengths().histogram()).isEqualTo(Map.of(Imitations.FRAMES, (long) Imitations.TRACKS));
        for (int frame = 0; frame < Imitations.FRAMES; frame++) {
            for (int track = 0; track < Imitations.TRACKS; track++) {
                assertThat(Columns.row(tracks.frame(frame).position(), track))
                        .containsExactly(Imitations.position(track, frame));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("imitations")
    void isRecognisedAndRead(Imitation imitation, @TempDir Path folder) throws IOException {
        Path path = imitation.writer().write(folder);
        Tracks tracks = TrackFiles.read(path);
        assertIsTheImitation(tracks);
        assertThat(tracks.provenance().format()).isEqualTo(imitation.format());
        assertThat(tracks.units().length()).isEqualTo(imitation.unit());
        assertIsTheImitation(TrackFiles.read(path, Options.NONE.with(InputOptions.FORMAT, imitation.format())));
    }

    @ParameterizedTest
    @MethodSource("imitations")
    void asTextIsReadInAnyEncodingWithAnyLineEndAndGzipped(Imitation imitation, @TempDir Path folder)
            throws IOException {
        Random random = new Random(imitation.name().hashCode());
        for (String encoding :
                imitation.text() ? List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252") : List.of("")) {
            Path inside = Files.createTempDirectory(folder, "try");
            Path path = imitation.writer().write(inside);
            for (Path file : imitation.text() ? files(inside) : List.<Path>of()) {
                String text = (encoding.equals("UTF-8") ? "\uFEFF" : "")
                        + Files.readString(file).replace("\n", random.nextBoolean() ? "\r\n" : "\r");
                try (OutputStream out = random.nextBoolean()
                        ? new GZIPOutputStream(Files.newOutputStream(file))
                        : Files.newOutputStream(file)) {
                    out.write(text.getBytes(encoding));
                }
            }
            assertIsTheImitation(TrackFiles.read(path));
        }
    }

    static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
