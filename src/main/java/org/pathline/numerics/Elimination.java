package org.pathline.numerics;

/**
 * The cubic loops of {@link Cholesky}. Each entry takes its earlier rows in ascending order, by one fused multiply-add
 * for each, so the way in which they are blocked changes no bit.
 */
interface Elimination {
    boolean factor(double[][] rows, int size, int width);

    void substitute(double[][] factor, double[][] sides, int size, int width);

    /** Takes the block of this size that starts at the offset. */
    void invert(double[][] factor, int offset, double[][] inverse, int size);
}
