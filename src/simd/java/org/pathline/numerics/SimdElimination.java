package org.pathline.numerics;

import static jdk.incubator.vector.DoubleVector.zero;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Solves one strip of columns at a time, tile by tile from the top down. */
public final class SimdElimination implements Elimination {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_512;
    private static final int LANES = SPECIES.length();
    private static final int TILE = Strips.TILE;
    private static final int STRIP = Strips.WIDTH;

    @Override
    public boolean factor(double[][] rows, int size, int width) {
        clearSlack(rows, size, width);
        Strips strips = new Strips(size, width);
        for (int j = 0; j < width; j += STRIP) {
            for (int i = 0; i < Math.min(size, j + STRIP); i += TILE) {
                strips.eliminate(rows, i, j, 0);
                strips.finish(rows, i, j, true);
            }
        }
        return strips.isDefinite();
    }

    @Override
    public void substitute(double[][] factor, double[][] sides, int size, int width) {
        clearSlack(sides, size, width);
        Strips strips = Strips.of(factor, 0, size);
        for (int j = 0; j < width; j += STRIP) {
            for (int i = 0; i < size; i += TILE) {
                strips.eliminate(sides, i, j, 0);
                strips.finish(sides, i, j, false);
            }
        }
    }

    @Override
    public void invert(double[][] factor, int offset, double[][] inverse, int size) {
        for (int i = 0; i < size; i++) {
            Arrays.fill(inverse[i], 0, i + STRIP, 0);
            inverse[i][i] = 1;
        }
        Strips strips = Strips.of(factor, offset, size);
        for (int j = 0; j < size; j += STRIP) {
            for (int i = j; i < size; i += TILE) {
                strips.eliminate(inverse, i, j, j);
                strips.finish(inverse, i, j, false);
            }
        }
    }

    /** What one solution leaves there would shrink with each next one, and subnormal numbers are slow. */
    private static void clearSlack(double[][] rows, int size, int width) {
        for (int i = 0; i < size; i++) {
            zero(SPECIES).intoArray(rows[i], width);
            zero(SPECIES).intoArray(rows[i], width + LANES);
        }
    }
}
