package org.pathline.fit.dynamics;

import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Lagrange;
import org.pathline.numerics.spectral.Basis;
import org.pathline.numerics.spectral.Interpolation;
import org.pathline.numerics.spectral.Raster;
import org.pathline.numerics.spectral.Scratch;
import org.pathline.runtime.Workers;

/** The velocity of a tile's modes in each of its frames: on its grid, and at its particles. */
final class TileFlow {
    /** Frames on each side, for a rate of change. */
    static final int REACH = 2;

    final Basis basis;
    final TileTracks tracks;
    final Workers workers;
    final Raster[][] rasters;
    final Interpolation[] places;
    /** At the particles. */
    final double[][][] velocity;

    private double[][][] position;

    /** Work on one frame, which gives a term of a sum. */
    interface FrameTask {
        double run(int frame, Scratch own);
    }

    TileFlow(Basis basis, TileTracks tracks, double[][][] position, Workers workers) {
        this.basis = basis;
        this.tracks = tracks;
        this.workers = workers;
        rasters = new Raster[tracks.time.length][];
        Arrays.setAll(rasters, frame -> Raster.several(basis.dimensions, basis.modes));
        places = new Interpolation[rasters.length];
        velocity = tracks.zeros(basis.dimensions);
        this.position = position;
        place(position);
    }

    double forEachFrame(FrameTask task) {
        return workers.sum(rasters.length, frame -> basis.with(own -> task.run(frame, own)));
    }

    void place(double[][][] particles) {
        position = particles;
        workers.forEach(places.length, frame -> places[frame] = new Interpolation(basis.modes, particles[frame]));
    }

    double[][][] position() {
        return position;
    }

    void synthesise(int frame, float[][] amplitudes, Scratch own) {
        basis.synthesise(amplitudes, rasters[frame], own);
        places[frame].sample(rasters[frame], velocity[frame]);
    }

    /** At the particles of a frame: the rate at which the velocity changes along each one's tangent. */
    double[][] acceleration(int frame) {
        int first = Math.max(0, Math.min(frame - REACH, rasters.length - 2 * REACH - 1));
        double[] time = Arrays.copyOfRange(tracks.time, first, first + 2 * REACH + 1);
        double[] slopes = Lagrange.slopes(time, tracks.time[frame]);
        double[][] sum = Columns.zeros(basis.dimensions, velocity[frame][0].length);
        double[][] there = Columns.copy(sum);
        for (int k = 0; k < time.length; k++) {
            new Interpolation(basis.modes, Columns.plus(position[frame], time[k] - tracks.time[frame], velocity[frame]))
                    .sample(rasters[first + k], there);
            sum = Columns.plus(sum, slopes[k], there);
        }
        return sum;
    }
}
