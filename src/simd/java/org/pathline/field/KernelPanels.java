package org.pathline.field;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import org.pathline.numerics.DefiniteSystem;
import org.pathline.numerics.PanelSystem;
import org.pathline.numerics.Room;

/**
 * Writes the covariance of some points into a {@link PanelSystem}. The components of eight points make one panel for
 * each dimension, and these share their roots and divisions.
 */
final class KernelPanels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_512;
    private static final int LANES = SPECIES.length();
    private static final Room ROOM = new Room();
    private static final Lanes[][] PANELS = {{}, {}, Lanes.of(2), Lanes.of(3)};

    private final int dimensions;
    private final int count;
    private final KernelProfile profile;
    private final double definiteShift;
    private final double[][] p = new double[3][];
    // For each centre in turn, a vector each of A and B at the eight points in hand.
    private final double[] coefficients;

    /** For each column of a panel: which of the eight points it belongs to, and 1 under its own component. */
    private record Lanes(VectorShuffle<Double> point, double[][] isComponent) {
        static Lanes[] of(int dimensions) {
            return IntStream.range(0, dimensions)
                    .mapToObj(panel -> of(dimensions, panel * LANES))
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
        for (int axis = 0; axis < 3; axis++) {
            p[axis] = axis < dimensions ? Arrays.copyOf(points[axis], count + LANES) : new double[count + LANES];
        }
        coefficients = ROOM.get(Room.ALIGNED + 2 * LANES * count);
    }

    DefiniteSystem covariance(int sides) {
        PanelSystem system = new PanelSystem(dimensions * count, sides);
        for (int first = 0; first < count; first += LANES) {
            findCoefficients(first);
            for (int panel = 0; panel < dimensions; panel++) {
                int column = dimensions * first + LANES * panel;
                if (column < dimensions * count) {
                    write(first, PANELS[dimensions][panel], system.values(), column);
                }
            }
        }
        return system;
    }

    private void findCoefficients(int first) {
        double scale = 1 / profile.isotropic().squaredLength();
        int whole = profile.wholePower();
        DoubleVector x = fromArray(SPECIES, p[0], first);
        DoubleVector y = fromArray(SPECIES, p[1], first);
        DoubleVector z = fromArray(SPECIES, p[2], first);
        DoubleVector atOrigin = z.fma(z, y.fma(y, x.mul(x))).mul(scale).add(1.0);
        DoubleVector a0 = broadcast(SPECIES, profile.isotropic().c0());
        DoubleVector a1 = broadcast(SPECIES, profile.isotropic().c1());
        DoubleVector b0 = broadcast(SPECIES, profile.radial().c0());
        DoubleVector shift = broadcast(SPECIES, definiteShift);
        for (int n = 0, end = Math.min(count, first + LANES); n < end; n++) {
            double cx = p[0][n];
            double cy = p[1][n];
            double cz = p[2][n];
            DoubleVector q = atOrigin.add(scale * (cx * cx + cy * cy + cz * cz));
            q = x.fma(broadcast(SPECIES, -2 * scale * cx), q);
            q = y.fma(broadcast(SPECIES, -2 * scale * cy), q);
            q = z.fma(broadcast(SPECIES, -2 * scale * cz), q);
            DoubleVector product = broadcast(SPECIES, 1.0);
            if (whole >= 8) {
                DoubleVector second = q.mul(q);
                DoubleVector fourth = second.mul(second);
                product = fourth.mul(fourth);
            }
            for (int k = whole >= 8 ? 8 : 0; k < whole; k++) {
                product = product.mul(q);
            }
            DoubleVector power = broadcast(SPECIES, 1.0).div(q.sqrt().mul(product));
            power.fma(a1.fma(q, a0), shift).intoArray(coefficients, Room.ALIGNED + 2 * LANES * n);
            b0.mul(power).intoArray(coefficients, Room.ALIGNED + 2 * LANES * n + LANES);
        }
    }

    /** Rows that overhang the panel, as the third of planar data does, fall on rows that are written later. */
    private void write(int first, Lanes lanes, double[] u, int column) {
        VectorShuffle<Double> point = lanes.point;
        DoubleVector x = fromArray(SPECIES, p[0], first).rearrange(point);
        DoubleVector y = fromArray(SPECIES, p[1], first).rearrange(point);
        DoubleVector z = fromArray(SPECIES, p[2], first).rearrange(point);
        DoubleVector isX = fromArray(SPECIES, lanes.isComponent[0], 0);
        DoubleVector isY = fromArray(SPECIES, lanes.isComponent[1], 0);
        DoubleVector isZ = fromArray(SPECIES, lanes.isComponent[2], 0);
        int end = Math.min(count, (column + LANES - 1) / dimensions + 1);
        for (int n = 0, at = PanelSystem.panel(column); n < end; n++, at += LANES * dimensions) {
            int known = Room.ALIGNED + 2 * LANES * n;
            DoubleVector dx = x.sub(p[0][n]);
            DoubleVector dy = y.sub(p[1][n]);
            DoubleVector dz = z.sub(p[2][n]);
            DoubleVector a = fromArray(SPECIES, coefficients, known).rearrange(point);
            DoubleVector b = fromArray(SPECIES, coefficients, known + LANES)
                    .rearrange(point)
                    .mul(dz.fma(isZ, dy.fma(isY, dx.mul(isX))));
            a.fma(isX, b.mul(dx)).intoArray(u, at);
            a.fma(isY, b.mul(dy)).intoArray(u, at + LANES);
            a.fma(isZ, b.mul(dz)).intoArray(u, at + 2 * LANES);
        }
    }
}
