package org.pathline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.io.samples.FrameBuffer;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.text.NumberWriter;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Struct;

class TableTest {
    @TempDir
    Path folder;

    private Tracks read(String rows, String options) {
        return new Tables(folder).read(rows, options);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "track,frame,x,y|7,0,184.78,2|7,1,-3,4.5",
                "Run 7, left camera||TRACK;Frame;X;Y;note|7;0;184,78;2;|;;;;|7;1;-3;4,5;a|",
                "particle\tframe\tx\ty\tep|7.0\t1\t-3\t4,5\tNaN|7.0\t0\t184,78\t2\t",
                "\"track\",\"frame\",\"x\",\"y\"|\"7\",\"0\",\"184,78\",\"2\"|\"7\",\"1\",\"-3\",\"4,5\"",
                "Positions x y z of run 3|track,frame,x,y|7,0,184.78,2|7,1,-3,4.5",
                "Run of x and y|track frame x y|7 0 1.8478D+02 2.0d0|7 1 -3.0D+00 4.5",
                "track,frame,x,x_min,y|7,0,184.78,0,2|7,1,-3,0,4.5",
                "ntraj,t,x_smooth,y_smooth,x_err,y_err|7,0,184.78,2,1,1|7,1,-3,4.5,1,1",
                "# id  t  z  y  x|7  0  1  2  1.8478e2|7  1  1  4.5  -3",
                "track,frame,x,y|7,0,184.78,2|track,frame,x,y|7,1,-3,4.5|7,1,-3,4.5|,2,0,0|7,2,NaN,0|Total,9,9,9"
            })
    void theWayItWasSavedChangesNothing(String rows) {
        Tracks tracks = read(rows, "");
        assertThat(tracks.timeline().time()).containsExactly(0, 1);
        assertThat(tracks.frame(0).track()).containsExactly(7);
        assertThat(Columns.join(
                        List.of(tracks.frame(0).position(), tracks.frame(1).position())))
                .isDeepEqualTo(new double[][] {{184.78, -3}, {2, 4.5}});
        assertThat(tracks.units()).isEqualTo(new Units("pixel", "frame"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "track,frame,x,y#no tracks",
                "a,frame,x,y|1,0,1,2#no column for the track among 'a', 'frame', 'x', 'y'",
                "track,x,y|1,1,2#the frame or the time",
                "1,0,1.5,2|1,1,1.5,3#--columns",
                "track,frame,x,y|1,0,1,2|1,1,abc,2#line 3: x is 'abc'",
                "track,frame,x,y|1,0,1f,2#line 2: x is '1f'",
                "track,frame,x,y|1,0,1,2|1,1,1#line 3: the row has only 3",
                "track,frame,x,y|1,0,1,5,2,5#line 2: the row has 6 cells",
                "track;frame;x;y|1;0;1.234;2,5#decimal mark",
                "track;frame;x;y|1;0;1.5;2|1;1;1.234;2|1;2;1;2,5#line 4: y is '2,5', but earlier",
                "track,frame,x,y|1,0,1.5,2|1,1,1e200,2|1,2,1,2#line 3: x is '1e200', which is too large",
                "track,frame,x,y|1,0,1.5,2|1,1,1,2,3|1,2,1,2#line 3: the row has 5 cells",
                "track,frame,x,y|1,0,1.5,2|1,1,1|1,2,1,2#line 3: the row has only 3",
                "track,frame,x,y|1,0,1.5,2|1,1,1-2,2|1,2,1,2#line 3: x is '1-2'",
                "track,frame,x,y|1,0.5,1,2#not a whole number",
                "track,frame,x [mm],x [px],y|1,0,1,2,3#--columns x=",
                "track,frame,t,x,y|1,0,5,1,2|1,1,5,1,2#--dt",
                "track,frame,t,x,y|1,0,0,1,2|1,1,1,1,2|2,1,1.5,1,2#different times",
                "id,frame,x,y|1,0,1,2|1,0,3,4|1,1,5,6|1,1,7,8#wrong one"
            })
    void whatIsWrongOrAmbiguousIsNamed(String rows, String message) {
        assertThatThrownBy(() -> read(rows, ""))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("tracks.csv", message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void plainRowsGiveWayToOthersWithNoRowLostOrMiscounted(String ending) {
        double[] x = new Random(1).doubles(20_000, -1e-2, 1e-2).toArray();
        String rows = IntStream.range(0, x.length)
                .mapToObj(i -> i + (i == 19_000 ? ",\"0\"," : ",0, ") + x[i] + ",1" + ending)
                .collect(Collectors.joining("", "track,frame,x,y" + ending, ""));

        assertThat(read(rows, "").frame(0).position()[0]).containsExactly(x);
        assertThatThrownBy(() -> read(rows + "1,1,abc,1", "")).hasMessageContaining("line 20002:");
    }

    @Test
    void whatIsLeftOutIsCounted() {
        Tracks tracks = read(
                "track,frame,x,y,z,e|1,0,0,0,0,NaN|1,1,0,0,NaN,0|2,0,1,1,1,0|2,0,2,2,2,0|"
                        + "None,0,0,0,0,0|3,0,1,1,1,0|3,1,1,1,1,0",
                "");
        assertThat(tracks.provenance().counts())
                .isEqualTo(Map.of(SampleTable.NO_POSITION, 1L, FrameBuffer.AMBIGUOUS, 2L, SampleTable.UNTRACKED, 1L));
        assertThat(tracks.sampleCount()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "frame#0 1 2 3 6#''#0 1 2 3 6",
                "frame#0 1 3#dt=0.1#0 0.1 0.3",
                "t#0 0.1 0.25 0.27#''#0 0.1 0.25 0.27",
                "t [ms]#0 20 40#time_unit=s#0 0.02 0.04",
                "t#0 0.03 0.07 0.1 0.13 0.17 0.2#''#0 0.0333 0.0667 0.1 0.1333 0.1667 0.2",
                "t#0.5 1 2#dt=2#0 2 6"
            })
    void timesComeFromFrameNumbersAndAreFreedOfRounding(
            String heading, String written, String options, String expected) {
        Tracks tracks = read(
                "track," + heading + ",x,y|"
                        + Arrays.stream(written.split(" ", -1))
                                .map(time -> "1," + time + ",0,0")
                                .collect(Collectors.joining("|")),
                options);
        assertThat(tracks.timeline().time())
                .containsExactly(
                        Arrays.stream(expected.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(0.001));
    }

    @Test
    void idsMayBeHugeOrText() {
        assertThat(read("track,frame,x,y|9007199254740993,0,0,0|9007199254740992,0,1,1", "")
                        .frame(0)
                        .track())
                .containsExactly(9007199254740992L, 9007199254740993L);
        assertThat(read("track,frame,x,y|b10,0,0,0|4,0,1,1|b9,0,2,2", "")
                        .provenance()
                        .trackNames())
                .containsExactly("4", "b9", "b10");
    }

    @Test
    void unitsAreReadConvertedOrGiven() {
        Tracks mixed = read("track,t/s,x (mm),y_um,z [cm]|1,0,1,2000,0.3|1,1,0,0,0", "");
        assertThat(Columns.row(mixed.frame(0).position(), 0)).containsExactly(new double[] {1, 2, 3}, within(1e-12));
        assertThat(mixed.units()).isEqualTo(new Units("mm", "s"));
        Tracks scaled = read(
                "1,0,1,2|1,1,0,0", "columns=track=1,frame=2,x=3,y=4 pixel_size=0.5,2 length_unit=um dt=5 time_unit=ms");
        assertThat(Columns.row(scaled.frame(0).position(), 0)).containsExactly(0.5, 4);
        assertThat(scaled.units()).isEqualTo(new Units("\u00B5m", "ms"));
    }

    @Test
    void velocitiesAreUsedOnlyWithoutTracks() {
        assertThat(read("track,frame,x,y,u,v|1,0,1,2,0,0", "").isSnapshots()).isFalse();
        Tracks snapshot = read("x [mm],y [mm],u [m/s],v [m/s]|1,2,0.5,-1", "");
        assertThat(Columns.row(snapshot.frame(0).velocity(), 0)).containsExactly(500, -1000);
        assertThat(snapshot.units()).isEqualTo(new Units("mm", "s"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {"frames=1:2#6", "box=0:12,-9:9,-9:9#6", "box=0:12,-9:9,-9:9 min_length=3#4"})
    void samplesCanBeSelected(String options, long kept) {
        Tracks tracks = read("track,frame,x,y,z|" + Imitations.byTrack("", "K,F,X,Y,Z|", ""), options);
        assertThat(tracks.sampleCount()).isEqualTo(kept);
        assertThat(tracks.provenance().counts().values().stream()
                        .mapToLong(count -> count)
                        .sum())
                .isEqualTo(12 - kept);
    }

    @Test
    void trackMateTracksAreCutWhereTheySplit() {
        Tracks tracks = read(Imitations.trackMate("<Edge SPOT_SOURCE_ID='11' SPOT_TARGET_ID='22'/>"), "");
        assertThat(tracks.lengths().histogram()).isEqualTo(Map.of(2, 4L, 4, 1L));
    }

    @Test
    void xmlReadsNoExternalEntity() throws IOException {
        Path other =
                Files.writeString(folder.resolve("other.xml"), "<particle><detection t='0' x='1' y='2'/></particle>");
        assertThatThrownBy(() -> read(
                        "<!DOCTYPE Tracks [<!ENTITY e SYSTEM '" + other.toUri()
                                + "'>]>|<Tracks frameInterval='1'>&e;</Tracks>",
                        ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("line 2");
    }

    @Test
    void emptyBinaryAndEndlessFilesAreRefused() {
        assertThatThrownBy(() -> read("", "")).hasMessageContaining("empty");
        assertThatThrownBy(() -> read("ab\0\0\0cd", "")).hasMessageContaining("binary");
        assertThatThrownBy(() -> read("track,frame,x,y|" + "1".repeat(3 << 20), ""))
                .hasMessageContaining("longer than");
        assertThatThrownBy(() -> read("Title = a|Variables=X Y Z PartID|Zone I=99999999999999|1 2 3 4", ""))
                .hasMessageContaining("header says");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aPipeIsReadAndADeviceIsNot() throws IOException, InterruptedException {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        Consumer<String> feed = rows -> {
            Thread writer = new Thread(() -> new Tables(folder).write("pipe", rows));
            writer.setDaemon(true);
            writer.start();
        };
        feed.accept("track,frame,x,y,z|" + Imitations.byTrack("", "K,F,X,Y,Z|", ""));
        FormatContractTest.assertIsTheImitation(TrackFiles.read(pipe));
        feed.accept("t,x,y|0,1,abc");
        assertThatThrownBy(() -> ProbePoints.read(pipe, 2, new Units("m", "s"), OptionalDouble.empty()))
                .hasMessageStartingWith(pipe + ", line 2");
        assertThatThrownBy(() -> TrackFiles.read(Path.of("/dev/null"))).hasMessageContaining("a device");
    }

    @Test
    void clockTimesNeedNotBeReadWhenDtReplacesThem() {
        String rows = "track,frame,time,x,y|1,0,2024-03-01T10:00:00.00,1,1|1,1,2024-03-01T10:00:00.05,2,2";
        assertThat(read(rows, "dt=0.05").timeline().time()).containsExactly(0, 0.05);
        assertThatThrownBy(() -> read(rows, "")).hasMessageContaining("--dt");
    }

    @Test
    void matlabGridsAndArraysOfFramesAreRead() throws IOException {
        Struct frames = Mat5.newStruct(1, 2);
        for (int i = 0; i < 2; i++) {
            frames.set("x", i, Imitations.matrix(new double[][] {{0, 0}, {1, 1}}));
            frames.set("y", i, Imitations.matrix(new double[][] {{0, 1}, {0, 1}}));
            frames.set("u", i, Imitations.matrix(new double[][] {{i, 2}, {3, 4}}));
            frames.set("v", i, Imitations.matrix(new double[][] {{5, 6}, {7, 8}}));
        }
        Path file = folder.resolve("a.mat");
        Mat5.writeToFile(Mat5.newMatFile().addArray("run", Mat5.newStruct().set("fields", frames)), file.toFile());
        Tracks tracks = TrackFiles.read(file);
        assertThat(tracks.timeline().number()).containsExactly(1, 2);
        assertThat(tracks.frame(1).velocity()).isDeepEqualTo(new double[][] {{1, 2, 3, 4}, {5, 6, 7, 8}});
    }

    @Test
    void aMatlabArrayIsReadByItsColumns() throws IOException {
        double[][] table = Columns.join(IntStream.range(0, Imitations.TRACKS)
                .mapToObj(
                        track -> Columns.beside(Imitations.columns(track), Columns.filled(1, Imitations.FRAMES, track)))
                .toList());
        Mat5.writeToFile(
                Mat5.newMatFile().addArray("data", Imitations.matrix(table)),
                folder.resolve("a.mat").toFile());
        FormatContractTest.assertIsTheImitation(TrackFiles.read(
                folder.resolve("a.mat"), Options.NONE.with(InputOptions.COLUMNS, "frame=1,x=2,y=3,z=4,track=5")));
    }

    @Property(tries = 3000, seed = "1")
    void numbersAreWrittenToTheirLastDigit(@ForAll long bits, @ForAll @IntRange(min = -12, max = 12) int exponent) {
        for (double value : new double[] {
            Double.longBitsToDouble(bits),
            (double) (bits % 1000) * Math.pow(10, exponent),
            Math.nextDown(Math.pow(10, exponent))
        }) {
            assertThat(Double.parseDouble(new NumberWriter().append(value, 10).toString()))
                    .isCloseTo(value, within(Double.isFinite(value) ? 5.1e-10 * Math.abs(value) : 0));
        }
    }
}
