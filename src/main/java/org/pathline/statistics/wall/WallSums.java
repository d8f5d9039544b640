package org.pathline.statistics.wall;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.util.FastMath;
import org.pathline.geometry.Foot;
import org.pathline.numerics.Vectors;

/** Sums of the links nearest to one wall, in thin cells of their distance from it, block by block. */
public final class WallSums {
    // The places of the sums: the vectors have three components, and the matrix nine.
    static final int COUNT = 0;
    static final int DISTANCE = 1;
    static final int VELOCITY = 2;
    static final int FLUCTUATION = 5;
    static final int FLUX = 8;
    static final int NORMAL_STRESS = 11;
    static final int STRESS = 12;
    // Then each group of tracks has its own count, distance and velocity.
    static final int BY_TRACK = 21;
    static final int GROUPS = 16;
    static final int SUMS_A_GROUP = VELOCITY + 3;
    static final int SUMS = BY_TRACK + GROUPS * SUMS_A_GROUP;
    static final int CELLS = 2048;

    // The cells are thinnest within this share of the reach from the wall.
    private static final double FINE = 1.0 / 64;
    private static final double SPAN = FastMath.asinh(1 / FINE);

    // Indexed [block][cell][sum]. A cell is made by its first link.
    final double[][][] sums;

    private final double reach;

    /** Takes the greatest distance on either side that matters. Different blocks may be filled side by side. */
    public WallSums(int blocks, double reach) {
        this.reach = reach;
        sums = new double[blocks][CELLS][];
    }

    /**
     * Adds one link.
     *
     * @param velocity relative to the wall
     * @param products of its fluctuation, as a matrix
     */
    public void add(int block, long track, Foot foot, double[] velocity, double[] fluctuation, double[][] products) {
        int cell = (int) Math.floor(CELLS * (1 + FastMath.asinh(foot.distance() / reach / FINE) / SPAN) / 2);
        if (cell < 0 || cell >= CELLS) {
            return;
        }
        if (sums[block][cell] == null) {
            sums[block][cell] = new double[SUMS];
        }
        double[] own = sums[block][cell];
        double[] normal = foot.normal();
        double towards = Vectors.dot(velocity, normal);
        double[] flux = new double[normal.length];
        Arrays.setAll(flux, axis -> Vectors.dot(products[axis], normal));
        double normalStress = Vectors.dot(flux, normal);
        int group = BY_TRACK + SUMS_A_GROUP * new SplittableRandom(track).nextInt(GROUPS);
        for (int from : new int[] {0, group}) {
            own[from + COUNT]++;
            own[from + DISTANCE] += foot.distance();
            for (int axis = 0; axis < normal.length; axis++) {
                own[from + VELOCITY + axis] += velocity[axis] - towards * normal[axis];
            }
        }
        own[NORMAL_STRESS] += normalStress;
        for (int axis = 0; axis < normal.length; axis++) {
            own[FLUCTUATION + axis] += fluctuation[axis];
            own[FLUX + axis] += flux[axis] - normalStress * normal[axis];
            for (int other = 0; other < normal.length; other++) {
                own[STRESS + 3 * axis + other] += products[axis][other];
            }
        }
    }
}
