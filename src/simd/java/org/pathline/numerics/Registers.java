package org.pathline.numerics;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vectors of all these loops: eight doubles with AVX-512, and otherwise four. */
public final class Registers {
    // The property lets the tests run both widths on any processor.
    public static final int LANES =
            Integer.getInteger("pathline.test.lanes", DoubleVector.SPECIES_PREFERRED.length()) >= 8 ? 8 : 4;

    public static final VectorSpecies<Double> SPECIES =
            LANES == 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_256;

    private Registers() {}
}
