package org.pathline.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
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
    private static final int SMOOTHINGS = 3;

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
    public static Mesh lines(long[] line, double[][] points, double[] value) {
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

    /** At each vertex, the direction of the mean normal of the triangles around; indexed [axis][vertex]. */
    public double[][] vertexNormals() {
        double[][] normals = new double[3][size()];
        for (int cell = 0; cell < cellCount(); cell++) {
            double[] normal = normal(cell);
            for (int i = 0; i < 9; i++) {
                normals[i % 3][cells[3 * cell + i / 3]] += normal[i % 3];
            }
        }
        // Marching leaves slivers, whose own normals would make the shading blotchy.
        for (int round = 0; round < SMOOTHINGS; round++) {
            Arrays.setAll(normals, axis -> summedAround(normals[axis]));
        }
        double[] length = Columns.lengths(normals);
        Arrays.stream(normals).forEach(axis -> Arrays.setAll(axis, i -> length[i] > 0 ? axis[i] / length[i] : 0));
        return normals;
    }

    /** The same, where a vertex without a value next to ones with a value takes their mean. */
    Mesh spreadingValues() {
        double[] sum = summedAround(
                Arrays.stream(value).map(v -> Double.isNaN(v) ? 0 : v).toArray());
        double[] count = summedAround(
                Arrays.stream(value).map(v -> Double.isNaN(v) ? 0 : 1).toArray());
        return colouredBy(IntStream.range(0, size())
                .mapToDouble(i -> Double.isNaN(value[i]) ? sum[i] / count[i] : value[i])
                .toArray());
    }

    /** For each vertex, the sum over the corners of its triangles. */
    private double[] summedAround(double[] values) {
        double[] sums = new double[size()];
        for (int at = 0; at < cells.length; at += 3) {
            double sum = values[cells[at]] + values[cells[at + 1]] + values[cells[at + 2]];
            for (int corner = 0; corner < 3; corner++) {
                sums[cells[at + corner]] += sum;
            }
        }
        return sums;
    }

    /** The part of a surface where its values are positive, cut along their zero. */
    Mesh positivePart() {
        List<double[]> kept = new ArrayList<>();
        Map<Long, Integer> numbers = new HashMap<>();
        IntBinaryOperator between = (a, b) -> numbers.computeIfAbsent((long) a * size() + b, edge -> {
            double[] from = Columns.row(vertices, a);
            kept.add(
                    a == b
                            ? from
                            : Vectors.plus(
                                    from,
                                    value[a] / (value[a] - value[b]),
                                    Vectors.minus(Columns.row(vertices, b), from)));
            return kept.size() - 1;
        });
        IntStream.Builder triangles = IntStream.builder();
        int[] polygon = new int[4];
        for (int at = 0; at < cells.length; at += 3) {
            int count = 0;
            for (int corner = 0; corner < 3; corner++) {
                int a = cells[at + corner];
                int b = cells[at + (corner + 1) % 3];
                if (value[a] > 0) {
                    polygon[count++] = between.applyAsInt(a, a);
                }
                if ((value[a] > 0) != (value[b] > 0)) {
                    polygon[count++] = value[a] > 0 ? between.applyAsInt(a, b) : between.applyAsInt(b, a);
                }
            }
            for (int corner = 2; corner < count; corner++) {
                triangles.add(polygon[0]).add(polygon[corner - 1]).add(polygon[corner]);
            }
        }
        return new Mesh(Columns.ofRows(kept, 3), 3, triangles.build().toArray(), new double[kept.size()]);
    }
}
