package org.pathline.volume;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.cell.Cell;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.img.cell.LazyCellImg;

/** The cells of one image. One that is written to is kept, or the change would vanish when it is computed again. */
final class EditableCells implements LazyCellImg.Get<Cell<FloatArray>> {
    final CellCache source;
    final int volume;
    final CellGrid grid;

    // All readers of a cell share one array, for as long as any of them holds it.
    private final Cache<Long, Voxels> inUse =
            Caffeine.newBuilder().executor(Runnable::run).weakValues().build();
    private final Map<Long, Voxels> edited = new ConcurrentHashMap<>();

    EditableCells(CellCache source, int volume) {
        this.source = source;
        this.volume = volume;
        Grid places = source.sampling.grid();
        int channels = source.sampling.legends().get(volume).channels().size();
        grid = new CellGrid(
                new long[] {places.size()[0], places.size()[1], places.slices(), channels, places.times().length},
                new int[] {source.size[0], source.size[1], source.size[2], channels, 1});
    }

    @Override
    public Cell<FloatArray> get(long index) {
        return inUse.get(index, this::load).cell;
    }

    EditableCells copy() {
        EditableCells copy = new EditableCells(source, volume);
        edited.forEach((index, voxels) -> {
            FloatArray target = copy.get(index).getData();
            IntStream.range(0, voxels.getArrayLength()).forEach(i -> target.setValue(i, voxels.getValue(i)));
        });
        return copy;
    }

    private Voxels load(long index) {
        long[] corner = new long[grid.numDimensions()];
        int[] extent = new int[corner.length];
        grid.getCellDimensions(index, corner, extent);
        return new Voxels(
                index, corner, extent, source.cell(volume, corner, extent).clone());
    }

    @SuppressWarnings("serial") // imglib2's arrays are serializable, but an image that is computed cannot be.
    private final class Voxels extends FloatArray {
        private final long index;
        private final Cell<FloatArray> cell;
        private boolean isKept;

        Voxels(long index, long[] corner, int[] extent, float[] values) {
            super(values);
            this.index = index;
            cell = new Cell<>(extent, corner, this);
        }

        @Override
        public void setValue(int voxel, float value) {
            if (!isKept) {
                edited.put(index, this);
                isKept = true;
            }
            super.setValue(voxel, value);
        }
    }
}
