package org.pathline.io;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableDataset;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.numerics.Columns;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Struct;

/** Writes the same few tracks in each format, as its tracker would. */
final class Imitations {
    static final int TRACKS = 3;
    static final int FRAMES = 4;

    private Imitations() {}

    interface Writer {
        Path write(Path folder) throws IOException;
    }

    /** @param unit the unit of length that the reader should report */
    record Imitation(String name, String format, String unit, boolean text, Writer writer) {
        @Override
        public String toString() {
            return name;
        }
    }

    static double[] position(int track, int frame) {
        return new double[] {10 * track + frame + 0.25, 5.5 - frame * frame, -0.125 * track - frame - 1};
    }

    static List<Imitation> all() {
        return Stream.of(tables(), texts(), binaries()).flatMap(List::stream).toList();
    }

    private static List<Imitation> tables() {
        return List.of(
                table("plain", "pixel", "track,frame,x,y,z\n", "K,F,X,Y,Z\n"),
                table(
                        "TrackMate spots",
                        "\u00B5m",
                        "LABEL,ID,TRACK_ID,POSITION_X,POSITION_Y,POSITION_Z,FRAME\nLabel,Spot ID,Track ID,X,Y,Z,"
                                + "Frame\n,,,(micron),(micron),(micron),\n",
                        "idKF,KF,K,X,Y,Z,F\n"),
                table("trackpy", "pixel", ",z,y,x,mass,frame,particle,frame\n", "7,Z,Y,X,,F,K.0,F\n"),
                table("Mosaic", "pixel", " \tTrajectory\tFrame\tx\ty\tz\tm0\n", "1\tK\tF\tX\tY\tZ\t3\n"),
                table(
                        "Manual Tracking",
                        "pixel",
                        "Track n\u00B0,Slice n\u00B0,X,Y,Z,Distance,Velocity\n",
                        "K,F,X,Y,Z,-1,-1\n"),
                table("MTrackJ points", "mm", "Nr,TID,PID,x [mm],y [mm],z [mm],t [frame]\n", "1,K,F,X,Y,Z,F\n"),
                table(
                        "Imaris",
                        "\u00B5m",
                        "\nPosition\n====\nPosition X,Position Y,Position Z,Unit,Time,TrackID,ID,\n",
                        "X,Y,Z,um,F,100000000K,KF,\n"),
                table(
                        "Imaris without a time",
                        "\u00B5m",
                        "\nPosition\n====\nPosition X,Position Y,Position Z,Unit,Birth [s],Death [s],TrackID,ID,\n",
                        "X,Y,Z,um,F.000,9,100000000K,KF,\n"),
                table("napari", "pixel", "id, t, z, y, x\n", "K, F, Z, Y, X\n"),
                new Imitation(
                        "a table a frame",
                        "table",
                        "mm",
                        true,
                        folder -> series(
                                folder,
                                "ParticleData_t00F.txt",
                                "X[mm] Y[mm] Z[mm] U[m/s] V[m/s] W[m/s] trackID\n",
                                "X Y Z 0 0 0 K\n")));
    }

    private static List<Imitation> texts() {
        String zone = "ZONE T=\"Snapshot 000F\"\nSTRANDID=1, SOLUTIONTIME=F.5\nI=3, J=1, K=1, "
                + "ZONETYPE = Ordered\nDATAPACKING = POINT\n";
        return List.of(
                new Imitation(
                        "ptv_is", "ptv_is", "mm", true, folder -> series(folder, "ptv_is.F", "3\n", "K K X Y Z\n")),
                new Imitation(
                        "xuap",
                        "xuap",
                        "m",
                        true,
                        folder -> series(folder, "xuap.F", "", "N.0\tN.0\tX\tY\tZ" + "\t0".repeat(10) + "\n")),
                new Imitation(
                        "trajPoint",
                        "trajpoint",
                        "m",
                        true,
                        folder -> Files.writeString(
                                folder.resolve("trajPoint.0"), byTrack("", "X Y Z 0 0 0 0 0 0 F 0\n", ""))),
                file("MyPTV", "myptv", "unit", () -> byTrack("", "K\tX\tY\tZ\t3\t4\t0.1\tF.000\n", "")),
                file("OpenLPT text", "openlpt-text", "unit", () -> byTrack("", "K,F,X,Y,Z,", "")),
                new Imitation("OpenLPT run", "openlpt", "unit", true, Imitations::openLpt),
                file(
                        "DaVis",
                        "tecplot",
                        "mm",
                        () -> "TITLE = \"B00001\"\nVARIABLES = \"x[mm]\" \"y[mm]\" \"z[mm]\" \"I\" "
                                + "\"Vx[m/s]\" \"Vy[m/s]\" \"|V|[m/s]\" \"trackID\"\n"
                                + IntStream.range(0, FRAMES)
                                        .mapToObj(frame ->
                                                zone.replace("F.", frame + ".").replace("0F", "0" + frame)
                                                        + rows("X Y Z 9 0 0 0 K\n", frame))
                                        .collect(Collectors.joining())),
                new Imitation(
                        "Data Assimilation Challenge",
                        "tecplot",
                        "mm",
                        true,
                        folder -> series(
                                folder,
                                "PartFile_000F.dat",
                                "Title = Snapshot #1\nVariables=X Y Z PartID\nZone I= 3, F=POINT\n",
                                "X Y Z K\n")),
                file(
                        "MTrackJ",
                        "mtrackj",
                        "pixel",
                        () -> "MTrackJ 1.5.1 Data File\nAssembly 1\n"
                                + byTrack("Cluster N\nTrack 1\n", "Point 1 X Y Z F 1\n", "")
                                + "End of MTrackJ Data File\n"),
                file(
                        "ISBI",
                        "tracks-xml",
                        "pixel",
                        () -> "<!--" + "a long licence\n".repeat(250) + "--><root><TrackContestISBI2012 snr='?'>"
                                + byTrack("<particle>\n", "<detection t='F' x='X' y='Y' z='Z'/>\n", "</particle>")
                                + "</TrackContestISBI2012></root>"),
                file("TrackMate", "trackmate", "\u00B5m", () -> trackMate("")));
    }

    static String trackMate(String moreEdges) {
        String spots = IntStream.range(0, FRAMES)
                .mapToObj(frame -> rows(
                        "<Spot ID='NF' frame='F' POSITION_x='X' POSITION_y='Y' POSITION_z='Z' POSITION_T='F'/>\n"
                                .replace("POSITION", "position"),
                        frame))
                .collect(Collectors.joining());
        String edges = IntStream.range(0, TRACKS)
                .mapToObj(track -> "<Track TRACK_ID='" + track + "'>" + (track == 0 ? moreEdges : "")
                        + IntStream.range(1, FRAMES)
                                .map(frame -> 10 * track + 10 + frame)
                                .mapToObj(id -> "<Edge SPOT_SOURCE_ID='" + id + "' SPOT_TARGET_ID='" + (id - 1) + "'/>")
                                .collect(Collectors.joining())
                        + "</Track>\n")
                .collect(Collectors.joining());
        return "<?xml version='1.0'?>\n<TrackMate version='7'><Model spatialunits='micron' timeunits='sec'>"
                + spots.toUpperCase(Locale.ROOT).replace("SPOT", "Spot") + edges + "</Model></TrackMate>";
    }

    private static List<Imitation> binaries() {
        return List.of(
                hdf5(
                        "proptv",
                        "unit",
                        file -> IntStream.range(0, TRACKS)
                                .forEach(track ->
                                        file.putDataset("track_0_" + track, Columns.transpose(columns(track))))),
                resource("flowtracks-imitation.h5", "flowtracks", "m"),
                resource("trackpy-store-imitation.h5", "pandas", "pixel"),
                resource("matlab73-imitation.mat", "matlab", "pixel"),
                hdf5("pandas", "pixel", Imitations::pandas),
                hdf5("4d-ptv", "unit", file -> {
                    file.putDataset("L", new double[][] {{FRAMES, FRAMES, FRAMES}});
                    double[][] all = Columns.join(List.of(columns(0), columns(1), columns(2)));
                    IntStream.range(0, 4)
                            .forEach(i -> file.putDataset(
                                    List.of("frames", "x", "y", "z").get(i), new double[][] {all[i]}));
                }),
                new Imitation("MATLAB structs", "matlab", "pixel", false, folder -> {
                    Struct tracks = Mat5.newStruct(TRACKS, 1);
                    for (int track = 0; track < TRACKS; track++) {
                        tracks.set("len", track, Mat5.newScalar(FRAMES));
                        for (int i = 0; i < 4; i++) {
                            tracks.set("TXYZ".substring(i, i + 1), track, matrix(new double[][] {columns(track)[i]}));
                        }
                    }
                    Mat5.writeToFile(
                            Mat5.newMatFile().addArray("vtracks", tracks),
                            folder.resolve("tracks.mat").toFile());
                    return folder.resolve("tracks.mat");
                }));
    }

    /** Frame, x, y and z. */
    static double[][] columns(int track) {
        return Columns.beside(
                new double[][] {IntStream.range(0, FRAMES).asDoubleStream().toArray()},
                Columns.ofRows(
                        IntStream.range(0, FRAMES)
                                .mapToObj(frame -> position(track, frame))
                                .toList(),
                        3));
    }

    static us.hebi.matlab.mat.types.Matrix matrix(double[][] columns) {
        var matrix = Mat5.newMatrix(columns[0].length, columns.length);
        double[] values = Columns.flatten(columns);
        IntStream.range(0, values.length).forEach(i -> matrix.setDouble(i, values[i]));
        return matrix;
    }

    private static Path openLpt(Path folder) throws IOException {
        Path converged = Files.createDirectories(folder.resolve("ConvergeTrack"));
        List<String> names =
                List.of("ExitTrack_3.csv", "LongTrackActive_3.csv", "LongTrackInactive_3.csv", "LongTrackActive_1.csv");
        for (int track = 0; track < names.size(); track++) {
            Files.writeString(
                    converged.resolve(names.get(track)),
                    "TrackID,FrameID,WorldX,WorldY,WorldZ\n" + ofTrack("0,F,X,Y,Z\n", track));
        }
        return folder;
    }

    /** A table in the fixed layout, with the frame as its index. */
    private static void pandas(WritableHdfFile file) {
        double[][] all = Columns.join(List.of(columns(0), columns(1), columns(2)));
        WritableGroup table = file.putGroup("tracks");
        table.putAttribute("pandas_type", "frame");
        WritableDataset index = table.putDataset("axis1", all[0]);
        index.putAttribute("kind", "float");
        index.putAttribute("name", "frame");
        table.putDataset("block0_items", new String[] {"x", "y", "z"});
        table.putDataset("block0_values", Columns.transpose(Arrays.copyOfRange(all, 1, 4)));
        table.putDataset("block1_items", new String[] {"particle"});
        table.putDataset(
                "block1_values",
                IntStream.range(0, TRACKS * FRAMES)
                        .mapToObj(row -> new long[] {row / FRAMES})
                        .toArray(long[][]::new));
    }

    /** Saved from {@link #position} with h5py or pandas: our HDF5 library writes no compound tables or references. */
    private static Imitation resource(String name, String format, String unit) {
        return new Imitation(
                name,
                format,
                unit,
                false,
                folder -> Files.copy(Path.of("src/test/resources", name), folder.resolve(name)));
    }

    private static Imitation hdf5(String format, String unit, Consumer<WritableHdfFile> content) {
        return new Imitation(format, format, unit, false, folder -> {
            try (WritableHdfFile file = HdfFile.write(folder.resolve("tracks.h5"))) {
                content.accept(file);
            }
            return folder.resolve("tracks.h5");
        });
    }

    private static Imitation table(String name, String unit, String header, String row) {
        return file(name, "table", unit, () -> header + byTrack("", row, ""));
    }

    private static Imitation file(String name, String format, String unit, Supplier<String> text) {
        return new Imitation(
                name, format, unit, true, folder -> Files.writeString(folder.resolve("tracks"), text.get()));
    }

    private static Path series(Path folder, String name, String header, String row) throws IOException {
        for (int frame = 0; frame < FRAMES; frame++) {
            Files.writeString(
                    folder.resolve(name.replaceFirst("F(?=\\.|$)", String.valueOf(frame))), header + rows(row, frame));
        }
        return folder;
    }

    static String byTrack(String opening, String row, String closing) {
        return IntStream.range(0, TRACKS)
                .mapToObj(track -> fill(opening, track, 0) + ofTrack(row, track) + closing)
                .collect(Collectors.joining());
    }

    private static String ofTrack(String row, int track) {
        return IntStream.range(0, FRAMES)
                .mapToObj(frame -> fill(row, track, frame))
                .collect(Collectors.joining());
    }

    private static String rows(String row, int frame) {
        return IntStream.range(0, TRACKS)
                .mapToObj(track -> fill(row, track, frame))
                .collect(Collectors.joining());
    }

    /** K is the track from 0, N the same from 1, and F the frame. */
    private static String fill(String row, int track, int frame) {
        double[] x = position(track, frame);
        return row.replace("K", "" + track)
                .replace("N", "" + (track + 1))
                .replace("F", "" + frame)
                .replace("X", "" + x[0])
                .replace("Y", "" + x[1])
                .replace("Z", "" + x[2]);
    }
}
