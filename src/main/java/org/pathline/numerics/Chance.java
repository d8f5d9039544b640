package org.pathline.numerics;

/** The one rate at which a test may take chance for a finding: about once in 30,000 times. */
public final class Chance {
    /** That rate, in standard deviations to one side. */
    public static final double SCORE = 4;

    /** The same rate for one more parameter, as a gain in twice the log likelihood. */
    public static final double GAIN = SCORE * SCORE;

    /** The same rate for the length of a vector of three standard normal values: the miss of an outlier. */
    public static final double OUTLIER = 5;

    /** The median of the square of a standard normal value. */
    public static final double MEDIAN_SQUARE = 0.455;

    private Chance() {}

    public static double chiSquareAbove(double freedom) {
        return chiSquare(freedom, SCORE);
    }

    /** It is 0 for fewer than four degrees of freedom. */
    public static double chiSquareBelow(double freedom) {
        return Math.max(0, chiSquare(freedom, -SCORE));
    }

    /** Wilson and Hilferty's quantile, at a normal score. */
    public static double chiSquare(double freedom, double score) {
        double variance = 2 / (9 * freedom);
        return freedom * Math.pow(1 - variance + score * Math.sqrt(variance), 3);
    }
}
