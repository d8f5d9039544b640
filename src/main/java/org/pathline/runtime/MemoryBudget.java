package org.pathline.runtime;

/**
 * Who may hold how much of the heap. What exceeds its share goes to disk, or is computed again. No result depends
 * on it.
 */
public record MemoryBudget(long heapBytes) {
    /** What a run holds besides the frames that it is working on. */
    public enum Use {
        /** The measured samples of a recording. */
        TRACKS(1.0 / 10),
        /** Their track numbers, for as long as the tracks' lengths are counted. */
        TRACK_NUMBERS(1.0 / 8),
        /** The frames that one step reads along their tracks. Up to eight steps do so at once. */
        TRACK_WINDOW(1.0 / 24),
        /** The scores of suspect links. */
        LINK_SCORES(1.0 / 64),
        /** What is read ahead of each time, while pathlines are put in the order of their tracks. */
        MERGE_BUFFERS(1.0 / 16),
        /** A fitted flow that has no folder, or a table, movie or file of it that is made in memory. */
        MODEL(1.0 / 4),
        /** The cells of all the volumes that are computed as they are read. */
        CELLS(1.0 / 8),
        /** The sums of the bins of statistics. */
        BINS(3.0 / 5),
        /** Sampled volumes. They come last and stay, so they take their share of {@link #unused} memory. */
        VOLUMES(2.0 / 5);

        private final double share;

        Use(double share) {
            this.share = share;
        }
    }

    public static MemoryBudget ofHeap() {
        return new MemoryBudget(Runtime.getRuntime().maxMemory());
    }

    /** What is left beside all that the heap holds now. */
    public MemoryBudget unused() {
        Runtime runtime = Runtime.getRuntime();
        return new MemoryBudget(heapBytes - runtime.totalMemory() + runtime.freeMemory());
    }

    public long bytesFor(Use use) {
        return (long) (use.share * (double) heapBytes);
    }

    public boolean allows(Use use, double bytes) {
        return bytes < (double) bytesFor(use);
    }

    /** Whether the whole heap holds so much. */
    public boolean holds(double bytes) {
        return bytes < (double) heapBytes;
    }
}
