package org.pathline.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
    private static final int THREADS = 3;

    private final Workers workers = new Workers(THREADS, () -> false);

    @Test
    void loopsWithinLoopsRunEachTaskOnceAndKeepToTheLimit() {
        AtomicIntegerArray runs = new AtomicIntegerArray(400);
        AtomicInteger running = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        workers.forEach(
                20,
                outer -> workers.forEach(20, inner -> {
                    most.accumulateAndGet(running.incrementAndGet(), Math::max);
                    runs.incrementAndGet(20 * outer + inner);
                    LockSupport.parkNanos(100_000);
                    running.decrementAndGet();
                }));
        assertThat(IntStream.range(0, runs.length()).map(runs::get)).containsOnly(1);
        assertThat(most.get()).isBetween(2, THREADS);
    }

    @Test
    void aFailureReachesTheCallerAndCostsNoThread() {
        for (int failing = 0; failing < 20; failing++) {
            int chosen = failing;
            assertThatThrownBy(() -> workers.forEach(
                            4,
                            outer -> workers.forEach(5, inner -> {
                                if (5 * outer + inner == chosen) {
                                    throw new IllegalStateException("task " + chosen);
                                }
                            })))
                    .hasMessage("task " + chosen);
        }
        CountDownLatch met = new CountDownLatch(THREADS);
        assertThat(workers.map(THREADS, i -> meets(met))).containsOnly(true);
    }

    private static boolean meets(CountDownLatch met) {
        met.countDown();
        try {
            return met.await(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
