package org.pathline.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pathline.field.FieldValues;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.FlowValues;
import org.pathline.pipeline.Method;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.Tracks;

/** The paper's Taylor-Green study: errors of position, velocity and gradient in each frame, for every algorithm. */
public final class Study {
    /** The columns of {@link Curve#errors}. */
    public static final List<String> MEASURES = List.of(
            "position_percent",
            "velocity_percent",
            "gradient_percent",
            "gradient_std_percent",
            "normalised_divergence");

    /** One algorithm's errors, indexed [measure][frame]. The baselines have no gradient, and so NaN. */
    public record Curve(String algorithm, double[][] errors) {}

    private Study() {}

    /** Takes a recording whose tracks all span every frame. */
    public static List<Curve> run(Recording recording, Options options, Progress progress) {
        List<Curve> curves = new ArrayList<>();
        for (Method method : List.of(Method.AUTO, Method.PUBLISHED)) {
            Settings settings = new Settings(
                    options.with(Settings.METHOD, method).with(Settings.PRESSURE, false), Optional.empty());
            Reconstruction flow = Pathline.reconstruct(recording.measured(), settings, progress)
                    .cancelledBy(progress);
            curves.add(curve(method, recording, frame -> {
                FlowValues values = flow.particles(frame).values();
                return new double[][][] {values.position(), values.velocity(), values.gradient()};
            }));
        }
        for (Baseline baseline : Baseline.values()) {
            curves.add(curve(baseline, recording, frame -> fit(baseline, recording.measured(), frame)));
        }
        return curves;
    }

    /** Position, velocity and gradient in one frame. */
    static double[][][] fit(Baseline baseline, Tracks tracks, int frame) {
        double[][] weights = baseline.weights(
                tracks.timeline().size(), frame, tracks.timeline().typicalStep());
        int particles = tracks.frame(frame).size();
        double[][][] state = {
            new double[3][particles], new double[3][particles], Columns.filled(9, particles, Double.NaN)
        };
        for (int other = 0; other < weights[0].length; other++) {
            state[0] = Columns.plus(
                    state[0], weights[0][other], tracks.frame(other).position());
            state[1] = Columns.plus(
                    state[1], weights[1][other], tracks.frame(other).position());
        }
        return state;
    }

    /** The paper's measure: the error of each value, over the largest true value of its component. */
    public static double[] percentErrors(double[][] found, double[][] truth) {
        double[][] errors = Columns.plus(found, -1, truth);
        for (int column = 0; column < errors.length; column++) {
            RowOps.scale(
                    errors[column],
                    100 / Arrays.stream(truth[column]).map(Math::abs).max().orElseThrow(),
                    0,
                    errors[column].length);
        }
        return Arrays.stream(Columns.flatten(errors))
                .map(Math::abs)
                .filter(Double::isFinite)
                .toArray();
    }

    private static Curve curve(Enum<?> algorithm, Recording recording, IntFunction<double[][][]> fitted) {
        List<double[]> rows = IntStream.range(0, recording.truth().timeline().size())
                .mapToObj(frame -> {
                    double[][][] state = fitted.apply(frame);
                    double[][] truth = recording.gradient(frame);
                    double[] gradient = percentErrors(state[2], truth);
                    double largest = IntStream.range(0, truth[0].length)
                            .mapToDouble(i -> Math.abs(truth[0][i]) + Math.abs(truth[4][i]) + Math.abs(truth[8][i]))
                            .max()
                            .orElseThrow();
                    return new double[] {
                        Columns.finiteMean(percentErrors(
                                state[0], recording.truth().frame(frame).position())),
                        Columns.finiteMean(percentErrors(state[1], recording.velocity(frame))),
                        Columns.finiteMean(gradient),
                        Math.sqrt(Columns.spreadOf(new double[][] {gradient})),
                        Math.sqrt(Columns.meanSquare(new FieldValues(state[1], state[2]).divergence())) / largest
                    };
                })
                .toList();
        return new Curve(ValueType.nameOf(algorithm), Columns.ofRows(rows, MEASURES.size()));
    }
}
