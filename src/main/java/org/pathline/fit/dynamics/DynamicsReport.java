package org.pathline.fit.dynamics;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.fit.frames.FitContext;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Span;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Warning;
import org.pathline.tracks.Box;

/** Says where the dynamics was used, what it gained, and how well its equation was met. */
final class DynamicsReport {
    private static final int SLABS = 8;
    private static final int MOST_PERIODS = 32;
    private static final double SELDOM = 0.2;
    private static final String SAMPLES = "samples_";
    private static final String SHARE = "share_";
    private static final String GAIN = "gain";
    private static final String RESIDUAL = "residual";

    private DynamicsReport() {}

    static void describe(FlowScales scales, FitContext context) {
        double length = context.scales.length();
        context.report.estimated().put("dynamics_cell", scales.cell() * length);
        context.report
                .estimated()
                .put(
                        "dynamics_viscosity",
                        scales.viscosity()
                                * length
                                * context.scales.speed()
                                * Math.pow(context.fluid.metres(), 2)
                                / context.fluid.seconds());
    }

    /**
     * The figures of one frame, which are sums over its samples.
     *
     * @param share that the dynamics has at each
     * @param gain the part of auto's squared error that it removes
     * @param residual of the equation, squared and relative, times the mean share
     */
    static Map<String, double[]> figures(double[][] position, double[] share, double gain, double residual, Box box) {
        Map<String, double[]> figures = new TreeMap<>(
                Map.of(GAIN, new double[] {gain * share.length}, RESIDUAL, new double[] {residual * share.length}));

        for (int axis = 0; axis < position.length; axis++) {
            double[][] sums = new double[2][SLABS];
            for (int i = 0; i < share.length; i++) {
                int slab = Math.max(
                        0, Math.min(SLABS - 1, (int) (SLABS * (position[axis][i] - box.min()[axis]) / box.side(axis))));
                sums[0][slab]++;
                sums[1][slab] += share[i];
            }
            figures.put(SAMPLES + "xyz".charAt(axis), sums[0]);
            figures.put(SHARE + "xyz".charAt(axis), sums[1]);
        }
        return figures;
    }

    static void describe(List<Map<String, double[]>> frames, Report report) {
        double share = share(frames);
        report.measure("dynamics_share", share);
        report.measure("dynamics_gain", 1 - Math.sqrt(1 - total(frames, GAIN) / total(frames, SAMPLES + "x")));
        report.measure("dynamics_residual", Math.sqrt(total(frames, RESIDUAL) / total(frames, SHARE + "x")));
        report.estimated()
                .put(
                        "dynamics_share_in_time",
                        Span.covering(frames.size(), Math.min(MOST_PERIODS, frames.size()), 0).stream()
                                .map(period -> rounded(share(frames.subList(period.start(), period.end()))))
                                .toList());
        Stream.of("x", "y", "z")
                .filter(axis -> frames.get(0).containsKey(SHARE + axis))
                .forEach(axis -> {
                    double[] shares = sum(frames, SHARE + axis);
                    double[] samples = sum(frames, SAMPLES + axis);
                    report.estimated()
                            .put(
                                    "dynamics_share_along_" + axis,
                                    IntStream.range(0, SLABS)
                                            .mapToObj(slab -> rounded(shares[slab] / Math.max(1, samples[slab])))
                                            .toList());
                });
        if (share < SELDOM) {
            report.warn(
                    Warning.DYNAMICS,
                    "The dynamics seldom predicts withheld tracks better, so it makes up only %.0f%% of the "
                            + "result, and "
                            + "--method auto the rest. The flow may be resolved already, too fine for the "
                            + "seeding or the "
                            + "frame rate, or driven by a force such as buoyancy.",
                    100 * share);
        }
    }

    private static double share(List<Map<String, double[]>> frames) {
        return total(frames, SHARE + "x") / Math.max(1, total(frames, SAMPLES + "x"));
    }

    private static double total(List<Map<String, double[]>> frames, String figure) {
        return RowOps.sum(sum(frames, figure));
    }

    private static double[] sum(List<Map<String, double[]>> frames, String figure) {
        return frames.stream()
                .map(frame -> Objects.requireNonNull(frame.get(figure)))
                .reduce((a, b) -> Vectors.plus(a, 1, b))
                .orElseThrow();
    }

    private static double rounded(double share) {
        return Math.round(100 * share) / 100.0;
    }
}
