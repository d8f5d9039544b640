package org.pathline.trajectory;

import java.util.Arrays;
import org.pathline.numerics.Columns;

/** Brownian motion whose steps have a variance of 1 in one unit of time. */
final class RandomWalk {
    private RandomWalk() {}

    /** Of two weighted sums of its positions at some times. The weights of each add up to 0. */
    static double covariance(double[] time, double[] first, double[] second) {
        double sum = 0;
        double firstSoFar = 0;
        double secondSoFar = 0;
        for (int i = 0; i + 1 < time.length; i++) {
            firstSoFar += first[i];
            secondSoFar += second[i];
            sum += firstSoFar * secondSoFar * (time[i + 1] - time[i]);
        }
        return sum;
    }

    /** The times with 0 among them, so that the position at time 0 can take part in a sum. */
    static double[] withNow(double[] time) {
        return insert(time, time, 0);
    }

    /** The weights for those times. */
    static double[] insert(double[] time, double[] weights, double ofNow) {
        int now = Columns.rowsWhere(time.length, i -> time[i] < 0).length;
        double[] longer = Arrays.copyOf(weights, weights.length + 1);
        System.arraycopy(weights, now, longer, now + 1, weights.length - now);
        longer[now] = ofNow;
        return longer;
    }
}
