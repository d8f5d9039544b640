package org.pathline.io.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pathline.io.result.Staging;
import org.pathline.numerics.Columns;
import org.pathline.scene.Layer;
import org.pathline.scene.Mesh;
import org.pathline.volume.Grid;
import org.pathline.volume.Volume;

/** VTK's XML files, for ParaView: a file for each time, and a .pvd file that lists them. */
public final class VtkFiles {
    private VtkFiles() {}

    public static void writeVolumes(List<Volume> volumes, Path folder, String name) {
        writeSeries(folder, name, "vti", volumes.get(0).grid().times(), (time, out) -> writeImage(volumes, time, out));
    }

    public static void writeLayer(Layer layer, double[] times, Path folder, String name) {
        writeSeries(
                folder,
                name,
                "vtp",
                times,
                (time, out) ->
                        writeMesh(layer.at(time), layer.colouring().label().isEmpty() ? "sign" : "speed", out));
    }

    /** One file, in which each vertex has a named value. */
    public static void writeMesh(Mesh mesh, String valueName, OutputStream out) throws IOException {
        String kind = mesh.corners() == 3 ? "Polys" : "Lines";
        text(
                out,
                open("PolyData") + "<PolyData>\n<Piece NumberOfPoints=\"" + mesh.size() + "\" NumberOf" + kind + "=\""
                        + mesh.cellCount() + "\">\n<Points>\n");
        doubles(out, "NumberOfComponents=\"3\"", Columns.flatten(Columns.transpose(mesh.vertices())));
        text(out, "</Points>\n<PointData Scalars=\"" + valueName + "\">\n");
        doubles(out, "Name=\"" + valueName + "\"", mesh.value());
        text(out, "</PointData>\n<" + kind + ">\n");
        integers(out, "connectivity", mesh.cells());
        integers(
                out,
                "offsets",
                IntStream.rangeClosed(1, mesh.cellCount())
                        .map(cell -> cell * mesh.corners())
                        .toArray());
        text(out, "</" + kind + ">\n</Piece>\n</PolyData>\n</VTKFile>\n");
    }

    private interface Step {
        void write(int time, OutputStream out) throws IOException;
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
            ByteBuffer bytes = sized((long) Float.BYTES * channels.size() * grid.planeSize() * grid.slices());
            for (int slice = 0; slice < grid.slices(); slice++) {
                float[][] planes = volume.channels(slice, time);
                for (int i = 0; i < grid.planeSize() * planes.length; i++) {
                    bytes.putFloat(planes[i % planes.length][i / planes.length]);
                }
            }
            String components = IntStream.range(0, channels.size())
                    .mapToObj(k -> " ComponentName" + k + "=\"" + channels.get(k) + "\"")
                    .collect(Collectors.joining());
            array(
                    out,
                    "Float32",
                    "Name=\"" + volume.legend().key() + "\" NumberOfComponents=\"" + channels.size() + "\""
                            + components,
                    bytes);
        }
        text(out, "</PointData>\n</Piece>\n</ImageData>\n</VTKFile>\n");
    }

    private static void doubles(OutputStream out, String attributes, double[] values) throws IOException {
        ByteBuffer bytes = sized((long) Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        array(out, "Float64", attributes, bytes);
    }

    private static void integers(OutputStream out, String name, int[] values) throws IOException {
        ByteBuffer bytes = sized((long) Integer.BYTES * values.length);
        bytes.asIntBuffer().put(values);
        array(out, "Int32", "Name=\"" + name + "\"", bytes);
    }

    /** An array's bytes follow their count. */
    private static ByteBuffer sized(long bytes) {
        return LittleEndian.buffer(Long.BYTES + bytes).putLong(bytes);
    }

    private static void array(OutputStream out, String type, String attributes, ByteBuffer bytes) throws IOException {
        text(out, "<DataArray type=\"" + type + "\" " + attributes + " format=\"binary\">\n");
        out.write(Base64.getEncoder().encode(LittleEndian.bytes(bytes)));
        text(out, "\n</DataArray>\n");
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
