package org.pathline.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.ConjugateGradient;
import org.hipparchus.linear.RealLinearOperator;
import org.hipparchus.linear.RealVector;

/** Values on the nodes of a graph whose differences best match those given on its edges. */
public final class GraphPotential {
    private static final double TOLERANCE = 1e-10;

    // Exact arithmetic would need one. A strip of nodes with very unequal weights needs dozens.
    private static final int MOST_STEPS_A_NODE = 1000;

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

    /** Conjugate gradients on the graph's Laplacian. Each component keeps a free constant. */
    public double[] solve() {
        return solve(TOLERANCE);
    }

    /** The same, until the residual has fallen to some share. */
    public double[] solve(double tolerance) {
        int nodes = parent.length;
        double[] inflow = new double[nodes];
        double[] scale = new double[nodes];
        for (Edge edge : edges) {
            inflow[edge.to] += edge.weight * edge.rise;
            inflow[edge.from] -= edge.weight * edge.rise;
            scale[edge.to] += edge.weight;
            scale[edge.from] += edge.weight;
        }
        Arrays.setAll(scale, node -> scale[node] > 0 ? 1 / Math.sqrt(scale[node]) : 0);
        NormalisedLaplacian laplacian = new NormalisedLaplacian(edges, new ArrayRealVector(scale, false));
        return new ConjugateGradient(
                        (int) Math.min(Integer.MAX_VALUE, MOST_STEPS_A_NODE * (nodes + 1L)), tolerance, false)
                .solve(laplacian, laplacian.scale.ebeMultiply(new ArrayRealVector(inflow, false)))
                .ebeMultiply(laplacian.scale)
                .toArray();
    }

    /** Scaled to a unit diagonal, so that the tolerance holds for weakly connected nodes too. */
    private record NormalisedLaplacian(List<Edge> edges, RealVector scale) implements RealLinearOperator {
        @Override
        public int getRowDimension() {
            return scale.getDimension();
        }

        @Override
        public int getColumnDimension() {
            return scale.getDimension();
        }

        @Override
        public RealVector operate(RealVector scaled) {
            double[] value = scaled.ebeMultiply(scale).toArray();
            double[] image = new double[value.length];
            for (Edge edge : edges) {
                double flux = edge.weight * (value[edge.to] - value[edge.from]);
                image[edge.to] += flux;
                image[edge.from] -= flux;
            }
            return new ArrayRealVector(image, false).ebeMultiply(scale);
        }
    }
}
