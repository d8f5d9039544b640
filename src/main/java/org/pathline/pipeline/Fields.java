package org.pathline.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.pathline.field.FieldValues;
import org.pathline.field.GradientRule;
import org.pathline.field.VelocityField;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Geometry;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.neighbours.Bisection;
import org.pathline.runtime.Stage;
import org.pathline.runtime.Workers;

/** Reads the fields of a model at any points, without units; NaN where a point is not finite or not supported. */
final class Fields {
    // The work on so many stays in the cache, and blocks side by side fill each other's serial stretches.
    private static final int POINTS_A_BLOCK = 1 << 14;

    final double[] time;
    final boolean allFramesPooled;

    private final Stage<FittedField> stage;
    private final Geometry geometry;
    private final GradientRule rule;
    private final Workers workers;

    Fields(ModelHeader header, ModelStore store, Geometry geometry, Workers workers) {
        this.geometry = geometry;
        this.workers = workers;
        time = Arrays.stream(header.timeline().time())
                .map(header.scales()::timeInside)
                .toArray();
        allFramesPooled = header.allFramesPooled();
        rule = header.gradient();
        stage = new Stage<>(time.length, frame -> store.field(frame, geometry.at(time[frame]))).remembering(2);
    }

    int[] fluidRows(double when, double[][] points) {
        Bodies bodies = geometry.at(when);
        // Far points would overflow a squared distance.
        return Columns.rowsWhere(
                points[0].length,
                i -> Math.abs(points[0][i]) + Math.abs(points[1][i]) + Math.abs(points[points.length - 1][i]) < 1e3
                        && isFluid(bodies, points, i));
    }

    int[] supportedRows(int frame, double[][] points) {
        int[] near = fluidRows(time[frame], points);
        return Columns.select(near, fitted(frame).support().supportedRows(Columns.select(points, near), workers));
    }

    FieldValues values(int frame, double[][] points) {
        FittedField fitted = fitted(frame);
        FieldValues all = FieldValues.unknown(points.length, points[0].length);
        List<int[]> blocks = Bisection.blocks(points, fluidRows(time[frame], points), POINTS_A_BLOCK);
        workers.forEach(blocks.size(), block -> {
            int[] near = blocks.get(block);
            int[] rows = Columns.select(near, fitted.support().supportedRows(Columns.select(points, near), workers));
            FieldValues own = fitted.velocity().evaluate(Columns.select(points, rows), rule, workers);
            Columns.scatter(own.velocity(), rows, all.velocity());
            Columns.scatter(own.gradient(), rows, all.gradient());
        });
        return all;
    }

    /** A quantity of one frame at those rows of some points that are supported, and NaN at the others. */
    interface FrameQuantity {
        double[][] at(int frame, double[][] points, int[] rows);
    }

    double[][] variance(int frame, double[][] points, int[] rows) {
        return read(
                points,
                rows,
                inside -> withShared(frame, fitted(frame).velocity().variance(inside, workers)));
    }

    VelocityField.AtParticles atParticles(int frame, double[][] position) {
        Bodies bodies = geometry.at(time[frame]);
        int[] rows = Arrays.stream(fitted(frame).support().supportedParticles(position, workers))
                .filter(i -> isFluid(bodies, position, i))
                .toArray();
        VelocityField.AtParticles inside =
                fitted(frame).velocity().atParticles(Columns.select(position, rows), rule, workers);
        int size = position[0].length;
        return new VelocityField.AtParticles(
                inside.values().placed(rows, size), withShared(frame, Columns.placed(inside.variance(), rows, size)));
    }

    boolean hasTimeDerivative(int frame) {
        return fitted(frame).timeDerivative().isPresent();
    }

    /** The material acceleration of a frame that has its own time derivative. */
    double[][] acceleration(int frame, double[][] points, int[] rows) {
        FittedField fitted = fitted(frame);
        return read(
                points,
                rows,
                inside -> Columns.plus(
                        fitted.timeDerivative().orElseThrow().velocity(inside, workers),
                        1,
                        fitted.velocity().evaluate(inside, rule, workers).convection()));
    }

    /** The gradient of the pressure over the density, then that quotient itself, and its variance. */
    double[][] pressure(int frame, double[][] points, int[] rows) {
        return read(points, rows, inside -> fitted(frame).pressure().read(inside, workers));
    }

    private static boolean isFluid(Bodies bodies, double[][] points, int point) {
        return bodies.isEmpty() || !bodies.contains(Columns.row(points, point));
    }

    private double[][] withShared(int frame, double[][] variance) {
        for (double[] axis : variance) {
            RowOps.add(axis, fitted(frame).sharedVariance());
        }
        return variance;
    }

    private static double[][] read(double[][] points, int[] rows, UnaryOperator<double[][]> quantity) {
        return Columns.placed(quantity.apply(Columns.select(points, rows)), rows, points[0].length);
    }

    private FittedField fitted(int frame) {
        return stage.get(allFramesPooled ? 0 : frame);
    }
}
