package org.pathline.numerics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs independent tasks side by side. Results are placed by index, so the thread count never changes them. */
public final class Workers {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "pathline-worker");
        thread.setDaemon(true);
        return thread;
    });

    /** The calling thread alone. */
    public static final Workers ALONE = new Workers(1, () -> false);

    private final int threads;
    private final BooleanSupplier cancelled;

    public Workers(int threads, BooleanSupplier cancelled) {
        this.threads = threads;
        this.cancelled = cancelled;
    }

    public static Workers onAllCores() {
        return new Workers(Runtime.getRuntime().availableProcessors(), () -> false);
    }

    /** For each of two tasks that run side by side. */
    public Workers half() {
        return new Workers(Math.max(1, threads / 2), cancelled);
    }

    /** Runs the task for each index, and rethrows the first failure; a {@link CancellationException} if cancelled. */
    public void forEach(int count, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Runnable work = () -> {
            try {
                for (int i = next.getAndIncrement(); i < count && failure.get() == null; i = next.getAndIncrement()) {
                    if (cancelled.getAsBoolean()) {
                        throw new CancellationException("Cancelled");
                    }
                    task.accept(i);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        };
        List<CompletableFuture<Void>> others = IntStream.range(1, Math.min(threads, count))
                .mapToObj(i -> CompletableFuture.runAsync(work, THREADS))
                .toList();
        work.run();
        others.forEach(CompletableFuture::join);
        if (failure.get() instanceof RuntimeException e) {
            throw e;
        }
        if (failure.get() instanceof Error e) {
            throw e;
        }
    }

    public <T> List<T> map(int count, IntFunction<T> task) {
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        forEach(count, i -> results.set(i, task.apply(i)));
        return results;
    }

    /** Runs the task on consecutive ranges of rows, for work too small to hand out row by row. */
    public void forRanges(int rows, RangeTask task) {
        int size = 1024;
        forEach((rows + size - 1) / size, i -> task.run(i * size, Math.min(rows, (i + 1) * size)));
    }

    /** Work on the rows from {@code from} up to, but not including, {@code to}. */
    public interface RangeTask {
        void run(int from, int to);
    }
}
