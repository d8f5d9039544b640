package org.pathline.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Runs independent tasks side by side. Results are placed by index, so the thread count never changes them. */
public final class Workers {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "pathline-worker");
        thread.setDaemon(true);
        return thread;
    });

    /** The calling thread alone. */
    public static final Workers ALONE = new Workers(1, () -> false);

    static {
        // Whatever runs long has workers.
        CompilerHints.give();
    }

    private final int threads;
    private final BooleanSupplier cancelled;
    // A permit for each thread that may work besides the caller.
    private final Semaphore idle;

    public Workers(int threads, BooleanSupplier cancelled) {
        this.threads = threads;
        this.cancelled = cancelled;
        idle = new Semaphore(threads - 1);
    }

    public static Workers onAllCores() {
        return new Workers(Runtime.getRuntime().availableProcessors(), () -> false);
    }

    public int threads() {
        return threads;
    }

    /**
     * Runs the task for each index, and rethrows the first failure; a {@link CancellationException} if cancelled.
     * Loops within loops share the threads, and take up any that falls idle.
     */
    public void forEach(int count, IntConsumer task) {
        Loop loop = new Loop(count, task);
        loop.work();
        loop.ended.join();
        if (loop.failure.get() instanceof RuntimeException e) {
            throw e;
        }
        if (loop.failure.get() instanceof Error e) {
            throw e;
        }
    }

    public <T> List<T> map(int count, IntFunction<T> task) {
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        forEach(count, i -> results.set(i, task.apply(i)));
        return results;
    }

    /** The terms are added in order. */
    public double sum(int count, IntToDoubleFunction term) {
        double[] terms = new double[count];
        forEach(count, i -> terms[i] = term.applyAsDouble(i));
        return Arrays.stream(terms).sum();
    }

    /** Runs the task on consecutive ranges of rows, for work too small to hand out row by row. */
    public void forRanges(int rows, RangeTask task) {
        int size = 1024;
        forEach((rows + size - 1) / size, i -> task.run(i * size, Math.min(rows, (i + 1) * size)));
    }

    private final class Loop {
        private final int count;
        private final IntConsumer task;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger working = new AtomicInteger(1);
        private final AtomicReference<Throwable> failure = new AtomicReference<>();
        private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

        Loop(int count, IntConsumer task) {
            this.count = count;
            this.task = task;
        }

        void work() {
            try {
                for (int i = next.getAndIncrement(); i < count && failure.get() == null; i = next.getAndIncrement()) {
                    if (cancelled.getAsBoolean()) {
                        throw new CancellationException("Cancelled");
                    }
                    if (i + 1 < count && idle.tryAcquire()) {
                        recruit();
                    }
                    task.accept(i);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
            leave();
        }

        private void recruit() {
            working.incrementAndGet();
            try {
                THREADS.execute(this::work);
            } catch (RuntimeException | Error e) {
                leave();
                throw e;
            }
        }

        /** The last to leave hands its permit to the caller, who goes on. */
        private void leave() {
            if (working.decrementAndGet() > 0) {
                idle.release();
            } else {
                ended.complete(true);
            }
        }
    }

    /** Work on the rows from {@code from} up to, but not including, {@code to}. */
    public interface RangeTask {
        void run(int from, int to);
    }
}
