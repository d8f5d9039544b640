package org.pathline.numerics;

import java.util.Arrays;

/** Numbers triples from 0 in the order in which they are first met. A map of boxed keys is several times slower. */
public final class KeyNumbers {
    private static final long SPREAD = 0x9E3779B97F4A7C15L;

    private final long[] keys;
    // One more than the number of the key that is in each slot.
    private final int[] slots;
    private int size;

    /** Takes the most keys that it will meet. */
    public KeyNumbers(int most) {
        keys = new long[3 * most];
        slots = new int[4 * Integer.highestOneBit(most + 1)];
    }

    public int size() {
        return size;
    }

    /** For each number that it has given out, the rows of a column that hold it. */
    public int[][] members(int[] numbers) {
        return members(numbers, size);
    }

    /** The same for numbers below a size, whatever gave them. */
    public static int[][] members(int[] numbers, int size) {
        int[] left = new int[size];
        for (int number : numbers) {
            left[number]++;
        }
        int[][] members = new int[size][];
        Arrays.setAll(members, number -> new int[left[number]]);
        for (int row = numbers.length - 1; row >= 0; row--) {
            members[numbers[row]][--left[numbers[row]]] = row;
        }
        return members;
    }

    public int of(long a, long b, long c) {
        long hash = (Long.rotateLeft((Long.rotateLeft(a * SPREAD, 31) + b) * SPREAD, 31) + c) * SPREAD;
        int slot = (int) (hash >>> (Long.SIZE - Integer.numberOfTrailingZeros(slots.length)));
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int at = 3 * (slots[slot] - 1);
            if (keys[at] == a && keys[at + 1] == b && keys[at + 2] == c) {
                return slots[slot] - 1;
            }
        }
        keys[3 * size] = a;
        keys[3 * size + 1] = b;
        keys[3 * size + 2] = c;
        slots[slot] = ++size;
        return size - 1;
    }
}
