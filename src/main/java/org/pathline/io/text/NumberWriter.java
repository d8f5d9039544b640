package org.pathline.io.text;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Builds ASCII text with many numbers. The JDK's own formatting would take longer than the fit that made them. */
public final class NumberWriter {
    private static final int MOST_DIGITS = 15;
    // To the base 10, times 2^18.
    private static final int LOG_OF_TWO = 78_913;
    private static final double[] POWERS = IntStream.rangeClosed(-300, 300)
            .mapToDouble(k -> Double.parseDouble("1e" + k))
            .toArray();

    private static final int[] FOUR_DIGITS = fourDigits();
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[] bytes;
    private int size;

    public NumberWriter() {
        this(1 << 12);
    }

    /** Takes the number of characters that it is likely to hold. */
    public NumberWriter(int capacity) {
        bytes = new byte[capacity];
    }

    public NumberWriter append(char c) {
        reserve(1);
        bytes[size++] = (byte) c;
        return this;
    }

    public NumberWriter append(String ascii) {
        for (int i = 0; i < ascii.length(); i++) {
            append(ascii.charAt(i));
        }
        return this;
    }

    /** Writes so many significant digits, from 2 to 15, with an exponent only if the number is very large or small. */
    public NumberWriter append(double value, int digits) {
        double magnitude = Math.abs(value);
        if (!(magnitude > 1e-280 && magnitude < 1e280)) {
            return append(Double.toString(value));
        }
        int exponent = (Math.getExponent(magnitude) * LOG_OF_TWO) >> 18;
        // Signs and sizes are random, so a branch on them would often be mispredicted.
        exponent += (int) (~Double.doubleToRawLongBits(magnitude - power(exponent + 1)) >>> 63);
        long mantissa = (long) (magnitude * power(digits - 1 - exponent) + 0.5);
        if (mantissa >= (long) power(digits)) {
            mantissa /= 10;
            exponent++;
        }
        append('-');
        size -= (int) (~Double.doubleToRawLongBits(value) >>> 63);
        if (exponent < -4 || exponent >= digits - 1) {
            return appendDigits(mantissa, digits, 1).append('e').append(Integer.toString(exponent));
        }
        return exponent < 0
                ? appendDigits(mantissa, digits - exponent, 1)
                : appendDigits(mantissa, digits, exponent + 1);
    }

    public void writeTo(OutputStream out) throws IOException {
        out.write(bytes, 0, size);
    }

    @Override
    public String toString() {
        return new String(bytes, 0, size, StandardCharsets.US_ASCII);
    }

    private NumberWriter appendDigits(long mantissa, int count, int beforePoint) {
        reserve(MOST_DIGITS + 6 + Long.BYTES);
        // All the digits go one place to the right, and those before the point then move back.
        int rest = Math.min(count, 2 * Long.BYTES);
        int at = size + 1 + count - rest;
        EIGHT_BYTES.set(bytes, size + 1, eightDigits(0));
        long high = mantissa / 100_000_000;
        if (rest > Long.BYTES) {
            EIGHT_BYTES.set(bytes, at, eightDigits((int) high) >>> (Byte.SIZE * (2 * Long.BYTES - rest)));
            at += rest - Long.BYTES;
        }
        EIGHT_BYTES.set(
                bytes,
                at,
                eightDigits((int) (mantissa - 100_000_000 * high)) >>> (Byte.SIZE * Math.max(0, Long.BYTES - rest)));
        for (int i = size; i < size + beforePoint; i++) {
            bytes[i] = bytes[i + 1];
        }
        bytes[size + beforePoint] = '.';
        size += count + 1;
        return this;
    }

    /** With the first digit in the lowest byte. */
    private static long eightDigits(int number) {
        int high = number / 10_000;
        return FOUR_DIGITS[high] | ((long) FOUR_DIGITS[number - 10_000 * high] << Integer.SIZE);
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length + more);
        }
    }

    private static int[] fourDigits() {
        int[] digits = new int[10_000];
        for (int number = 0; number < digits.length; number++) {
            for (int place = 0, rest = number; place < 4; place++, rest /= 10) {
                digits[number] = (digits[number] << Byte.SIZE) | ('0' + rest % 10);
            }
        }
        return digits;
    }

    private static double power(int exponent) {
        return POWERS[exponent + 300];
    }
}
