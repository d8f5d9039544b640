package org.pathline.volume;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.pathline.analysis.Measurements;
import org.pathline.analysis.Quantity;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Reconstruction;

/** Fields lack whatever is finer than the particles' spacing. This says how much that is. */
public final class MissingEnergy {
    private static final int MOST_TIMES = 24;
    private static final int POINTS = 6000;

    private MissingEnergy() {}

    /** What the user should know of the dissipation and of the statistics, if those are asked for. */
    public static List<String> notes(Reconstruction flow, Grid grid, List<Quantity> quantities, boolean statistics) {
        List<String> notes = new ArrayList<>();
        Double error = flow.report().quality().get("gradient_relative_error");
        if (quantities.contains(Quantity.DISSIPATION) && error != null) {
            notes.add(String.format(
                    Locale.ROOT,
                    "The fields lack about %.0f%% of the dissipation, and more if the flow has eddies that no track "
                            + "shows. Turbulence Statistics finds it from the particles.",
                    100 * error * error / (1 + error * error)));
        }
        double share = statistics ? share(flow, grid.times()) : Double.NaN;
        if (Double.isFinite(share)) {
            notes.add(String.format(
                    Locale.ROOT,
                    "The fields lack about %.0f%% of the fluctuating energy that the particles have, so these stresses "
                            + "are that much too low. Flow Statistics finds them from the particles.",
                    100 * Math.max(0, share)));
        }
        return notes;
    }

    /** One less the variance of the fields at places between the particles, over that of the particles themselves. */
    static double share(Reconstruction flow, double[] times) {
        int[] frames = Arrays.stream(Columns.select(times, Columns.spread(times.length, MOST_TIMES)))
                .mapToInt(flow.timeline()::nearest)
                .distinct()
                .toArray();
        List<Measurements> taken = Arrays.stream(frames)
                .mapToObj(frame -> Measurements.of(flow, frame).moving(POINTS / frames.length))
                .toList();
        double[][] particles =
                Columns.join(taken.stream().map(Measurements::position).toList());
        double[][] velocity =
                Columns.join(taken.stream().map(Measurements::velocity).toList());
        // A field is at its best where a particle is, but a voxel lies anywhere.
        SplittableRandom random = new SplittableRandom(1);
        double spacing = flow.header().patchRadius() / 3;
        double[][] between = Arrays.stream(particles)
                .map(axis -> Arrays.stream(axis)
                        .map(x -> x + random.nextDouble(-spacing, spacing))
                        .toArray())
                .toArray(double[][]::new);
        Grid sampled = Grid.covering(flow).at(Columns.select(flow.timeline().time(), frames));
        Sampling statistics = Statistics.of(flow, sampled);
        double[][] mean = statistics.at(sampled.times()[0], particles).get(0);
        double ofFields = 2
                * Columns.finiteMean(Quantity.turbulentEnergy(
                        statistics.at(sampled.times()[0], between).get(1), flow.dimensions()));
        return 1 - ofFields / Columns.finiteMean(Columns.squaredDistances(velocity, mean));
    }
}
