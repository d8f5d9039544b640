package org.pathline.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Values on the nodes of a graph whose differences best match those given on its edges. */
public final class GraphPotential {
    private static final double TOLERANCE = 1e-10;

    private final int[] parent;
    private final List<Edge> edges = new ArrayList<>();

    private record Edge(int from, int to, double rise, double weight) {}

    public GraphPotential(int nodes) {
        parent = IntStream.range(0, nodes).toArray();
    }

    /** Asks, with a positive weight, that the value at {@code to} exceed that at {@code from} by the rise. */
    public void connect(int from, int to, double rise, double weight) {
        edges.add(new Edge(from, to, rise, weight));
        parent[Math.max(component(from), component(to))] = Math.min(component(from), component(to));
    }

    /** The lowest node that edges lead to from a node. */
    public int component(int node) {
        int root = node;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }

    /** Conjugate gradients on the graph's Laplacian, scaled by its diagonal. Each component keeps a free constant. */
    public double[] solve() {
        int nodes = parent.length;
        double[] residual = new double[nodes];
        double[] inverseDegree = new double[nodes];
        for (Edge edge : edges) {
            residual[edge.to] += edge.weight * edge.rise;
            residual[edge.from] -= edge.weight * edge.rise;
            inverseDegree[edge.to] += edge.weight;
            inverseDegree[edge.from] += edge.weight;
        }
        Arrays.setAll(inverseDegree, node -> inverseDegree[node] > 0 ? 1 / inverseDegree[node] : 0);
        double[] value = new double[nodes];
        double[] scaled = new double[nodes];
        RowOps.multiply(scaled, inverseDegree, residual, nodes);
        double[] direction = scaled.clone();
        double size = Vectors.dot(residual, scaled);
        double goal = TOLERANCE * TOLERANCE * size;
        for (int step = 0; step < 10 * nodes && size > goal; step++) {
            double[] image = laplacian(direction);
            double length = size / Vectors.dot(direction, image);
            RowOps.addScaled(value, length, direction, 0, nodes);
            RowOps.addScaled(residual, -length, image, 0, nodes);
            RowOps.multiply(scaled, inverseDegree, residual, nodes);
            double before = size;
            size = Vectors.dot(residual, scaled);
            direction = Vectors.plus(scaled, size / before, direction);
        }
        return value;
    }

    private double[] laplacian(double[] value) {
        double[] image = new double[value.length];
        for (Edge edge : edges) {
            double flux = edge.weight * (value[edge.to] - value[edge.from]);
            image[edge.to] += flux;
            image[edge.from] -= flux;
        }
        return image;
    }
}
