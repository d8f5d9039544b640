package org.pathline.numerics;

/** An array for each thread, which is used over and over and so stays in the cache. */
public final class Room {
    private final ThreadLocal<double[]> own = ThreadLocal.withInitial(() -> new double[0]);

    /** At least so long, and holding whatever its last use left. */
    public double[] get(int length) {
        if (own.get().length < length) {
            own.set(new double[length + length / 4]);
        }
        return own.get();
    }
}
