package org.pathline.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.volume.Grid;

/**
 * The surface round the places where a volume lies beyond a level, by marching tetrahedra. It is open where the data
 * end, and its normals point outwards.
 */
final class IsoSurface {
    // Six tetrahedra round the cube's diagonal; a corner's bits are its x, y and z. Neighbours share their faces.
    private static final int[][] TETRAHEDRA = {
        {0, 1, 3, 7}, {0, 3, 2, 7}, {0, 2, 6, 7}, {0, 6, 4, 7}, {0, 4, 5, 7}, {0, 5, 1, 7}
    };
    // The even permutations of a tetrahedron's corners, which keep its handedness.
    private static final int[][] TURNS = {
        {0, 1, 2, 3},
        {0, 2, 3, 1},
        {0, 3, 1, 2},
        {1, 0, 3, 2},
        {1, 2, 0, 3},
        {1, 3, 2, 0},
        {2, 0, 1, 3},
        {2, 1, 3, 0},
        {2, 3, 0, 1},
        {3, 0, 2, 1},
        {3, 1, 0, 2},
        {3, 2, 1, 0}
    };

    private final Voxels voxels;
    private final Grid grid;
    // Each has its place, and then its depth within the data.
    private final List<double[]> vertices = new ArrayList<>();
    private final Map<Long, Integer> vertexOnEdge = new HashMap<>();
    private final IntStream.Builder cells = IntStream.builder();
    // How far beyond the level each corner of the current cube lies.
    private final double[] excess = new double[8];
    private final int[] cube = new int[3];

    private IsoSurface(Voxels voxels) {
        this.voxels = voxels;
        grid = voxels.grid;
    }

    /** Encloses what lies above a positive level, or below a negative one. */
    static Mesh of(Voxels voxels, double level) {
        IsoSurface surface = new IsoSurface(voxels);
        int[] size = voxels.grid.size();
        for (int z = 0; z + 1 < size[2]; z++) {
            for (int y = 0; y + 1 < size[1]; y++) {
                for (int x = 0; x + 1 < size[0]; x++) {
                    surface.march(x, y, z, level);
                }
            }
        }
        double[][] columns = Columns.ofRows(surface.vertices, 4);
        return new Mesh(Arrays.copyOf(columns, 3), 3, surface.cells.build().toArray(), columns[3]).positivePart();
    }

    private int voxel(int corner) {
        return ((cube[2] + (corner >> 2)) * grid.size()[1] + cube[1] + (corner >> 1 & 1)) * grid.size()[0]
                + cube[0]
                + (corner & 1);
    }

    private void march(int x, int y, int z, double level) {
        cube[0] = x;
        cube[1] = y;
        cube[2] = z;
        int inside = 0;
        double sum = 0;
        for (int corner = 0; corner < 8; corner++) {
            excess[corner] = (level < 0 ? -1 : 1) * (voxels.value[voxel(corner)] - level);
            inside += excess[corner] > 0 ? 1 : 0;
            sum += excess[corner];
        }
        if (inside > 0 && inside < 8 && !Double.isNaN(sum)) {
            Arrays.stream(TETRAHEDRA).forEach(this::cut);
        }
    }

    /** Turns a tetrahedron until its inner corners come first, which leaves three cases. */
    private void cut(int[] tetrahedron) {
        for (int[] turn : TURNS) {
            int a = tetrahedron[turn[0]];
            int b = tetrahedron[turn[1]];
            int c = tetrahedron[turn[2]];
            int d = tetrahedron[turn[3]];
            int inner = (excess[a] > 0 ? 1 : 0)
                    | (excess[b] > 0 ? 2 : 0)
                    | (excess[c] > 0 ? 4 : 0)
                    | (excess[d] > 0 ? 8 : 0);
            switch (inner) {
                case 1 -> cells.add(vertex(a, b)).add(vertex(a, c)).add(vertex(a, d));
                case 3 ->
                    cells.add(vertex(a, c))
                            .add(vertex(a, d))
                            .add(vertex(b, d))
                            .add(vertex(a, c))
                            .add(vertex(b, d))
                            .add(vertex(b, c));
                case 7 -> cells.add(vertex(a, d)).add(vertex(b, d)).add(vertex(c, d));
                default -> {
                    continue;
                }
            }
            return;
        }
    }

    private int vertex(int inner, int outer) {
        // One end of an edge has all the bits of the other.
        return vertexOnEdge.computeIfAbsent(8L * voxel(inner & outer) + (inner ^ outer), edge -> {
            double share = excess[inner] / (excess[inner] - excess[outer]);
            vertices.add(IntStream.range(0, 4)
                    .mapToDouble(axis -> axis == 3
                            ? (1 - share) * voxels.depth[voxel(inner)] + share * voxels.depth[voxel(outer)]
                            : grid.coordinate(
                                    axis, cube[axis] + (1 - share) * (inner >> axis & 1) + share * (outer >> axis & 1)))
                    .toArray());
            return vertices.size() - 1;
        });
    }
}
