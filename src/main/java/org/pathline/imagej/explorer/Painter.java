package org.pathline.imagej.explorer;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;
import org.pathline.commands.task.Failures;
import org.pathline.commands.task.Wording;
import org.pathline.pipeline.Progress;

/** Works in the background on the latest of a series of requests, and drops those before it. */
final class Painter implements Progress {
    // A stale job may go on for so long, or no picture would come for as long as a slider moves.
    private static final long GRACE_NANOSECONDS = 400_000_000;

    private final ExecutorService thread =
            new ThreadPoolExecutor(0, 1, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
                Thread own = new Thread(work, "pathline-painter");
                own.setDaemon(true);
                return own;
            });
    private final AtomicInteger latest = new AtomicInteger();
    private final Consumer<String> status;
    private volatile int running;
    private volatile long graceEnds;

    /** Takes what shows a line of text, on the event thread. */
    Painter(Consumer<String> status) {
        this.status = status;
    }

    void submit(Runnable job) {
        int call = latest.incrementAndGet();
        thread.execute(() -> {
            if (call == latest.get()) {
                graceEnds = System.nanoTime() + GRACE_NANOSECONDS;
                running = call;
                run(job);
            }
        });
    }

    private void run(Runnable job) {
        try {
            job.run();
            say("");
        } catch (CancellationException e) {
            // The next job is waiting.
        } catch (RuntimeException | OutOfMemoryError e) {
            say(Wording.inMacroWords(Failures.explain(e)));
        }
    }

    /** For a job: shows what it has so far. After that it stops as soon as it is stale. */
    void show(Runnable onEventThread) {
        SwingUtilities.invokeLater(onEventThread);
        graceEnds = System.nanoTime();
        if (cancelled()) {
            throw new CancellationException();
        }
    }

    void stop() {
        latest.incrementAndGet();
    }

    private void say(String text) {
        SwingUtilities.invokeLater(() -> status.accept(text));
    }

    @Override
    public void update(String stage, double fraction) {
        say(stage + "...");
    }

    @Override
    public boolean cancelled() {
        return running != latest.get() && System.nanoTime() - graceEnds >= 0;
    }
}
