package org.pathline.numerics;

/** An array for each thread, which is used over and over and so stays in the cache. */
public final class Room {
    /** Vectors from this index on fill whole cache lines, as a rule. Others cost a third more. */
    public static final int ALIGNED = 6;

    // G1 gives an array of half a region its own regions, so only its header of two values precedes it in a line.
    private static final int HALF_A_REGION =
            (int) Math.min(1 << 24, Math.max(1 << 19, Runtime.getRuntime().maxMemory() / 2048)) / Double.BYTES;

    private final ThreadLocal<double[]> own = ThreadLocal.withInitial(() -> new double[HALF_A_REGION]);

    /** At least so long, and holding whatever its last use left. */
    public double[] get(int length) {
        if (own.get().length < length) {
            own.set(new double[length + length / 4]);
        }
        return own.get();
    }
}
