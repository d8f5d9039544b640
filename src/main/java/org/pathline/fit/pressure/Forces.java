package org.pathline.fit.pressure;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pathline.field.FrameSamples;
import org.pathline.field.GradientRule;
import org.pathline.field.VelocitySamples;
import org.pathline.fit.frames.FrameState;
import org.pathline.fit.frames.Pass;
import org.pathline.numerics.Chance;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.pipeline.Settings;
import org.pathline.runtime.Workers;

/**
 * The gradient of pressure over density at the particles: the viscous force less the acceleration. Without units.
 */
record Forces(Pass pass, Choice choice) {
    // A second derivative is good to about this share, so the pressure rests on the places where it matters least.
    private static final double VISCOUS_ERROR = 0.1;
    /**
     * Whether most of the fluid does not accelerate, as round a lone vortex: a few tracks stand above the noise, and
     * what smoothing takes off the others is not shared by their neighbours. That noise would be most of the error.
     */
    static boolean isMostlyCalm(FrameState state) {
        int[] rows = Arrays.stream(state.usableRows())
                .filter(row -> !Double.isNaN(state.fit().acceleration()[0][row]))
                .toArray();
        KdTree tree = new KdTree(Columns.select(state.fit().position(), rows));
        int[] order = IntStream.range(0, rows.length)
                .map(rank -> rows[tree.pointAt(rank)])
                .toArray();
        double[][] own = Columns.select(state.fit().acceleration(), order);
        double[][] lost = Columns.plus(Columns.select(state.fit().accelerationToAverage(), order), -1, own);
        double[] signs = Arrays.stream(lost)
                .flatMapToDouble(axis ->
                        IntStream.range(1, axis.length).mapToDouble(i -> Math.signum(axis[i] * axis[i - 1])))
                .toArray();
        double[] squared = Columns.squaredLengths(own);
        double noise = Columns.median(Columns.squaredLengths(lost));
        return Columns.median(squared) < noise
                && noise < Columns.finiteMean(squared)
                && RowOps.sum(signs) < Chance.SCORE * Math.sqrt(signs.length);
    }

    /**
     * @param viscosity kinematic: given, or else found from one frame
     * @param smoothed whether to take each track's own best acceleration, and not the one that is made for averaging
     */
    record Choice(double viscosity, boolean smoothed) {}
    /** Those of all the frames that one frame pools. */
    FrameSamples pooled(int frame) {
        return pooled(frame, this::at);
    }

    /** The same, from forces that may have been kept. Walls impose nothing on them. */
    FrameSamples pooled(int frame, IntFunction<VelocitySamples> ofFrame) {
        return new FrameSamples(
                pass.pooling().gather(frame, pass.context().time, ofFrame),
                pass.context().bodies(frame).free());
    }

    VelocitySamples at(int frame) {
        Workers workers = pass.context().workers;
        FrameState state = pass.states().get(frame);
        int[] rows = state.usableRows();
        VelocitySamples samples = state.samples(rows);
        double[][] points = samples.position();
        boolean flowIsSteady = pass.context().options.get(Settings.STEADY);
        double[][] force = Columns.scaled(
                flowIsSteady
                        ? pass.field(frame)
                                .evaluate(points, GradientRule.PATCHES, workers)
                                .convection()
                        : Columns.select(
                                choice.smoothed
                                        ? state.fit().acceleration()
                                        : state.fit().accelerationToAverage(),
                                rows),
                -1);
        double[][] total = choice.viscosity > 0
                ? Columns.plus(force, choice.viscosity, pass.field(frame).laplacian(points, workers))
                : force;
        double[][] variance = Columns.select(
                flowIsSteady ? state.fit().variance() : state.fit().accelerationVariance(), rows);
        double[] viscous = Columns.squaredDistances(total, force);
        Arrays.stream(variance)
                .forEach(axis -> RowOps.addScaled(axis, VISCOUS_ERROR * VISCOUS_ERROR, viscous, 0, rows.length));
        // The tuning finds the common factor on either variance.
        return new VelocitySamples(points, total, variance)
                .select(Columns.rowsWhere(rows.length, i -> !Double.isNaN(total[0][i])));
    }
}
