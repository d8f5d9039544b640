package org.pathline.field;

/** Finds which of a patch's centres some points are, by hashing the first coordinate. */
final class SamePlaces {
    private static final long SPREAD = 0x9E3779B97F4A7C15L;

    private SamePlaces() {}

    /** For each point, the last centre from a first one on that lies exactly there; or else -1. */
    static int[] among(double[][] centres, int first, double[][] points) {
        int count = centres[0].length;
        int bits = Integer.SIZE + 1 - Integer.numberOfLeadingZeros(count);
        // Chains of the centres that share a slot. They count from 1, so that 0 ends a chain.
        int[] latest = new int[1 << bits];
        int[] earlier = new int[count];
        for (int n = first; n < count; n++) {
            int slot = slot(centres[0][n], bits);
            earlier[n] = latest[slot];
            latest[slot] = n + 1;
        }
        int[] found = new int[points[0].length];
        for (int point = 0; point < found.length; point++) {
            int n = latest[slot(points[0][point], bits)] - 1;
            while (n >= 0 && !coincide(centres, n, points, point)) {
                n = earlier[n] - 1;
            }
            found[point] = n;
        }
        return found;
    }

    /** Adding 0 turns -0 into 0. */
    private static int slot(double x, int bits) {
        return (int) ((Double.doubleToRawLongBits(x + 0.0) * SPREAD) >>> (Long.SIZE - bits));
    }

    private static boolean coincide(double[][] centres, int n, double[][] points, int point) {
        int last = points.length - 1;
        return centres[0][n] == points[0][point]
                && centres[1][n] == points[1][point]
                && centres[last][n] == points[last][point];
    }
}
