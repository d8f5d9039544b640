package org.pathline.pipeline;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.pathline.field.FieldValues;
import org.pathline.field.GradientRule;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Workers;

/** Reads the fields of a model at any points, without units; NaN where a point is not finite or not supported. */
final class Fields {
    final double[] time;
    final boolean steady;

    private final Stage<FittedField> stage;
    private final Bodies bodies;
    private final GradientRule rule;
    private final Workers workers;

    Fields(ModelHeader header, ModelStore store, Bodies bodies, Workers workers) {
        this.bodies = bodies;
        this.workers = workers;
        time = Arrays.stream(header.timeline().time())
                .map(header.scales()::timeInside)
                .toArray();
        steady = header.steady();
        rule = header.gradient();
        stage = new Stage<>(time.length, frame -> store.field(frame, bodies)).remembering(2);
    }

    int[] supportedRows(int frame, double[][] points) {
        // Far points would overflow a squared distance.
        int[] near = Columns.rowsWhere(
                points[0].length,
                i -> Math.abs(points[0][i]) + Math.abs(points[1][i]) + Math.abs(points[points.length - 1][i]) < 1e3
                        && isFluid(points, i));
        return Arrays.stream(fitted(frame).support().supportedRows(Columns.select(points, near), workers))
                .map(i -> near[i])
                .toArray();
    }

    FieldValues values(int frame, double[][] points) {
        return values(frame, points, supportedRows(frame, points));
    }

    /** A quantity of one frame at those rows of some points that are supported, and NaN at the others. */
    interface Reading {
        double[][] at(int frame, double[][] points, int[] rows);
    }

    double[][] variance(int frame, double[][] points, int[] rows) {
        return read(
                points, rows, inside -> withShared(frame, fitted(frame).field().variance(inside, workers)));
    }

    FieldValues valuesAtParticles(int frame, double[][] position) {
        return values(
                frame,
                position,
                Arrays.stream(fitted(frame).support().supportedParticles(position, workers))
                        .filter(i -> isFluid(position, i))
                        .toArray());
    }

    /** The gradient of the pressure over the density, and after it that quotient itself. */
    double[][] pressure(int frame, double[][] points, int[] rows) {
        return read(points, rows, inside -> fitted(frame).pressure().afterGradient(inside, workers));
    }

    private boolean isFluid(double[][] points, int point) {
        return bodies.isEmpty() || !bodies.contains(Columns.row(points, point));
    }

    double[][] varianceAtParticles(int frame, double[][] position, int[] rows) {
        return read(
                position,
                rows,
                inside -> withShared(frame, fitted(frame).field().varianceAtParticles(inside, workers)));
    }

    private double[][] withShared(int frame, double[][] variance) {
        return Columns.plus(
                variance, fitted(frame).sharedVariance(), Columns.filled(variance.length, variance[0].length, 1));
    }

    private FieldValues values(int frame, double[][] points, int[] rows) {
        double[][] both = read(points, rows, inside -> {
            FieldValues values = fitted(frame).field().evaluate(inside, rule, workers);
            return Columns.beside(values.velocity(), values.gradient());
        });
        return new FieldValues(
                Arrays.copyOf(both, points.length), Arrays.copyOfRange(both, points.length, both.length));
    }

    private static double[][] read(double[][] points, int[] rows, UnaryOperator<double[][]> quantity) {
        return Columns.placed(quantity.apply(Columns.select(points, rows)), rows, points[0].length);
    }

    private FittedField fitted(int frame) {
        return stage.get(steady ? 0 : frame);
    }
}
