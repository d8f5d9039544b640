package org.pathline.commands.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pathline.commands.catalogue.Calls.call;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.LongBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.Flows;
import org.pathline.Lopsided;
import org.pathline.analysis.Quantity;
import org.pathline.analysis.Reading;
import org.pathline.commands.task.FileOptions;
import org.pathline.commands.task.Given;
import org.pathline.commands.task.Outcome;
import org.pathline.io.TrackFiles;
import org.pathline.io.export.CsvFiles;
import org.pathline.io.export.Hdf5File;
import org.pathline.options.Options;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.runtime.MemoryBudget;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Timeline;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;
import org.pathline.volume.Grid;
import org.pathline.volume.Sampling;
import org.pathline.volume.Volume;
import org.pathline.volume.VolumeOptions;
import org.w3c.dom.NodeList;

class ExportTest {
    @TempDir
    Path folder;

    private Path export(String options) {
        call("export", "result=[%s] out=[%s] grid_spacing=0.25 " + options, Lopsided.RESULT.get(), folder.resolve("e"));
        return folder.resolve("e");
    }

    private static ByteBuffer numbers(NodeList arrays, int index) {
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder()
                        .decode(arrays.item(index)
                                .getFirstChild()
                                .getTextContent()
                                .strip()))
                .order(ByteOrder.LITTLE_ENDIAN);
        assertThat(bytes.getLong()).isEqualTo(bytes.remaining());
        return bytes;
    }

    @Test
    void aTecplotFileReadsBackWithItsUnitsAndWithoutItsPlaceholders() {
        // This flow has no pressure, which must not blank the velocity.
        Tracks read =
                TrackFiles.read(export("to=tecplot volumes=velocity,pressure").resolve("volumes.dat"));
        Frame vectors = read.frame(2);

        assertThat(read.units()).isEqualTo(new Units("mm", "s"));
        assertThat(vectors.size()).isGreaterThan(500);
        assertThat(Flows.error(vectors.velocity(), Flows.at(vectors.position(), x -> Lopsided.velocity(0.1, x))))
                .isLessThan(0.02);
        assertThat(read.provenance().counts().keySet()).anyMatch(note -> note.contains("not valid"));
    }

    @Test
    void vtkTracksJoinTheSamplesOfOneTrackAndStateTheirUnits() throws Exception {
        Path files = export("volumes=q");
        NodeList arrays = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(files.resolve("tracks.vtp").toFile())
                .getElementsByTagName("DataArray");
        DoubleBuffer places = numbers(arrays, 0).asDoubleBuffer();
        DoubleBuffer times = numbers(arrays, 1).asDoubleBuffer();
        LongBuffer ends = numbers(arrays, 2).asLongBuffer();

        assertThat(ends.remaining())
                .isGreaterThan(4000)
                .isEqualTo(2 * numbers(arrays, 3).asLongBuffer().remaining());
        while (ends.hasRemaining()) {
            int from = (int) ends.get();
            int to = (int) ends.get();
            double rise = 0.3 * (places.get(3 * from) - 10) * (times.get(to) - times.get(from));
            assertThat(places.get(3 * to + 2) - places.get(3 * from + 2)).isCloseTo(rise, within(0.01));
        }
        assertThat(files.resolve("volumes_00000.vti"))
                .content()
                .contains(">1/s^2</InformationKey>", "\"length_unit\"", ">109 109 0<");
    }

    @Test
    void hdf5ThatExceedsTheMemoryIsSplitByTime() {
        Reconstruction flow = Lopsided.flow();
        Grid grid = Grid.covering(flow, Options.NONE.with(VolumeOptions.GRID_SPACING, List.of(0.25)));
        Volume speed = Sampling.of(flow, grid, List.of(Quantity.SPEED), Options.NONE)
                .volumes(Progress.SILENT)
                .get(0);
        Hdf5File.write(
                List.of(speed), folder, "v", new MemoryBudget(4L * 4 * Float.BYTES * grid.planeSize() * grid.slices()));

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("v_00000.h5", "v_00004.h5");
        try (HdfFile last = new HdfFile(folder.resolve("v_00004.h5"))) {
            assertThat((double[]) last.getDatasetByPath("t").getData())
                    .containsExactly(Arrays.copyOfRange(grid.times(), 4, 7));
            assertThat(((float[][][][][]) last.getDatasetByPath("speed").getData())[1][0][3][2][4])
                    .isEqualTo(speed.plane(0, 3, 5)[2 * grid.size()[0] + 4]);
        }
    }

    @Test
    void pathlinesKeepSixtyFourBitIdsApartAndInOrder() throws IOException {
        long first = 1L << 60;
        Tracks tracks = Flows.changed(
                Flows.vortices(100, 5, 0.001).measured(),
                (i, frame) -> new Frame(
                        LongStream.of(frame.track()).map(id -> first + id).toArray(), frame.position()));
        Reconstruction flow = Pathline.reconstruct(tracks, Settings.published().with(Settings.PRESSURE, false));
        Outcome outcome = TableTasks.PATHLINES.run(
                Options.NONE
                        .with(TableTasks.MEASURED, true)
                        .with(TableTasks.COUNT, 40)
                        .with(FileOptions.OUT, folder.resolve("p.csv")),
                Given.of(flow),
                Progress.SILENT);
        List<String[]> rows = Files.readAllLines(folder.resolve("p.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();

        assertThat(rows.stream().map(row -> row[0]).distinct()).hasSize(40);
        assertThat(rows)
                .isSortedAccordingTo(Comparator.<String[]>comparingLong(row -> Long.parseLong(row[0]))
                        .thenComparingDouble(row -> Double.parseDouble(row[1])));
        assertThat(outcome.tables.get("Pathlines").get().getStringValue("track", rows.size() - 1))
                .isEqualTo(rows.get(rows.size() - 1)[0]);
    }

    @Test
    void ftleDoesNotStepThroughAGapWithoutData() {
        Tracks even = Flows.vortices(100, 8, 0.001).measured();
        long[] numbers = LongStream.range(0, 8)
                .map(frame -> frame < 4 ? frame : frame + 1_000_000_000)
                .toArray();
        Tracks gapped = new Tracks(
                new Timeline(
                        numbers,
                        LongStream.of(numbers)
                                .mapToDouble(number -> 0.1 * (double) number)
                                .toArray()),
                IntStream.range(0, 8)
                        .mapToObj(i -> new Frame(
                                LongStream.of(even.frame(i).track())
                                        .map(id -> id + (i < 4 ? 0 : 1000))
                                        .toArray(),
                                even.frame(i).position()))
                        .toList(),
                even.units(),
                even.provenance());
        Reconstruction flow = Pathline.reconstruct(gapped, Settings.published().with(Settings.PRESSURE, false));

        assertThat(Quantity.FTLE.of(Reading.probe(flow, 0, Flows.point(4, 3), Options.NONE))[0][0])
                .isNaN();
    }

    @ParameterizedTest
    @CsvSource({"-2+3+cmd|x, true", "=1, true", "+a, true", "@a, true", "-2.5, false", "a-b, false"})
    void aNameThatASpreadsheetWouldRunIsMarkedAsText(String name, boolean marked) {
        assertThat(CsvFiles.asText(name)).isEqualTo((marked ? "'" : "") + name);
    }
}
