package org.pathline.io.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pathline.analysis.TrackRows;
import org.pathline.io.result.Staging;
import org.pathline.numerics.Columns;
import org.pathline.scene.Layer;
import org.pathline.scene.Mesh;
import org.pathline.scene.Scene;
import org.pathline.tracks.Units;
import org.pathline.volume.Grid;
import org.pathline.volume.Volume;

/** VTK's XML files, for ParaView: a file for each time, and a .pvd file that lists them. They are streamed. */
public final class VtkFiles {
    private VtkFiles() {}

    /** Gives the numbers of an array in turn. */
    private interface Numbers {
        void writeTo(LittleEndian out) throws IOException;
    }

    private interface Step {
        void write(int time, OutputStream out) throws IOException;
    }

    /** Triangles or segments, whose vertices have one value. */
    private record Cells(
            int corners, long vertices, long count, Numbers places, Numbers values, Numbers connectivity) {}

    public static void writeVolumes(List<Volume> volumes, Path folder, String name) {
        writeSeries(folder, name, "vti", volumes.get(0).grid().times(), (time, out) -> writeImage(volumes, time, out));
    }

    /** Each vertex has the speed, or the sign of one of a pair of surfaces. */
    public static void writeSurface(Scene scene, Path folder, String name) {
        writeSeries(folder, name, "vtp", scene.grid().times(), (time, out) -> {
            Layer layer = scene.surface(time).orElseThrow();
            Mesh mesh = layer.mesh();
            writeCells(
                    new Cells(
                            3,
                            mesh.size(),
                            mesh.cellCount(),
                            numbers -> numbers.put(Columns.flatten(Columns.transpose(mesh.vertices()))),
                            numbers -> numbers.put(mesh.value()),
                            numbers -> {
                                for (int vertex : mesh.cells()) {
                                    numbers.putLong(vertex);
                                }
                            }),
                    layer.colouring().name().isEmpty() ? "sign" : "speed",
                    layer.colouring().unit(),
                    scene.grid().units(),
                    out);
        });
    }

    /** Takes rows that start with the time and the position. Each vertex has its time. */
    public static void writeTracks(TrackRows rows, int dimensions, Units units, OutputStream out) throws IOException {
        Numbers segments = numbers -> {
            // The number of the row, and the track of the one before.
            long[] last = new long[2];
            rows.forEach((track, values) -> {
                if (last[0] > 0 && track == last[1]) {
                    numbers.putLong(last[0] - 1).putLong(last[0]);
                }
                last[0]++;
                last[1] = track;
            });
        };
        writeCells(
                new Cells(
                        2,
                        rows.size(),
                        rows.size() - rows.trackCount(),
                        numbers ->
                                rows.forEach((track, row) -> numbers.put(row[1], row[2], dimensions == 3 ? row[3] : 0)),
                        numbers -> rows.forEach((track, row) -> numbers.put(row[0])),
                        segments),
                "t",
                units.time(),
                units,
                out);
    }

    private static void writeCells(Cells cells, String valueName, String valueUnit, Units units, OutputStream out)
            throws IOException {
        String kind = cells.corners == 3 ? "Polys" : "Lines";
        text(
                out,
                open("PolyData") + "<PolyData>\n<Piece NumberOfPoints=\"" + cells.vertices + "\" NumberOf" + kind
                        + "=\"" + cells.count + "\">\n<Points>\n");
        array(
                out,
                "type=\"Float64\" NumberOfComponents=\"3\"",
                units.length(),
                3 * Double.BYTES * cells.vertices,
                cells.places);
        text(out, "</Points>\n<PointData Scalars=\"" + valueName + "\">\n");
        array(
                out,
                "type=\"Float64\" Name=\"" + valueName + "\"",
                valueUnit,
                Double.BYTES * cells.vertices,
                cells.values);
        text(out, "</PointData>\n<" + kind + ">\n");
        array(
                out,
                "type=\"Int64\" Name=\"connectivity\"",
                "",
                cells.count * cells.corners * Long.BYTES,
                cells.connectivity);
        array(out, "type=\"Int64\" Name=\"offsets\"", "", Long.BYTES * cells.count, numbers -> {
            for (long cell = 1; cell <= cells.count; cell++) {
                numbers.putLong(cell * cells.corners);
            }
        });
        text(out, "</" + kind + ">\n</Piece>\n" + fieldData(units) + "</PolyData>\n</VTKFile>\n");
    }

    private static void writeSeries(Path folder, String name, String extension, double[] times, Step step) {
        StringBuilder list = new StringBuilder(open("Collection") + "<Collection>\n");
        IntStream.range(0, times.length).forEach(time -> {
            String file = String.format(Locale.ROOT, "%s_%05d.%s", name, time, extension);
            Staging.writeFile(folder.resolve(file), false, out -> step.write(time, out));
            list.append("<DataSet timestep=\"")
                    .append(times[time])
                    .append("\" file=\"")
                    .append(file)
                    .append("\"/>\n");
        });
        Staging.writeFile(folder.resolve(name + ".pvd"), false, out -> text(out, list + "</Collection>\n</VTKFile>\n"));
    }

    private static void writeImage(List<Volume> volumes, int time, OutputStream out) throws IOException {
        Grid grid = volumes.get(0).grid();
        String extent = "0 " + (grid.size()[0] - 1) + " 0 " + (grid.size()[1] - 1) + " 0 " + (grid.slices() - 1);
        text(
                out,
                open("ImageData") + "<ImageData WholeExtent=\"" + extent + "\" Origin=\"" + triple(grid.origin(), 0)
                        + "\" Spacing=\"" + triple(grid.spacing(), 1) + "\">\n<Piece Extent=\"" + extent
                        + "\">\n<PointData>\n");
        for (Volume volume : volumes) {
            List<String> channels = volume.legend().channels();
            String components = IntStream.range(0, channels.size())
                    .mapToObj(k -> " ComponentName" + k + "=\"" + channels.get(k) + "\"")
                    .collect(Collectors.joining());
            array(
                    out,
                    "type=\"Float32\" Name=\"" + volume.legend().key() + "\" NumberOfComponents=\"" + channels.size()
                            + "\"" + components,
                    volume.legend().unit(),
                    (long) Float.BYTES * channels.size() * grid.planeSize() * grid.slices(),
                    numbers -> {
                        for (int slice = 0; slice < grid.slices(); slice++) {
                            float[][] planes = volume.channels(slice, time);
                            for (int i = 0; i < grid.planeSize() * planes.length; i++) {
                                numbers.putFloat(planes[i % planes.length][i / planes.length]);
                            }
                        }
                    });
        }
        text(out, "</PointData>\n</Piece>\n" + fieldData(grid.units()) + "</ImageData>\n</VTKFile>\n");
    }

    /** An array's bytes follow their count. */
    private static void array(OutputStream out, String attributes, String unit, long bytes, Numbers numbers)
            throws IOException {
        text(out, "<DataArray " + attributes + " format=\"binary\">\n");
        // The encoder writes its last bytes only when it is closed.
        OutputStream staysOpen = new FilterOutputStream(out) {
            @Override
            public void write(byte[] text, int from, int length) throws IOException {
                out.write(text, from, length);
            }

            @Override
            public void close() {}
        };
        try (OutputStream encoder = Base64.getEncoder().wrap(staysOpen);
                LittleEndian encoded = new LittleEndian(encoder)) {
            numbers.writeTo(encoded.putLong(bytes));
        }
        text(
                out,
                (unit.isEmpty()
                                ? ""
                                : "\n<InformationKey name=\"UNITS_LABEL\" location=\"vtkDataArray\">"
                                        + Markup.escaped(unit) + "</InformationKey>")
                        + "\n</DataArray>\n");
    }

    /** VTK writes a text as its bytes and a zero. */
    private static String fieldData(Units units) {
        BinaryOperator<String> entry = (name, text) -> {
            byte[] bytes = text.getBytes(UTF_8);
            return IntStream.range(0, bytes.length)
                    .mapToObj(i -> bytes[i] + " ")
                    .collect(Collectors.joining(
                            "",
                            "<Array type=\"String\" Name=\"" + name + "\" NumberOfTuples=\"1\" format=\"ascii\">",
                            "0</Array>\n"));
        };
        return "<FieldData>\n" + entry.apply("length_unit", units.length()) + entry.apply("time_unit", units.time())
                + "</FieldData>\n";
    }

    private static String open(String type) {
        return "<?xml version=\"1.0\"?>\n<VTKFile type=\"" + type
                + "\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n";
    }

    private static String triple(double[] values, double planar) {
        return values[0] + " " + values[1] + " " + (values.length == 3 ? values[2] : planar);
    }

    private static void text(OutputStream out, String text) throws IOException {
        out.write(text.getBytes(UTF_8));
    }
}
