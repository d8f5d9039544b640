package org.pathline.fit.dynamics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.pathline.numerics.Cholesky;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Lagrange;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;

/**
 * How the links of a track miss the integral of a field's velocity, along one axis. They do so by the differences of
 * the noise in their ends, and by a velocity that the field does not resolve, which varies slowly. Raw positions are
 * thus fitted, and no smoother biases them.
 */
final class LinkModel {
    private static final int ORDER = 6;
    // The share of the unresolved variance that is new in each link.
    private static final double WHITE = 0.01;

    /** The standard deviation of the velocity that a field lacks, and for how long that stays alike. */
    record Unresolved(double size, double memory) {
        double covariance(double lag) {
            return size * size * Math.exp(-0.5 * lag * lag / (memory * memory));
        }
    }

    private final double[] time;
    private final double noise;
    private final Unresolved unresolved;
    // Indexed [link][sample].
    private final double[][] integral;
    // The inverse of the misses' covariance.
    private final double[][] precision;
    private final double logDeterminant;

    LinkModel(double[] time, double noise, Unresolved unresolved) {
        this.time = time;
        this.noise = noise;
        this.unresolved = unresolved;
        int links = time.length - 1;
        integral = Lagrange.means(time, ORDER);
        Arrays.setAll(integral, link -> Vectors.times(time[link + 1] - time[link], integral[link]));
        double[][] covariance = RowOps.times(integral, withLinks(unresolved::covariance), links);
        for (int link = 0; link < links; link++) {
            covariance[link][link] += 2 * noise + WHITE * Math.pow(unresolved.size * (time[link + 1] - time[link]), 2);
            if (link > 0) {
                covariance[link - 1][link] -= noise;
            }
        }
        precision = Cholesky.inverse(covariance);
        logDeterminant = Cholesky.logDeterminant(
                IntStream.range(0, links).mapToDouble(i -> covariance[i][i]).toArray());
    }

    /** A function of the lag between samples, integrated over each link; indexed [sample][link]. */
    private double[][] withLinks(DoubleUnaryOperator ofLag) {
        double[][] table = new double[time.length][];
        Arrays.setAll(
                table,
                i -> Arrays.stream(time)
                        .map(other -> ofLag.applyAsDouble(time[i] - other))
                        .toArray());
        return RowOps.times(table, Columns.transpose(integral), integral.length);
    }

    /**
     * The links of some tracks less the integrals of a velocity. These tables, and all that follow, are indexed [sample
     * or link][track].
     */
    double[][] misses(double[][] measured, double[][] velocity) {
        double[][] misses = Columns.zeros(integral.length, measured[0].length);
        for (int link = 0; link < misses.length; link++) {
            double[] miss = misses[link];
            RowOps.addScaled(miss, 1, measured[link + 1], 0, miss.length);
            RowOps.addScaled(miss, -1, measured[link], 0, miss.length);
            for (int sample = 0; sample < time.length; sample++) {
                if (integral[link][sample] != 0) {
                    RowOps.addScaled(miss, -integral[link][sample], velocity[sample], 0, miss.length);
                }
            }
        }
        return misses;
    }

    /** Their product with the misses is chi squared. */
    double[][] weighted(double[][] misses) {
        return RowOps.times(precision, misses, misses[0].length);
    }

    /** Minus the gradient of half of chi squared by the velocity. */
    double[][] pull(double[][] weighted) {
        return RowOps.times(Columns.transpose(integral), weighted, weighted[0].length);
    }

    /** The Hessian of the same. */
    double[][] information() {
        return pull(weighted(integral));
    }

    double logDeterminant() {
        return logDeterminant;
    }

    /** What the misses say of the noise in each position. */
    double[][] noise(double[][] weighted) {
        return RowOps.times(noiseWithLinks(), weighted, weighted[0].length);
    }

    /** What they say of the velocity that the field lacks. */
    double[][] velocity(double[][] weighted) {
        return RowOps.times(withLinks(unresolved::covariance), weighted, weighted[0].length);
    }

    /** And of its rate of change. */
    double[][] acceleration(double[][] weighted) {
        double squared = unresolved.memory * unresolved.memory;
        return RowOps.times(
                withLinks(lag -> -lag / squared * unresolved.covariance(lag)), weighted, weighted[0].length);
    }

    /** Of each position, once its {@link #noise} is taken off. */
    double[] positionVariance() {
        double[][] told = noise(weighted(Columns.transpose(noiseWithLinks())));
        return IntStream.range(0, time.length)
                .mapToDouble(i -> Math.max(0, noise - told[i][i]))
                .toArray();
    }

    /** The variance that the noise alone gives each value of {@link #velocity}. */
    double[] velocityNoise() {
        double[][] byNoise = velocity(weighted(Columns.transpose(noiseWithLinks())));
        return Arrays.stream(byNoise)
                .mapToDouble(row -> Vectors.dot(row, row) / noise)
                .toArray();
    }

    /** The covariance of each position's noise with each miss. */
    private double[][] noiseWithLinks() {
        double[][] covariance = Columns.zeros(time.length, integral.length);
        for (int link = 0; link < integral.length; link++) {
            covariance[link][link] = -noise;
            covariance[link + 1][link] = noise;
        }
        return covariance;
    }
}
