package org.pathline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pathline.io.samples.Bulk;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Report;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Tracks;

/** The exports of PIV programs open as they were saved, and without their placeholders. */
class VectorFilesTest {
    private Tables tables;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        tables = new Tables(folder);
    }

    /** Each has 0.5 and -0.25 m/s at 1 and 2 mm, and two placeholders. */
    static List<String> exports() {
        return List.of(
                "#DaVis 8.4.0 2D-vector 16 3 1 \"position\" \"mm\" \"position\" \"mm\" \"velocity\" \"m/s\""
                        + "|0,5\t2\t0\t-0|1\t2\t0,5\t-0,25|1,5\t2\t0\t0",
                "#DaVis 10.x 2C vector field 4 3 1 \"x [mm]\";\"y [mm]\";\"Vx [m/s]\";\"Vy "
                        + "[m/s]\"|0;2;0;-0|1;2;0.5;-0.25|2;2;0;0",
                "x [mm];y [mm];Velocity u [m/s];Velocity v [m/s];Velocity \u00A6V\u00A6 "
                        + "[m/s]|0;2;0;0;0|1;2;0.5;-0.25;0.56|2;2;0;0;0",
                "TITLE = \"B00007\"|VARIABLES = \"x [mm]\", \"y [mm]\", \"Vx [m/s]\", \"Vy [m/s]\", \"isValid\"|"
                        + "ZONE T=\"Frame 0\", I=3, J=1, F=POINT|0 2 7 7 0|1 2 0.5 -0.25 1|2 2 0 0 0",
                "TITLE = \"B00007\"|VARIABLES = \"x\", \"y\", \"Vx [m/s]\", \"Vy [m/s]\"|ZONE I=3|0 2 0 0|1 "
                        + "2 0.5 -0.25|2 2 0 0",
                "TITLE=\"C:\\dead zone I=9\\a.vec\" VARIABLES=\"X mm\", \"Y mm\", \"U m/s\", \"V m/s\", "
                        + "\"CHC\", DATASETAUXDATA "
                        + "LengthUnit=\"mm\" ZONE I=3, J=1, F=POINT|0, 2, 7, 7, -1|1, 2, 0.5, -0.25, 1|2, 2, 0, 0, -3",
                "TITLE=\"a\" VARIABLES=\"X mm\", \"Y mm\", \"U mm\", \"V mm\", \"CHC\", DATASETAUXDATA "
                        + "MicrosecondsPerDeltaT=\"2000.0\" ZONE I=3, J=1, F=POINT|0, 2, 7, 7, -1|1, 2, 1, "
                        + "-0.5, 1|2, 2, 0, 0, 0",
                "# x\ty\tu\tv\tflags\tmask|0\t2\t7\t7\t1\t0|1\t2\t500\t-250\t0\t0|2\t2\t0\t0\t0\t1",
                "PIVlab, ASCII chart output - 01-Jan-2026|FRAME: 1, filenames: A: 1.tif & B: 2.tif, "
                        + "conversion factor xy (px -> m): 1|"
                        + "x [m] y [m] u [m/s] v [m/s] Vector type [-]|0 0.002 NaN NaN 0|0.001 0.002 0.5 "
                        + "-0.25 3|0.002 0.002 7 7 2",
                "# PIVlab, TECPLOT output|# x [m] y [m] u [m/s] v [m/s] isNaN?|TITLE = \"PIVlab frame: 1\"|"
                        + "VARIABLES = \"x\", \"y\", \"u\", \"v\", \"isNaN\"|ZONE I=3, J=1, K=1, F=POINT, T=\"1\"|"
                        + "0 0.002 0 0 1|0.001 0.002 0.5 -0.25 0|0.002 0.002 0 0 1",
                "TITLE = \"Pathline\"|VARIABLES = \"x\" \"y\" \"u\" \"v\" \"valid\"|ZONE T=\"0\", I=3, J=1, "
                        + "K=1, DATAPACKING=POINT, "
                        + "STRANDID=1, SOLUTIONTIME=0.0|0 2 0 0 0|1 2 500 -250 1|2 2 0 0 0",
                "X mm Y mm U m/s V m/s valid|0 2 7 7 False|1 2 0.5 -0.25 True|2 2 7 7 no");
    }

    @ParameterizedTest
    @MethodSource("exports")
    void onlyTheMeasuredVectorIsRead(String text) {
        Tracks tracks = tables.read(text, "length_unit=mm time_unit=s");
        Frame frame = tracks.frame(0);
        assertThat(Columns.flatten(Columns.beside(frame.position(), frame.velocity())))
                .containsExactly(new double[] {1, 2, 500, -250}, within(1e-9));
        assertThat(frame.track()).containsExactly(1);
        assertThat(tracks.provenance().counts().entrySet().stream()
                        .filter(count -> count.getKey().matches("rows left out: (masked|not valid).*"))
                        .mapToLong(Map.Entry::getValue)
                        .sum())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @MethodSource("exports")
    void aFolderIsASeries(String text) {
        tables.write("run004.T000.L.vec", text);
        tables.write("run006.T000.L.vec", text);
        Tracks tracks = Tables.read(tables.folder(), "dt=0.25 time_unit=s");
        assertThat(tracks.timeline().time()).containsExactly(1, 1.5);
        assertThat(tracks.sampleCount()).isEqualTo(2);
    }

    @Test
    void theUserMayNameOrIgnoreAMarkingColumn() {
        String rows = "x,y,u,v,flag,mask|1,1,0,0,0,1|2,1,1,1,4,0|3,2,-1,1,4,0";
        assertThat(tables.read(rows, "").sampleCount()).isEqualTo(2);
        assertThat(tables.read(rows, "columns=mask=flag").sampleCount()).isEqualTo(1);
        assertThat(tables.read(rows, "columns=mask=none,valid=u").sampleCount()).isEqualTo(2);
        assertThat(Tables.remarks(tables.read(rows, "columns=mask=none"))).contains("1 of 3 vectors are exactly zero");
        assertThat(Tables.remarks(tables.read("x,y,u,v,flag|1,1,1,1,32", ""))).contains("'flag' is not known");
    }

    @Test
    void besideTracksAMaskIsOnlyALabel() {
        Tracks tracks = tables.read("track,frame,x,y,mask,valid|1,0,1,1,5,1|1,1,0,0,5,0|1,2,3,3,5,", "");
        assertThat(tracks.timeline().number()).containsExactly(0, 2);
    }

    @Test
    void theThirdComponentOnAPlaneIsNotLostInSilence() {
        Tracks stereo = tables.read("x,y,z,u,v,w|1,1,35,1,2,3|2,1,35,1,2,3", "");
        assertThat(stereo.frame(0).velocity()).hasDimensions(2, 2);
        assertThat(Tables.remarks(stereo)).contains("not used: w", "--incompressible false");
        assertThat(Report.blank(stereo).warnings())
                .isEqualTo(stereo.provenance().warnings());
        assertThat(tables.read("x,y,z,u,v,w|1,1,35,1,2,0|2,1,35,1,2,0", "")
                        .provenance()
                        .warnings())
                .isEmpty();
        assertThatThrownBy(() -> tables.read("x,y,z,u,v|1,1,1,1,2|2,1,2,1,2", ""))
                .hasMessageContaining("column for w");
    }

    /** A hundred rows, of which some have their x, y, z, u and v replaced. */
    private Tracks withRows(int count, String replaced) {
        Random random = new Random(1);
        return tables.read(
                "x,y,z,u,v"
                        + Tables.rows(100, i -> {
                            String own = 2000 * random.nextDouble() + "," + 2000 * random.nextDouble() + ",0,"
                                    + random.nextGaussian() + ",1";
                            return i < 100 - count ? own : replaced;
                        }),
                "");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "1#-9999,-9999,-9999,1,1",
                "1#5,5,-9999,1,1",
                "1#5,123456,0,1,1",
                "1#5,5,0,-9999,1",
                "30#5,5,0,999.9,999.9",
                "30#5,5,0,1,3.4e38"
            })
    void sentinelsAreCountedAndChangeNothingElse(int count, String row) {
        Tracks spoilt = withRows(count, row);
        assertThat(spoilt.provenance().counts()).containsEntry(Bulk.SENTINEL, (long) count);
        assertThat(spoilt.frame(0))
                .usingRecursiveComparison()
                .isEqualTo(withRows(count, "NaN,0,0,0,0").frame(0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {"1#999,999,0,1,1", "1#5,9000,0,12,1", "30#50000,5,0,1,1"})
    void valuesThatAreOnlyUnusualStay(int count, String row) {
        assertThat(withRows(count, row).sampleCount()).isEqualTo(100);
    }

    @Test
    void aSentinelIsNoTime() {
        assertThat(tables.read("track,t,x,y|1,-9999,1,1|1,0.5,1,1|1,1,2,2", "")
                        .timeline()
                        .time())
                .containsExactly(0.5, 1);
    }
}
