package org.pathline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.process.ByteProcessor;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Mask;
import org.pathline.geometry.Wall;
import org.pathline.numerics.Columns;
import org.pathline.tracks.Frame;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;
import org.pathline.tracks.Units;

/** A unit is converted or refused, and one that is guessed is reported. */
class FileUnitsTest {
    private Tables tables;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        tables = new Tables(folder);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "X mm,Y mm,U m/s,V m/s#''#2 3 4000 5000#mm/s",
                "x [mm],y [mm],u [m s\u207B\u00B9],v [mm/s]#''#2 3 4000 5#mm/s",
                "x_cm,y_mm,u_m_s,v_cm_per_min#''#2 0.3 400 0.0833333333#cm/s",
                "x,y,u,v|in,in,ft/s,ft/s#length_unit=mm#50.8 76.2 1219.2 1524#mm/s",
                "x [mm],y [mm],u [m/s],v [m/s]#time_unit=ms#2 3 4 5#mm/ms",
                "x,y,u [m/s],v [m/s]|mm,mm,-,-#''#2 3 4000 5000#mm/s",
                "x,y,u [m/s],v [m/s]#length_unit=mm#2 3 4000 5000#mm/s",
                "x [px],y [px],u [px/frame],v [px/frame]#pixel_size=0.1 length_unit=mm dt=0.01 "
                        + "time_unit=s#0.2 0.3 40 50#mm/s",
                "x,y,u [px],v [px]#pixel_size=2 length_unit=um dt=4 time_unit=ms#4 6 2 2.5#\u00B5m/ms",
                "x [px],y [px],u [m/s],v [m/s]#pixel_size=0.5,-0.5 length_unit=mm#1 -1.5 4000 -5000#mm/s",
                "x [mm],y [mm],u [mm/s],v [mm/s]#pixel_size=1,-1 length_unit=cm#0.2 -0.3 0.4 -0.5#cm/s",
                "x,y,u,v#pixel_size=-1,1#-2 3 -4 5#pixel/frame",
                "xmm,ymm,u,v#''#2 3 4 5#mm/frame"
            })
    void positionsAndVelocitiesComeOutInOneUnit(String header, String options, String values, String unit) {
        Tracks tracks = tables.read(header + "|2,3,4,5", options);
        Frame frame = tracks.frame(0);
        assertThat(Columns.flatten(Columns.beside(frame.position(), frame.velocity())))
                .containsExactly(
                        Stream.of(values.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-9));
        assertThat(tracks.units().of(1, 1)).isEqualTo(unit);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "track,frame,x [px],y [px]|1,0,1,1#length_unit=mm#--pixel-size",
                "track,frame,x [furlong],y [furlong]|1,0,1,1#length_unit=mm#--pixel-size",
                "track,frame,x,y|-,-,mm,mil|1,0,1,1#''#y is in 'mil'",
                "track,t [frame],x,y|1,0,1,1|1,1,2,2#time_unit=s#--dt",
                "track,t [beats],x,y|1,0,1,1|1,1,2,2#time_unit=s#--dt",
                "x,y,u [m/s],v [m/s]|1,1,1,1#''#--length-unit",
                "x [m],y [m],u [knots],v [knots]|1,1,1,1#''#no unit of speed",
                "x [m],y [m],u [m/s^2],v [m/s^2]|1,1,1,1#time_unit=s#m/s2",
                "frame,x [m],y [m],u [m/s],v [m/s]|0,1,1,1,1|1,1,1,1,1#''#--dt",
                "x,y,u [px/frame],v [px/frame]|1,1,1,1#time_unit=s#--dt",
                "track,frame,x,y|1,0,1e90,1#pixel_size=1e300#too large",
                "track,frame,x,y|1,9,1,1#dt=1e308#too large"
            })
    void whatCannotBeConvertedIsRefused(String rows, String options, String message) {
        assertThatThrownBy(() -> tables.read(rows, options))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void shiftsAFrameTakeTheFilesOwnTimes() {
        Tracks tracks = tables.read("frame,t [s],x,y,u [px/frame],v [px/frame]|0,0,1,1,3,4|2,0.5,1,1,3,4", "");
        assertThat(Columns.row(tracks.frame(0).velocity(), 0)).containsExactly(12, 16);
    }

    @Test
    void filesInDifferentUnitsAreNotMixed() {
        tables.write("a1.csv", "track,x [mm],y [mm]|1,1,1");
        tables.write("a2.csv", "track,x [m],y [m]|1,1,1");
        assertThatThrownBy(() -> Tables.read(tables.folder(), "")).hasMessageContainingAll("a2.csv", "in mm");
    }

    @Test
    void guessesAreReported() {
        Path flowtracks = Path.of("src/test/resources/flowtracks-imitation.h5");
        assertThat(Tables.remarks(Tables.read(flowtracks, ""))).contains("guessed: the length unit is m=");
        assertThat(Tables.remarks(Tables.read(flowtracks, "length_unit=mm"))).contains("--pixel-size 1");
        Tracks told = Tables.read(flowtracks, "length_unit=mm pixel_size=1");
        assertThat(told.provenance().counts()).isEmpty();
        assertThat(Columns.row(told.frame(0).position(), 0)).containsExactly(Imitations.position(0, 0));

        assertThat(Tables.remarks(tables.read("x [mm],y [mm],u,v|1,1,1,1", "dt=2 time_unit=s")))
                .contains("guessed: the velocities are in mm/s");
        assertThat(Tables.remarks(tables.read("t,x [m],y [m],u [m/min],v [m/min]|0.5,1,1,1,1|1,1,1,1,1", "")))
                .contains("guessed: the time unit is min");
        assertThat(Tables.remarks(tables.read("track,frame,x [mm],y [mm]|1,0,1,1", "pixel_size=2 length_unit=cm")))
                .contains("unit replaced");
    }

    @Test
    void probePointsAreConvertedToTheFlowsUnits() {
        Units units = new Units("mm", "s");
        ProbePoints points = ProbePoints.read(
                tables.write("p.csv", "name,t,x [cm],y|,ms,,m|#A,100,0.5,0.004|%B,200,1,1"),
                2,
                units,
                OptionalDouble.empty());
        assertThat(points.time()).containsExactly(new double[] {0.1, 0.2}, within(1e-12));
        assertThat(Columns.flatten(points.position())).containsExactly(new double[] {5, 10, 4, 1000}, within(1e-9));
        assertThatThrownBy(() ->
                        ProbePoints.read(tables.write("q.csv", "x [px],y [px]|1,1"), 2, units, OptionalDouble.of(0)))
                .hasMessageContainingAll("x [px]", "mm");
    }

    /** Three pixels wide and four high, with the last of the first row solid. */
    private Mask mask(String unit, double pixel, String header, String options) {
        ByteProcessor pixels = new ByteProcessor(3, 4);
        pixels.set(2, 0, 255);
        ImagePlus image = new ImagePlus("mask", pixels);
        image.getCalibration().setUnit(unit);
        image.getCalibration().pixelWidth = pixel;
        image.getCalibration().pixelHeight = pixel;
        Path file = tables.folder().resolve("mask.tif");
        new FileSaver(image).saveAsTiff(file.toString());
        return MaskFile.read(file, tables.read(header + "|1,0,1,1|1,1,2,3", options), Tables.options(options));
    }

    @Test
    void aMaskIsConvertedOrRefused() {
        assertThat(mask("micron", 500, "track,frame,x [mm],y [mm]", "").spacing())
                .containsExactly(new double[] {0.5, 0.5}, within(1e-9));
        assertThat(mask("pixel", 1, "track,frame,x,y", "pixel_size=2,3 length_unit=mm")
                        .spacing())
                .containsExactly(2, 3);
        assertThatThrownBy(() -> mask("micron", 0.5, "track,frame,x,y", ""))
                .hasMessageContainingAll("\u00B5m", "--pixel-size");
        assertThatThrownBy(() -> mask("pixel", 1, "track,frame,x [mm],y [mm]", ""))
                .hasMessageContaining("Calibrate");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {"pixel#1#track,frame,x,y#2,-2", "mm#2#track,frame,x [mm],y [mm]#1,-1"})
    void aMaskIsFlippedWithItsTracks(String unit, double pixel, String header, String size) {
        Mask mask = mask(unit, pixel, header, "pixel_size=" + size);
        Bodies solid = new Bodies.Description("", true, Wall.FREE, new double[2], List.of())
                .place(Optional.of(mask), new double[2], 1, 1)
                .at(0);
        assertThat(solid.distance(new double[] {4, 0})).isNegative();
        assertThat(solid.distance(new double[] {4, -6})).isPositive();
        assertThat(mask.origin()).containsExactly(new double[] {0, -6}, within(1e-9));
    }
}
