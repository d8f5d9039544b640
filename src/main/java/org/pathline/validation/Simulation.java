package org.pathline.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Progress;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Tracks;

/**
 * Tracks in a part of the simulated {@link Turbulence}, which the fluid enters and leaves.
 *
 * @param truth at the particles of the first and of the middle frame
 */
record Simulation(Tracks measured, Map<Integer, Turbulence.Truth> truth) {
    private static final int STEPS_A_FRAME = 2;
    // Half the side of the watched cube, and of the one from which fluid can reach it within a frame.
    private static final double WATCHED = 2;
    private static final double SEEDED = 2.3;

    static Simulation of(Seeding seeding, Progress progress) {
        SplittableRandom random = new SplittableRandom(seeding.seed());
        Turbulence flow = new Turbulence(random.split(), () -> report(progress, 0));
        List<Frame> frames = new ArrayList<>();
        Map<Integer, Turbulence.Truth> truth = new HashMap<>();
        double[][] position = scatter(seeding.particles(), WATCHED, random);
        long[] track = LongStream.range(0, seeding.particles()).toArray();
        long tracks = track.length;
        for (int frame = 0; frame < seeding.frames(); frame++) {
            report(progress, (double) frame / seeding.frames());
            frames.add(new Frame(track, position));
            if (frame == 0 || frame == (seeding.frames() - 1) / 2) {
                truth.put(frame, flow.at(position));
            }
            double[][] around = scatter((int) (seeding.particles() * Math.pow(SEEDED / WATCHED, 3)), SEEDED, random);
            position = Columns.join(List.of(position, Columns.select(around, watched(around, false))));
            for (int step = 0; step < STEPS_A_FRAME; step++) {
                position = flow.advance(position);
            }
            int[] rows = watched(position, true);
            position = Columns.select(position, rows);
            long[] before = track;
            track = new long[rows.length];
            for (int i = 0; i < rows.length; i++) {
                track[i] = rows[i] < before.length ? before[rows[i]] : tracks++;
            }
        }
        return new Simulation(
                Recording.tracks(Recording.noisy(frames, seeding.noise(), random), STEPS_A_FRAME * Turbulence.STEP),
                truth);
    }

    private static void report(Progress progress, double fraction) {
        if (progress.cancelled()) {
            throw new CancellationException();
        }
        progress.update("Simulating turbulence", fraction);
    }

    private static double[][] scatter(int count, double reach, SplittableRandom random) {
        return Stream.generate(() -> random.doubles(count, -reach, reach).toArray())
                .limit(3)
                .toArray(double[][]::new);
    }

    private static int[] watched(double[][] points, boolean inside) {
        return Columns.rowsWhere(
                points[0].length, i -> inside == Arrays.stream(points).allMatch(axis -> Math.abs(axis[i]) < WATCHED));
    }
}
