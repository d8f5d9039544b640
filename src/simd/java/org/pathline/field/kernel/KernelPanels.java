package org.pathline.field.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.pathline.numerics.PanelSystem.WIDE;
import static org.pathline.numerics.Registers.LANES;
import static org.pathline.numerics.Registers.SPECIES;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;
import org.pathline.numerics.DefiniteSystem;
import org.pathline.numerics.PanelSystem;

/**
 * Writes the covariance of some points into a {@link PanelSystem}. The components of a vector of points make one
 * vector of columns for each dimension, and these share their roots and divisions.
 */
final class KernelPanels {
    private static final Lanes[][] COLUMNS = {{}, {}, Lanes.of(2), Lanes.of(3)};

    private final int dimensions;
    private final int count;
    private final KernelProfile profile;
    private final double definiteShift;
    // The points under the kernel's stretch S, and as they are.
    private final double[][] shrunk;
    private final double[][] p;
    // Each row of S^-2, repeated as the components are in three vectors of columns.
    private final double[][] growth = new double[3][3 * LANES];

    /** For each column of a vector: which of the points it belongs to, and 1 under its own component. */
    private record Lanes(VectorShuffle<Double> point, double[][] isComponent) {
        static Lanes[] of(int dimensions) {
            return IntStream.range(0, dimensions)
                    .mapToObj(vector -> of(dimensions, vector * LANES))
                    .toArray(Lanes[]::new);
        }

        static Lanes of(int dimensions, int first) {
            double[][] isComponent = new double[3][LANES];
            for (int lane = 0; lane < LANES; lane++) {
                isComponent[(first + lane) % dimensions][lane] = 1;
            }
            return new Lanes(VectorShuffle.fromOp(SPECIES, lane -> (first + lane) / dimensions), isComponent);
        }
    }

    KernelPanels(FlowKernel kernel, double[][] points) {
        dimensions = points.length;
        count = points[0].length;
        profile = KernelProfile.of(kernel, dimensions);
        definiteShift = kernel.definiteShift(dimensions);
        shrunk = padded(kernel.stretch().shrunk(points));
        p = padded(points);
        double[][] squared = kernel.stretch().squaredGrowth();
        for (int axis = 0; axis < 3; axis++) {
            for (int column = 0; column < 3 * LANES; column += dimensions) {
                System.arraycopy(squared[axis], 0, growth[axis], column, dimensions);
            }
        }
    }

    private double[][] padded(double[][] points) {
        double[][] padded = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            padded[axis] = axis < dimensions ? Arrays.copyOf(points[axis], count + LANES) : new double[count + LANES];
        }
        return padded;
    }

    DefiniteSystem covariance(int sides) {
        PanelSystem system = new PanelSystem(dimensions * count, sides);
        for (int first = 0; first < count; first += LANES) {
            findPowers(first, system.values(), system.scratch());
            for (int vector = 0; vector < dimensions; vector++) {
                int column = dimensions * first + LANES * vector;
                if (column < dimensions * count) {
                    write(first, vector, system.values(), system.scratch(), column);
                }
            }
        }
        return system;
    }

    /** Leaves a vector of q at some points for each centre in turn, and after those their powers. */
    private void findPowers(int first, double[] u, int scratch) {
        double scale = 1 / profile.isotropic().squaredLength();
        int end = Math.min(count, first + WIDE);
        DoubleVector x = fromArray(SPECIES, shrunk[0], first);
        DoubleVector y = fromArray(SPECIES, shrunk[1], first);
        DoubleVector z = fromArray(SPECIES, shrunk[2], first);
        DoubleVector atOrigin = z.fma(z, y.fma(y, x.mul(x))).mul(scale).add(1.0);
        for (int n = 0; n < end; n++) {
            double cx = shrunk[0][n];
            double cy = shrunk[1][n];
            double cz = shrunk[2][n];
            DoubleVector q = atOrigin.add(scale * (cx * cx + cy * cy + cz * cz));
            q = x.fma(broadcast(SPECIES, -2 * scale * cx), q);
            q = y.fma(broadcast(SPECIES, -2 * scale * cy), q);
            q = z.fma(broadcast(SPECIES, -2 * scale * cz), q);
            q.intoArray(u, scratch + LANES * n);
            q.intoArray(u, scratch + LANES * (count + n));
        }
        profile.raise(u, scratch + LANES * count, scratch + LANES * (count + end));
    }

    /** Rows that overhang the panel, as the third of planar data does, fall on rows that are written later. */
    private void write(int first, int vector, double[] u, int scratch, int column) {
        Lanes lanes = COLUMNS[dimensions][vector];
        VectorShuffle<Double> point = lanes.point;
        DoubleVector x = fromArray(SPECIES, p[0], first).rearrange(point);
        DoubleVector y = fromArray(SPECIES, p[1], first).rearrange(point);
        DoubleVector z = fromArray(SPECIES, p[2], first).rearrange(point);
        DoubleVector isX = fromArray(SPECIES, lanes.isComponent[0], 0);
        DoubleVector isY = fromArray(SPECIES, lanes.isComponent[1], 0);
        DoubleVector isZ = fromArray(SPECIES, lanes.isComponent[2], 0);
        DoubleVector ofX = fromArray(SPECIES, growth[0], LANES * vector);
        DoubleVector ofY = fromArray(SPECIES, growth[1], LANES * vector);
        DoubleVector ofZ = fromArray(SPECIES, growth[2], LANES * vector);
        DoubleVector a0 = broadcast(SPECIES, profile.isotropic().c0());
        DoubleVector a1 = broadcast(SPECIES, profile.isotropic().c1());
        DoubleVector b0 = broadcast(SPECIES, profile.radial().c0());
        DoubleVector shift = broadcast(SPECIES, definiteShift);
        int end = Math.min(count, (column | (WIDE - 1)) / dimensions + 1);
        for (int n = 0, at = PanelSystem.panel(column) + column % WIDE; n < end; n++, at += WIDE * dimensions) {
            DoubleVector dx = x.sub(p[0][n]);
            DoubleVector dy = y.sub(p[1][n]);
            DoubleVector dz = z.sub(p[2][n]);
            DoubleVector q = fromArray(SPECIES, u, scratch + LANES * n).rearrange(point);
            DoubleVector power =
                    fromArray(SPECIES, u, scratch + LANES * (count + n)).rearrange(point);
            DoubleVector a = power.fma(a1.fma(q, a0), shift);
            DoubleVector b = b0.mul(power).mul(dz.fma(isZ, dy.fma(isY, dx.mul(isX))));
            a.fma(ofX, b.mul(dx)).intoArray(u, at);
            a.fma(ofY, b.mul(dy)).intoArray(u, at + WIDE);
            a.fma(ofZ, b.mul(dz)).intoArray(u, at + 2 * WIDE);
        }
    }
}
