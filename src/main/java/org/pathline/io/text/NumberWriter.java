package org.pathline.io.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Builds ASCII text with many numbers. The JDK's own formatting would take longer than the fit that made them. */
public final class NumberWriter {
    private static final int MOST_DIGITS = 15;
    private static final double[] POWERS = IntStream.rangeClosed(-300, 300)
            .mapToDouble(k -> Double.parseDouble("1e" + k))
            .toArray();

    private static final byte[] FOUR_DIGITS = fourDigits();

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
        int exponent = (int) Math.floor(Math.getExponent(magnitude) * 0.3010299956639812);
        exponent += magnitude >= power(exponent + 1) ? 1 : 0;
        long mantissa = Math.round(magnitude * power(digits - 1 - exponent));
        if (mantissa >= (long) power(digits)) {
            mantissa /= 10;
            exponent++;
        }
        // Signs are random, so a branch on them would be mispredicted half the time.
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
        reserve(MOST_DIGITS + 6);
        // All the digits go one place to the right, and those before the point then move back.
        long rest = mantissa;
        int end = size + count + 1;
        for (; end - size > 4; end -= 4) {
            long higher = rest / 10_000;
            System.arraycopy(FOUR_DIGITS, 4 * (int) (rest - 10_000 * higher), bytes, end - 4, 4);
            rest = higher;
        }
        for (int at = 4 * (int) rest + 3; end > size + 1; at--) {
            bytes[--end] = FOUR_DIGITS[at];
        }
        for (int i = size; i < size + beforePoint; i++) {
            bytes[i] = bytes[i + 1];
        }
        bytes[size + beforePoint] = '.';
        size += count + 1;
        return this;
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length + more);
        }
    }

    private static byte[] fourDigits() {
        byte[] digits = new byte[4 * 10_000];
        for (int number = 0; number < 10_000; number++) {
            int rest = number;
            for (int place = 3; place >= 0; place--, rest /= 10) {
                digits[4 * number + place] = (byte) ('0' + rest % 10);
            }
        }
        return digits;
    }

    private static double power(int exponent) {
        return POWERS[exponent + 300];
    }
}
