package org.pathline.numerics;

import java.util.Arrays;

/** Numbers triples from 0 in the order in which they are first met. A map of boxed keys is several times slower. */
public final class KeyNumbers {
    private static final long SPREAD = 0x9E3779B97F4A7C15L;

    private long[] keys;
    // One more than the number of the key that is in each slot.
    private int[] slots;
    private int size;

    /** Starts small and grows, so that few keys stay in the cache however often they are met. */
    public KeyNumbers() {
        this(16);
    }

    /** Takes how many keys it is likely to meet. */
    public KeyNumbers(int expected) {
        keys = new long[3 * Math.max(1, expected)];
        slots = new int[4 * Integer.highestOneBit(expected + 1)];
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
        if (3 * size == keys.length) {
            grow();
        }
        int slot = slotOf(a, b, c);
        if (slots[slot] == 0) {
            keys[3 * size] = a;
            keys[3 * size + 1] = b;
            keys[3 * size + 2] = c;
            slots[slot] = ++size;
        }
        return slots[slot] - 1;
    }

    /** The number of a key that it has met; or else -1. */
    public int find(long a, long b, long c) {
        return slots[slotOf(a, b, c)] - 1;
    }

    /** The slot that holds a key, or the free one that would. */
    private int slotOf(long a, long b, long c) {
        long hash = (Long.rotateLeft((Long.rotateLeft(a * SPREAD, 31) + b) * SPREAD, 31) + c) * SPREAD;
        int slot = (int) (hash >>> (Long.SIZE - Integer.numberOfTrailingZeros(slots.length)));
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int at = 3 * (slots[slot] - 1);
            if (keys[at] == a && keys[at + 1] == b && keys[at + 2] == c) {
                break;
            }
        }
        return slot;
    }

    private void grow() {
        int count = size;
        keys = Arrays.copyOf(keys, 2 * keys.length);
        slots = new int[2 * slots.length];
        size = 0;
        for (int at = 0; at < 3 * count; at += 3) {
            of(keys[at], keys[at + 1], keys[at + 2]);
        }
    }
}
