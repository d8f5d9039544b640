package org.pathline.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pathline.field.FieldValues;
import org.pathline.field.Fluctuations;
import org.pathline.field.GradientRule;
import org.pathline.field.Support;
import org.pathline.field.VelocityField;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.FittedField;
import org.pathline.pipeline.FittedParticles;
import org.pathline.pipeline.ModelHeader;
import org.pathline.pipeline.ModelStore;
import org.pathline.pipeline.Origin;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Scales;
import org.pathline.runtime.Lazy;
import org.pathline.runtime.Workers;
import org.pathline.statistics.bins.Bins;
import org.pathline.statistics.bins.Differences;
import org.pathline.trajectory.Verdict;

/** Averages as a flow, so that whatever probes, draws or exports a fitted one serves them too. It has no particles. */
public final class MeanFlow implements ModelStore, Fluctuations {
    private final Averages averages;
    private final Bins bins;
    private final Scales scales;
    private final int dimensions;
    private final double pressureUnit;
    private final Lazy<Velocity> velocity;
    private final Lazy<Velocity> rate;
    private final Lazy<BinnedColumns> stress;
    private final Lazy<BinnedColumns> errors;
    private final Lazy<List<BinnedColumns>> pressure;

    /** A vector on the bins, without units. */
    private record Velocity(BinnedColumns values, Lazy<BinnedColumns> gradient) {}

    private MeanFlow(ModelHeader header, Averages averages) {
        this.averages = averages;
        bins = averages.bins();
        scales = header.scales();
        dimensions = bins.dimensions();
        pressureUnit = header.fluid().stressFactor() * scales.speed() * scales.speed();
        double[][] value = averages.value();
        int last = value.length - 1;
        double[][] mean = Columns.scaled(Arrays.copyOf(value, dimensions), 1 / scales.speed());
        velocity = new Lazy<>(() -> velocity(mean));
        rate = new Lazy<>(() -> {
            Differences differences = new Differences(bins, mean[0]);
            return velocity(Arrays.stream(mean)
                    .map(axis ->
                            Vectors.plus(Vectors.times(0, axis), scales.step(), differences.slope(axis, dimensions)))
                    .toArray(double[][]::new));
        });
        stress = new Lazy<>(() -> new BinnedColumns(bins, Arrays.copyOfRange(value, dimensions, last)));
        double[][] count = {Vectors.plus(averages.count(), 0, value[0])};
        errors = new Lazy<>(() -> new BinnedColumns(bins, Columns.beside(count, averages.sigma())));
        pressure = new Lazy<>(() -> {
            BinnedColumns own = new BinnedColumns(bins, new double[][] {Vectors.times(1 / pressureUnit, value[last])});
            return List.of(own, own.gradient());
        });
    }

    public static Reconstruction of(ModelHeader header, Report report, Averages averages, Origin origin) {
        return new Reconstruction(
                header,
                report,
                new MeanFlow(header, averages),
                header.scales().place(header.bodies(), origin.mask()),
                origin,
                Workers.onAllCores());
    }

    private Velocity velocity(double[][] columns) {
        BinnedColumns values = new BinnedColumns(bins, columns);
        return new Velocity(values, new Lazy<>(values::gradient));
    }

    @Override
    public Optional<Fluctuations> fluctuations() {
        return Optional.of(this);
    }

    @Override
    public double[][] stored() {
        return averages.value();
    }

    @Override
    public double[][] stress(int frame, double[][] places) {
        return stress.get().smooth(frame, places);
    }

    @Override
    public double[][] stressSigma(int frame, double[][] places) {
        return Arrays.copyOfRange(errors.get().linear(frame, places), 1 + dimensions, averages.value().length);
    }

    @Override
    public double[][] count(int frame, double[][] places) {
        return Arrays.copyOf(errors.get().linear(frame, places), 1);
    }

    @Override
    public FittedParticles particles(int frame) {
        double[][] none = new double[dimensions][0];
        return new FittedParticles(new long[0], new Verdict[0], none, none, none, none, Optional.of(none));
    }

    @Override
    public FittedField field(int frame, Bodies bodies) {
        // The columns say themselves where they have a value, so one point that reaches everywhere will do.
        Support everywhere = new Support(new double[dimensions][1], new double[] {1});
        return new FittedField(
                new Field(frame, velocity),
                Optional.of(new Field(frame, rate)),
                (points, workers) -> pressure(frame, scales.outside(points)),
                0,
                everywhere);
    }

    private double[][] pressure(int frame, double[][] places) {
        double[][] sigma = errors.get().linear(frame, places);
        return Columns.beside(
                Columns.scaled(pressure.get().get(1).smooth(frame, places), scales.length()),
                pressure.get().get(0).smooth(frame, places),
                Columns.squares(new double[][] {Vectors.times(1 / pressureUnit, sigma[sigma.length - 1])}));
    }

    private final class Field implements VelocityField {
        private final int phase;
        private final Lazy<Velocity> vector;

        Field(int phase, Lazy<Velocity> vector) {
            this.phase = phase;
            this.vector = vector;
        }

        @Override
        public boolean isEmpty() {
            return false;
        }

        @Override
        public FieldValues evaluate(double[][] points, GradientRule rule, Workers workers) {
            return new FieldValues(
                    velocity(points, workers),
                    Columns.scaled(vector.get().gradient.get().smooth(phase, scales.outside(points)), scales.length()));
        }

        @Override
        public double[][] velocity(double[][] points, Workers workers) {
            return vector.get().values.smooth(phase, scales.outside(points));
        }

        /** Only a fit asks for it. */
        @Override
        public double[][] laplacian(double[][] points, Workers workers) {
            return Columns.filled(dimensions, points[0].length, Double.NaN);
        }

        @Override
        public double[][] variance(double[][] points, Workers workers) {
            double[][] sigma =
                    Arrays.copyOfRange(errors.get().linear(phase, scales.outside(points)), 1, 1 + dimensions);
            return Columns.squares(Columns.scaled(sigma, 1 / scales.speed()));
        }

        @Override
        public double typicalGradientVariance(Workers workers) {
            return Double.NaN;
        }

        @Override
        public double typicalRadius() {
            return Vectors.length(bins.width()) / scales.length();
        }
    }
}
