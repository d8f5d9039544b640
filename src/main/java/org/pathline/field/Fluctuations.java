package org.pathline.field;

/**
 * What the statistics of a recording have besides their mean flow. Places and values are in the input's
 * units, and results are indexed [column][place].
 */
public interface Fluctuations {
    double[][] stress(int frame, double[][] places);

    double[][] stressSigma(int frame, double[][] places);

    /** Of the links in a bin. */
    double[][] count(int frame, double[][] places);

    /** Numbers that no other statistics have. */
    double[][] stored();
}
