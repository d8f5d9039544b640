package org.pathline.cli;

import java.io.PrintWriter;
import org.pathline.pipeline.Progress;

/** Tells of progress in lines that are few enough for a log file. */
final class ConsoleProgress implements Progress {
    private static final long QUIET_NANOSECONDS = 2_000_000_000L;

    private final PrintWriter err;
    private long last = System.nanoTime();

    ConsoleProgress(PrintWriter err) {
        this.err = err;
    }

    @Override
    public synchronized void update(String stage, double fraction) {
        if (System.nanoTime() - last > QUIET_NANOSECONDS) {
            last = System.nanoTime();
            err.println(stage + (fraction > 0 ? ": " + Math.round(100 * fraction) + "%" : ""));
        }
    }
}
