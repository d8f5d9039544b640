package org.pathline.fit.frames;

/** Tells how far a fit in windows and tiles has come, and about how long the rest will take. */
public final class Countdown {
    private final TimeLeft progress;
    private final String stage;
    private final int windows;
    private final long start = System.nanoTime();
    // In windows: where the fit is, and how much of the way there this process has come itself.
    private double reached;
    private double done;

    public Countdown(TimeLeft progress, String stage, int windows) {
        this.progress = progress;
        this.stage = stage;
        this.windows = windows;
    }

    /** Begins a tile that takes at most so many steps, and returns what to call after each. */
    public Runnable begin(int window, int tile, int tiles, int steps) {
        double place = window + (double) tile / tiles;
        if (done > 0) {
            // The tile before may have needed fewer.
            done += Math.max(0, Math.min(1.0 / tiles, place - reached));
        }
        reached = place;
        double step = 1.0 / tiles / steps;
        return () -> {
            reached += step;
            done += step;
            progress.tell((System.nanoTime() - start) / 1e9 * Math.max(0, windows - reached) / done);
            progress.update(stage, Math.min(1, reached / windows));
        };
    }
}
