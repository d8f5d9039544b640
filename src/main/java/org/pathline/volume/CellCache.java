package org.pathline.volume;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Arrays;
import org.pathline.numerics.Columns;
import org.pathline.runtime.MemoryBudget;

/** Computes the volumes of a sampling block by block, all at once, and remembers the blocks that it has room for. */
final class CellCache {
    // A cell gives two cores work, and is thin enough for reading one slice.
    private static final int MOST_ALONG = 180;
    private static final int MOST_VOXELS = 1 << 15;

    private static final Cache<Key, float[][]> SHARED = newCache(MemoryBudget.ofHeap());

    final Sampling sampling;
    /** Of a cell in x, y and z. */
    final int[] size;

    private final Cache<Key, float[][]> cache;
    // Not this object itself, or the shared cache would keep its flow alive.
    private final Object owner = new Object();

    private record Key(Object owner, long x, long y, long z, int time) {}

    CellCache(Sampling sampling) {
        this(sampling, SHARED);
    }

    /** With a cache of its own. */
    CellCache(Sampling sampling, MemoryBudget memory) {
        this(sampling, newCache(memory));
    }

    private CellCache(Sampling sampling, Cache<Key, float[][]> cache) {
        this.sampling = sampling;
        this.cache = cache;
        Grid grid = sampling.grid();
        int width = Math.min(MOST_ALONG, grid.size()[0]);
        int height = Math.min(MOST_ALONG, grid.size()[1]);
        size = new int[] {width, height, Math.min(MOST_VOXELS / (width * height), grid.slices())};
    }

    private static Cache<Key, float[][]> newCache(MemoryBudget memory) {
        return Caffeine.newBuilder()
                .executor(Runnable::run)
                .softValues()
                .maximumWeight(memory.bytesFor(MemoryBudget.Use.CELLS) / Float.BYTES)
                .<Key, float[][]>weigher((key, cells) ->
                        Arrays.stream(cells).mapToInt(cell -> cell.length).sum())
                .build();
    }

    /** A volume's cell, x fastest and channel slowest. Its corner and extent have the five axes of an image. */
    float[] cell(int volume, long[] corner, int[] extent) {
        int time = sampling.repeats() ? 0 : (int) corner[4];
        return cache.get(new Key(owner, corner[0], corner[1], corner[2], time), key -> compute(corner, extent, time))[
                volume];
    }

    private float[][] compute(long[] corner, int[] extent, int time) {
        Grid grid = sampling.grid();
        double[][] points =
                grid.points(Arrays.stream(corner).mapToInt(Math::toIntExact).toArray(), extent);
        return sampling.at(grid.times()[time], points).stream()
                .map(CellCache::floats)
                .toArray(float[][]::new);
    }

    private static float[] floats(double[][] table) {
        double[] values = Columns.flatten(table);
        float[] floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }
}
