package org.pathline.field;

/** The key of a lattice node or cell; k is 0 in the plane. */
record LatticeIndex(long i, long j, long k) {
    static LatticeIndex of(long[] index) {
        return new LatticeIndex(index[0], index[1], index[2]);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof LatticeIndex index && i == index.i && j == index.j && k == index.k;
    }

    @Override
    public int hashCode() {
        // A record's own hash sends neighbouring rows of a lattice to the same buckets.
        return Long.hashCode(i * 73_856_093 + j * 19_349_663 + k * 83_492_791);
    }
}
