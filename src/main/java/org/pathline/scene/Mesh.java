package org.pathline.scene;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;

/**
 * Triangles or line segments in the flow's own coordinates.
 *
 * @param vertices indexed [axis][vertex], always with three axes
 * @param corners 3 for triangles, 2 for segments
 * @param cells the vertices of each in turn
 * @param value what each vertex is coloured by
 */
public record Mesh(double[][] vertices, int corners, int[] cells, double[] value) {
    public int size() {
        return value.length;
    }

    public int cellCount() {
        return cells.length / corners;
    }

    Mesh colouredBy(double[] values) {
        return new Mesh(vertices, corners, cells, values);
    }

    /** Segments that join each point to the next, where both are of one line. Planar points get z = 0. */
    public static Mesh lines(double[] line, double[][] points, double[] value) {
        double[][] vertices = points.length == 3 ? points : Columns.beside(points, new double[1][value.length]);
        return new Mesh(
                vertices,
                2,
                IntStream.range(1, line.length)
                        .filter(i -> line[i] == line[i - 1])
                        .flatMap(i -> IntStream.of(i - 1, i))
                        .toArray(),
                value);
    }

    /** Meshes of one kind as one. */
    public static Mesh join(List<Mesh> meshes) {
        IntStream.Builder cells = IntStream.builder();
        int offset = 0;
        for (Mesh mesh : meshes) {
            for (int vertex : mesh.cells) {
                cells.add(offset + vertex);
            }
            offset += mesh.size();
        }
        return new Mesh(
                Columns.join(meshes.stream().map(Mesh::vertices).toList()),
                meshes.get(0).corners,
                cells.build().toArray(),
                meshes.stream()
                        .flatMapToDouble(mesh -> Arrays.stream(mesh.value))
                        .toArray());
    }

    /** A triangle's normal, as long as twice its area. */
    public double[] normal(int cell) {
        double[] first = Columns.row(vertices, cells[3 * cell]);
        return Vectors.cross(
                Vectors.minus(Columns.row(vertices, cells[3 * cell + 1]), first),
                Vectors.minus(Columns.row(vertices, cells[3 * cell + 2]), first));
    }

    /** At each vertex, the direction of the mean normal of its triangles. */
    double[][] vertexNormals() {
        double[][] normals = new double[size()][3];
        for (int corner = 0; corner < cells.length; corner++) {
            RowOps.addScaled(normals[cells[corner]], 1, normal(corner / 3), 0, 3);
        }
        return Arrays.stream(normals).map(Vectors::unit).toArray(double[][]::new);
    }
}
