package org.pathline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.numerics.Columns;
import org.pathline.tracks.Tracks;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;

/** No row, track or frame vanishes or merges with another uncounted. */
class TrackIdsTest {
    private Tables tables;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        tables = new Tables(folder);
    }

    @Test
    void labelsMayLookLikeCommentsOrNumbers() {
        assertThat(tables.read("track,frame,x,y|#A1,0,1,1|%2,0,2,2|#000009,0,3,3|12e3,0,4,4|12000,0,5,5", "")
                        .provenance()
                        .trackNames())
                .containsExactly("%2", "#A1", "12e3", "12000", "#000009");
        assertThat(tables.read("#A1,0,1,1|#A2,0,2,2", "columns=track=1,frame=2,x=3,y=4")
                        .sampleCount())
                .isEqualTo(2);
    }

    @Test
    void commentsAmongTheRowsAreCounted() {
        Tracks tracks = tables.read("track frame x y|# all in mm now|1 0 1 1|#1 1 9 9|% 1 2 9 9|#checked|1 3 2 2", "");
        assertThat(tracks.timeline().number()).containsExactly(0, 3);
        assertThat(tracks.units().length()).isEqualTo("pixel");
        assertThat(tracks.provenance().counts()).isEqualTo(Map.of("rows left out: comments", 3L));
    }

    @Test
    void idsThatStartAgainInEachClusterStayApart() {
        Tracks tracks = tables.read("CID,TID,x,y,t|1,1,0,0,0|1,1,1,0,1|2,1,5,5,2|2,1,6,5,3", "");
        assertThat(tracks.provenance().trackNames()).containsExactly("1:1", "2:1");
        Tracks distinct = tables.read("cluster,track,x,y,t|a,7,0,0,0|b,9,5,5,0", "");
        assertThat(distinct.frame(0).track()).containsExactly(7, 9);
        assertThat(distinct.provenance().trackNames()).isEmpty();
    }

    @Test
    void binaryIdsKeepAllTheirBits() throws IOException {
        long first = 1L << 60;
        assertThat(Tables.read(Path.of("src/test/resources/trackpy-store-imitation.h5"), "")
                        .frame(0)
                        .track())
                .containsExactly(first, first + 1, first + 2);
        Matrix ids = Mat5.newMatrix(2, 1, MatlabType.Int64);
        ids.setLong(0, first);
        ids.setLong(1, first + 1);
        Matrix same = Imitations.matrix(new double[][] {{1, 1}});
        Path file = tables.folder().resolve("a.mat");
        Mat5.writeToFile(
                Mat5.newMatFile()
                        .addArray("id", ids)
                        .addArray("t", same)
                        .addArray("x", same)
                        .addArray("y", same),
                file.toFile());
        assertThat(Tables.read(file, "").frame(0).track()).containsExactly(first, first + 1);
    }

    @Test
    void proPtvsBrokenTracksAreReadWithThoseThatLast() {
        List<String> names =
                List.of("tracks.hdf5", "tracks_broken3.hdf5", "tracks_broken2.hdf5", "tracks_smoothed.hdf5");
        for (int track = 0; track < names.size(); track++) {
            try (WritableHdfFile file = HdfFile.write(tables.folder().resolve(names.get(track)))) {
                file.putDataset("track_3_0", Columns.transpose(Imitations.columns(track)));
            }
        }
        assertThat(Tables.read(tables.folder(), "").lengths().histogram()).isEqualTo(Map.of(4, 3L));
        assertThat(Tables.read(tables.folder().resolve("tracks.hdf5"), "").sampleCount())
                .isEqualTo(12);
        assertThat(Tables.remarks(Tables.read(tables.folder().resolve("tracks_smoothed.hdf5"), "")))
                .contains("passed over: broken");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "t_0.05 t_0.1 t_0.15#0.05 0.1 0.15#time", "t_-0.5 t_0 t_0.5#-0.5 0 0.5#time",
                        "t0p5 t1 t1p5#0.5 1 1.5#time",
                "5ms 10ms 15ms#5 10 15#ms", "run2.0009 run2.0010 run2.0011#9 10 11#frame",
                        "f9_cam1 f10_cam1 f12_cam1#9 10 12#frame"
            })
    void filesAreOrderedByTheNumbersInTheirNames(String names, String times, String unit) {
        String[] each = names.split(" ", -1);
        IntStream.range(0, each.length).forEach(i -> tables.write(each[i] + ".csv", "track,x,y|1," + i + ",0"));
        Tracks tracks = Tables.read(tables.folder(), "");
        assertThat(tracks.timeline().time())
                .containsExactly(Stream.of(times.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        assertThat(IntStream.range(0, 3).mapToDouble(i -> tracks.frame(i).position()[0][0]))
                .containsExactly(0.0, 1.0, 2.0);
        assertThat(tracks.units().time()).isEqualTo(unit);
    }

    @ParameterizedTest
    @ValueSource(strings = {"TITLE=\"a\"|VARIABLES=x y Vx Vy trackID|ZONE I=1|1 2 3 4 5", "track,x,y|5,1,2"})
    void oneFrameOfTracksStandsForItsSeries(String rows) {
        Stream.of("B00002.dat", "B00003.dat", "C00009.dat").forEach(name -> tables.write(name, rows));
        Tracks tracks = Tables.read(tables.write("B00001.dat", rows), "");
        assertThat(tracks.timeline().number()).containsExactly(1, 2, 3);
        assertThat(Tables.remarks(tracks)).contains("one frame of a series");
    }

    @Test
    void idsThatOnlyCountRowsLinkNothing() {
        Random random = new Random(1);
        String scattered = Tables.rows(
                300,
                i -> i % 100 + "," + i / 100 + "," + random.nextDouble() + "," + (i % 100 + random.nextDouble()) / 100
                        + ",1,2");
        assertThat(tables.read("id,frame,x,y,u,v" + scattered, "").isSnapshots())
                .isTrue();
        assertThatThrownBy(() -> tables.read("id,frame,x,y,a,b" + scattered, ""))
                .hasMessageContaining("starts again in each frame");
        assertThat(tables.read("id,frame,x,y,u,v" + scattered, "columns=track=id")
                        .isSnapshots())
                .isFalse();

        Tracks grid = tables.read(
                "id,frame,x,y,u,v"
                        + Tables.rows(300, i -> i % 100 + "," + i / 100 + "," + i % 10 + "," + i / 10 % 10 + ",1,2"),
                "");
        assertThat(grid.isSnapshots()).isTrue();
        assertThat(Tables.remarks(grid)).contains("'id' follows no particle");
    }

    @ParameterizedTest
    @CsvSource({"%.3g,%.6g,true", "%.7g,%.6g,false", "%.3g,%.1g,false"})
    void positionsThatAreFarCoarserThanTheVelocitiesAreNamed(String position, String velocity, boolean warns) {
        double[] start = new Random(1).doubles(200, 10, 90).toArray();
        String form = "%d,%d," + position + "," + position + "," + velocity + "," + velocity;
        Tracks tracks = tables.read(
                "track,frame,x,y,u,v"
                        + Tables.rows(400, i -> {
                            double y = start[100 + i % 100];
                            int frame = i / 100;
                            return String.format(
                                    Locale.ROOT, form, i % 100, frame, start[i % 100] + frame * y / 60, y, y / 60, 0.0);
                        }),
                "");
        assertThat(tracks.isSnapshots()).isFalse();
        assertThat(Tables.remarks(tracks).contains("--columns track=none")).isEqualTo(warns);
    }

    @Test
    void rowsWithoutIdsAreOneTrackOnlyIfNoTimeHasTwoPositions() {
        Tracks tracer = tables.read("# t x y|0.1 1 1|0.37 2 2|0.37 2 2|0.2 3 3", "");
        assertThat(tracer.lengths().histogram()).isEqualTo(Map.of(3, 1L));
        assertThat(Tables.remarks(tracer)).contains("guessed: all rows are one track");
        assertThatThrownBy(() -> tables.read("t,x,y|0,1,1|1,2,2|2,3,3|3,4,4|3,5,5", ""))
                .hasMessageContaining("column for the track");
    }

    @Test
    void aColumnThatLooksLikeZIsTakenOrNamed() {
        String rows = "|1,0,1,1,1|1,1,2,2,2";
        Tracks deep = tables.read("track,frame,x,y,Depth" + rows, "");
        assertThat(deep.dimensions()).isEqualTo(3);
        assertThat(Tables.remarks(deep)).contains("guessed: 'Depth' is z");
        assertThat(tables.read("track,frame,x,y,depth" + rows, "columns=z=none").dimensions())
                .isEqualTo(2);
        assertThat(Tables.remarks(tables.read("track,frame,x,y,z_corrected" + rows, "")))
                .contains("If 'z_corrected' is their z");
        assertThat(tables.read("track,frame,x,y,size" + rows, "").provenance().warnings())
                .isEmpty();
    }
}
