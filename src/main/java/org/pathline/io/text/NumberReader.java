package org.pathline.io.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the numbers of one file, which may have a decimal point or a decimal comma, but not both. */
public final class NumberReader {
    private static final Set<String> MISSING = Set.of(
            "",
            "nan",
            "-nan",
            "na",
            "n/a",
            "#n/a",
            "<na>",
            "null",
            "none",
            "inf",
            "-inf",
            "+inf",
            "infinity",
            "-infinity",
            "-nan(ind)",
            "1.#qnan",
            "-1.#ind",
            "#div/0!",
            "#value!",
            "#num!",
            "-");
    private static final Pattern GROUPED_POINT = Pattern.compile("[-+]?\\d{1,3}(,\\d{3})+\\.\\d*");
    private static final Pattern GROUPED_COMMA = Pattern.compile("[-+]?\\d{1,3}(\\.\\d{3})+,\\d*");
    private static final Pattern THOUSANDS = Pattern.compile("(?<=\\d)[\u00A0\u202F' ](?=\\d{3})");
    private static final Pattern FORTRAN = Pattern.compile("(\\.\\d*)[dD]");
    private static final int LONGEST = 100;
    private static final double LARGEST = 1e100;
    // Doubles hold every whole number up to here.
    private static final double LARGEST_WHOLE = 0x1p53;

    private final TextFile file;
    private char decimalMark;

    public NumberReader(TextFile file) {
        this.file = file;
    }

    public static boolean isMissing(String cell) {
        return cell.length() < 10 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    public static boolean isNumber(String cell) {
        return !Double.isNaN(parse(plain(cell)));
    }

    /** NaN for a cell that marks a missing value; anything else that is no number is an error. */
    public double number(String cell, String name) {
        double value = parse(cell);
        char mark = cell.indexOf('.') >= 0 ? '.' : 0;
        if (Double.isNaN(value)) {
            if (isMissing(cell)) {
                return Double.NaN;
            }
            value = parse(plain(cell));
            mark = cell.lastIndexOf(',') > cell.lastIndexOf('.') ? ',' : mark;
        }
        if (!(Math.abs(value) < LARGEST)) {
            throw file.error(name + " is " + TextFile.quote(cell)
                    + (Double.isNaN(value) ? ", which is not a number" : ", which is too large")
                    + (cell.matches(".*\\d:\\d\\d.*")
                            ? ". Clock times are not read: give frame numbers and --dt"
                            : ""));
        }
        if (mark != 0 && decimalMark != 0 && mark != decimalMark) {
            throw file.error(name + " is " + TextFile.quote(cell) + ", but earlier numbers have the decimal mark '"
                    + decimalMark + "'. Save the file with one mark and no thousands separators");
        }
        decimalMark = mark == 0 ? decimalMark : mark;
        return value;
    }

    /** Three coordinates in a row. */
    public double[] position(String[] cells, int first) {
        return new double[] {number(cells[first], "x"), number(cells[first + 1], "y"), number(cells[first + 2], "z")};
    }

    public long whole(String cell, String name) {
        double value = number(cell, name);
        if (!isWhole(value)) {
            throw file.error(name + " is " + TextFile.quote(cell) + ", which is not a whole number");
        }
        return (long) value;
    }

    /** The whole number that a cell holds, however it is written. */
    public static OptionalLong asWhole(String cell) {
        // A label such as 12e3 is not 12000.
        double value =
                (cell.indexOf('e') > 0 || cell.indexOf('E') > 0) && cell.matches("\\w+") ? Double.NaN : parse(cell);
        value = Double.isNaN(value) && cell.endsWith("0") ? parse(cell.replaceFirst(",(0|00|0000+)$", "")) : value;
        if (isWhole(value)) {
            return OptionalLong.of((long) value);
        }
        return Math.abs(value) < 0x1p63 && cell.matches("-?\\d+")
                ? OptionalLong.of(Long.parseLong(cell))
                : OptionalLong.empty();
    }

    public static boolean isWhole(double value) {
        return value == Math.rint(value) && Math.abs(value) < LARGEST_WHOLE;
    }

    private static String plain(String cell) {
        if (cell.length() > LONGEST) {
            return "";
        }
        String signed = FORTRAN.matcher(
                        THOUSANDS.matcher(cell.replace('\u2212', '-')).replaceAll(""))
                .replaceFirst("$1e");
        if (GROUPED_POINT.matcher(signed).matches()) {
            return signed.replace(",", "");
        }
        return (GROUPED_COMMA.matcher(signed).matches() ? signed.replace(".", "") : signed).replace(',', '.');
    }

    /** Whether {@link #number} would now give the value of any plain number, and note nothing. */
    boolean expectsPoints() {
        return decimalMark == '.';
    }

    /** NaN for anything but a number that is not too large, has no mark but a point, and may follow blanks. */
    static double plainNumber(char[] text, int from, int to) {
        int start = from;
        while (start < to && text[start] == ' ') {
            start++;
        }
        double value = parse(text, start, to);
        return Math.abs(value) < LARGEST ? value : Double.NaN;
    }

    private static double parse(String text) {
        return parse(text.toCharArray(), 0, text.length());
    }

    private static double parse(char[] text, int from, int to) {
        // Java's own syntax would also take "1f", "2d" and hexadecimal numbers.
        for (int i = from; i < to; i++) {
            char c = text[i];
            if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
                return Double.NaN;
            }
        }
        try {
            return to <= from || to - from > LONGEST ? Double.NaN : JavaDoubleParser.parseDouble(text, from, to - from);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
