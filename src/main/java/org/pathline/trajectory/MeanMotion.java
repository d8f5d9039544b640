package org.pathline.trajectory;

import org.pathline.numerics.Chance;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;

/** The straight line through each track's window in one frame, which shows a slow motion that no single link does. */
public final class MeanMotion {
    private static final int FEWEST_SAMPLES = 4;

    /** Halfway through the window, indexed [axis][particle]; NaN for a short track. */
    public final double[][] position;

    public final double[][] velocity;
    /** Whether the noise alone would explain the velocity. */
    public final boolean[] still;

    private final double[] noise;
    private final PatternCache<LineFit> lines = new PatternCache<>(LineFit::through);

    public MeanMotion(TrackNoise noise, int particles) {
        this.noise = noise.mean();
        position = Columns.filled(this.noise.length, particles, Double.NaN);
        velocity = new double[position.length][particles];
        still = new boolean[particles];
    }

    /** Takes a batch and its measured positions. Batches may be added side by side. */
    public void add(TrackBatch batch, double[][][] measured) {
        if (batch.samples() < FEWEST_SAMPLES) {
            return;
        }
        LineFit line = lines.get(batch);
        int[] particles = batch.particles();
        double[] score = new double[particles.length];
        for (int axis = 0; axis < noise.length; axis++) {
            double[] value = RowOps.times(line.value(), measured[axis], particles.length);
            double[] slope = RowOps.times(line.slope(), measured[axis], particles.length);
            double variance = noise[axis] * line.slopeGain();
            for (int track = 0; track < particles.length; track++) {
                position[axis][particles[track]] = value[track] + slope[track] * line.meanTime();
                velocity[axis][particles[track]] = slope[track];
                score[track] += slope[track] * slope[track] / variance;
            }
        }
        for (int track = 0; track < particles.length; track++) {
            still[particles[track]] = score[track] < Chance.GAIN;
        }
    }
}
