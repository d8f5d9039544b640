package org.pathline.numerics;

import org.pathline.runtime.MemoryBudget;

/** An array for each thread, which is used over and over and so stays in the cache. */
public final class ThreadBuffer {
    /** Vectors from this index on fill whole cache lines, as a rule. Others cost a third more. */
    public static final int ALIGNED = 6;

    private final ThreadLocal<double[]> own = ThreadLocal.withInitial(() -> new double[firstLength()]);

    /** At least so long, and holding whatever its last use left. */
    public double[] get(int length) {
        if (own.get().length < length) {
            own.set(new double[length + length / 4]);
        }
        return own.get();
    }

    /**
     * G1 starts an array of half a region at a region's start, so only its header of two values precedes it in a line.
     * Where the cores are many for the heap, the arrays are no longer than need be.
     */
    private static int firstLength() {
        long heap = MemoryBudget.ofHeap().heapBytes();
        long halfARegion = Math.min(1 << 24, Math.max(1 << 19, heap / 2048));
        boolean affordable = 32 * halfARegion * Runtime.getRuntime().availableProcessors() <= heap;
        return affordable ? (int) (halfARegion / Double.BYTES) : 0;
    }
}
