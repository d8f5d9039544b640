package org.pathline.statistics;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pathline.analysis.Quantity;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Warning;
import org.pathline.statistics.bins.Bins;
import org.pathline.statistics.bins.Differences;
import org.pathline.statistics.links.Blockwise;

/** Makes the averages of an ensemble, with their errors. */
final class Averaging {
    // The second fit removes about two thirds of the first one's bias, which leaves half of what it removed.
    private static final double BIAS_LEFT = 0.5;
    // A quadratic over the window misses so much of a fourth difference.
    private static final double SMEARING = 0.085;
    private static final double MANY = 0.1;
    private static final double PERSISTENT = 0.6;

    private final Ensemble ensemble;
    private final Bins bins;
    private final int dimensions;
    private final int blocks;
    private final double[] leverage;
    private final Differences differences;

    // Indexed [column][bin], without the pressure.
    private final double[][] flow;

    // Independent parts of its error, indexed [part][column][bin]: each block's, then the smoothing's and the noise's.
    private final double[][][] errors;

    /** Takes the places that lie in a body. */
    Averaging(Ensemble ensemble, Predicate<double[]> isSolid) {
        this.ensemble = ensemble;
        bins = ensemble.mean.bins;
        dimensions = bins.dimensions();
        blocks = ensemble.steps.stream.blocks();
        leverage = ensemble.mean.leverage.clone();
        Arrays.setAll(leverage, bin -> isSolid.test(bins.centre(bin)) ? Double.NaN : leverage[bin]);
        differences = new Differences(bins, leverage);
        flow = new double[Averages.names(dimensions).size() - 1][];
        errors = new double[blocks + 2][flow.length][];
    }

    Averages averages() {
        double persistence =
                IntStream.range(0, dimensions).mapToDouble(this::addMean).max().orElseThrow();
        IntStream.range(0, flow.length - dimensions).forEach(this::addStress);
        double[][] sigma = new double[flow.length + 1][];
        for (int column = 0; column < flow.length; column++) {
            int own = column;
            sigma[column] = blanked(
                    Columns.lengths(Arrays.stream(errors).map(part -> part[own]).toArray(double[][]::new)));
        }
        MeanPressure equation = new MeanPressure(bins, differences, leverage, ensemble.fluid.viscosity());
        double unit = ensemble.fluid.stressFactor();
        double[] pressure = Vectors.times(unit, equation.of(flow));
        double[] ofPressure =
                Vectors.times(unit, Columns.lengths(equation.changes(flow, errors, ensemble.steps.workers)));
        Arrays.setAll(ofPressure, bin -> Double.isNaN(sigma[0][bin]) ? Double.NaN : ofPressure[bin]);
        sigma[flow.length] = ofPressure;
        Averages averages =
                new Averages(bins, ensemble.mean.count, Columns.beside(flow, new double[][] {pressure}), sigma);
        describe(averages, persistence);
        return averages;
    }

    /** Returns how long its errors last. */
    private double addMean(int axis) {
        Blockwise correction = ensemble.fits.correction(axis);
        double[] mean = new double[leverage.length];
        Arrays.setAll(
                mean, bin -> ensemble.mean.velocity(bin, axis) + correction.mean()[bin]);
        flow[axis] = blanked(mean);
        setErrors(axis, correction, Vectors.times(BIAS_LEFT, correction.mean()), new double[mean.length]);
        return correction.persistence();
    }

    private void addStress(int pair) {
        int[] axes = Quantity.pairs(dimensions, 0).get(pair);
        Blockwise product = ensemble.fits.stress(pair, ensemble.noise.covariance()[pair]);
        double[] stress = product.mean().clone();
        for (int bin = 0; bin < stress.length; bin++) {
            double covariance = 0;
            for (int block = 0; block < blocks; block++) {
                covariance += errors[block][axes[0]][bin] * errors[block][axes[1]][bin];
            }
            // The mean has followed the fluctuations by its own error. Of that, only what is owed to the few tracks is
            // given back: the stresses are those about the mean of this recording, not of an endless one.
            double ofTracks = leverage[bin] * (double) ensemble.links() / (double) ensemble.fits.tracks() * stress[bin];
            stress[bin] += Math.abs(covariance) < Math.abs(ofTracks) ? covariance : ofTracks;
        }
        flow[dimensions + pair] = blanked(stress);
        setErrors(
                dimensions + pair,
                product,
                Vectors.times(SMEARING, differences.roughness(stress)),
                Vectors.times(ensemble.noise.sigma()[pair], ensemble.fits.noiseGain()));
    }

    private void setErrors(int column, Blockwise sampled, double[] ofSmoothing, double[] ofNoise) {
        IntStream.range(0, blocks).forEach(block -> errors[block][column] = sampled.deviations()[block]);
        errors[blocks][column] = ofSmoothing;
        errors[blocks + 1][column] = ofNoise;
    }

    private double[] blanked(double[] values) {
        Arrays.setAll(values, bin -> Double.isNaN(leverage[bin]) ? Double.NaN : values[bin]);
        return values;
    }

    private void describe(Averages averages, double persistence) {
        Report report = ensemble.report;
        int[] known = Columns.rowsWhere(leverage.length, bin -> !Double.isNaN(leverage[bin]));
        long unused = (long) IntStream.range(0, leverage.length)
                .filter(bin -> Double.isNaN(ensemble.mean.leverage[bin]))
                .mapToDouble(bin -> averages.count()[bin])
                .sum();
        report.count("links_in_bins_without_a_value", unused);
        report.count("bins_cut_off_from_the_pressure", missing(averages.value()[flow.length], known));
        report.measure("block_persistence", persistence);
        report.estimated().put("pressure_unit", ensemble.fluid.stressUnit(ensemble.tracks.units()));
        if ((double) unused > MANY * (double) ensemble.links()) {
            report.warn(
                    Warning.THIN_SEEDING,
                    "%d of %d links lie in bins that have too few around them for a value. Give a larger --bin.",
                    unused,
                    ensemble.links());
        }
        long barless = missing(averages.sigma()[0], known);
        if ((double) barless > MANY * known.length) {
            report.warn(
                    Warning.SHORT_RECORD,
                    "%d of %d bins have no error bars, because their links come from one short time.",
                    barless,
                    known.length);
        } else if (persistence > PERSISTENT) {
            report.warn(
                    Warning.SHORT_RECORD,
                    "The flow drifts, or its eddies last for much of the recording. The error bars may be too small.");
        }
        describeNoise(known);
    }

    private void describeNoise(int[] known) {
        double[][] noise = ensemble.noise.matrix();
        double removed = IntStream.range(0, dimensions)
                        .mapToDouble(axis -> noise[axis][axis])
                        .sum()
                * Columns.mean(Columns.select(ensemble.fits.noiseGain(), known));
        double energy = Columns.finiteMean(
                Quantity.turbulentEnergy(Arrays.copyOfRange(flow, dimensions, flow.length), dimensions));
        if (ensemble.noise.source() == Noise.Source.NONE) {
            ensemble.report.warn(
                    Warning.SHORT_TRACKS, "These data do not show their noise, so the stresses still hold it.");
        } else if (ensemble.noise.source() == Noise.Source.NEIGHBOURS && removed > MANY * 2 * energy) {
            ensemble.report.warn(
                    Warning.SHORT_TRACKS,
                    "The tracks are too short to show their noise. By close neighbours it is %.0f%% of the measured "
                            + "variance, and that is taken off the stresses. Give --noise if you know it.",
                    100 * removed / (removed + 2 * Math.max(0, energy)));
        }
    }

    private static long missing(double[] values, int[] bins) {
        return Arrays.stream(bins).filter(bin -> Double.isNaN(values[bin])).count();
    }
}
