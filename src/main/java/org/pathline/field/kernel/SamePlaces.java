package org.pathline.field.kernel;

import org.pathline.field.Precision;
import org.pathline.numerics.KeyNumbers;

/** Finds which of a patch's centres some points are. */
final class SamePlaces {
    private SamePlaces() {}

    /**
     * For each point, the last centre from a first one on that lies there, as far as a saved one can tell; or else -1.
     */
    static int[] among(double[][] centres, int first, double[][] points) {
        int last = points.length - 1;
        int[] centreOf = new int[centres[0].length - first];
        KeyNumbers places = new KeyNumbers(centreOf.length);
        for (int n = first; n < centres[0].length; n++) {
            centreOf[places.of(bits(centres[0][n]), bits(centres[1][n]), bits(centres[last][n]))] = n;
        }
        int[] found = new int[points[0].length];
        for (int n = 0; n < found.length; n++) {
            int place = places.find(bits(points[0][n]), bits(points[1][n]), bits(points[last][n]));
            found[n] = place < 0 ? -1 : centreOf[place];
        }
        return found;
    }

    /** Adding 0 turns -0 into 0. */
    private static long bits(double x) {
        return Double.doubleToRawLongBits(Precision.cut(x, Precision.SINGLE) + 0.0);
    }
}
