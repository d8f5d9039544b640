package org.pathline.io.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.scene.Layer;
import org.pathline.scene.Mesh;

/** Triangles as binary PLY, with colours, or as binary STL. */
public final class MeshFiles {
    private MeshFiles() {}

    public static void writePly(Layer layer, String unit, OutputStream out) throws IOException {
        Mesh mesh = layer.mesh();
        out.write(String.join(
                        "\n",
                        "ply",
                        "format binary_little_endian 1.0",
                        "comment unit " + unit,
                        "element vertex " + mesh.size(),
                        "property float x",
                        "property float y",
                        "property float z",
                        "property uchar red",
                        "property uchar green",
                        "property uchar blue",
                        "element face " + mesh.cellCount(),
                        "property list uchar int vertex_indices",
                        "end_header\n")
                .getBytes(UTF_8));
        LittleEndian numbers = new LittleEndian(out);
        for (int vertex = 0; vertex < mesh.size(); vertex++) {
            int rgb = layer.colouring().rgb(mesh.value()[vertex]);
            put(numbers.withRoom(), Columns.row(mesh.vertices(), vertex))
                    .put((byte) (rgb >> 16))
                    .put((byte) (rgb >> 8))
                    .put((byte) rgb);
        }
        for (int at = 0; at < mesh.cells().length; at += 3) {
            numbers.withRoom()
                    .put((byte) 3)
                    .putInt(mesh.cells()[at])
                    .putInt(mesh.cells()[at + 1])
                    .putInt(mesh.cells()[at + 2]);
        }
        numbers.close();
    }

    public static void writeStl(Mesh mesh, String unit, OutputStream out) throws IOException {
        out.write(Arrays.copyOf(("Pathline, unit " + unit).getBytes(UTF_8), 80));
        LittleEndian numbers = new LittleEndian(out);
        numbers.withRoom().putInt(mesh.cellCount());
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            ByteBuffer bytes = numbers.withRoom();
            put(bytes, Vectors.unit(mesh.normal(cell)));
            for (int corner = 0; corner < 3; corner++) {
                put(bytes, Columns.row(mesh.vertices(), mesh.cells()[3 * cell + corner]));
            }
            bytes.putShort((short) 0);
        }
        numbers.close();
    }

    private static ByteBuffer put(ByteBuffer bytes, double[] vector) {
        return bytes.putFloat((float) vector[0]).putFloat((float) vector[1]).putFloat((float) vector[2]);
    }
}
