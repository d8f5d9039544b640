package org.pathline.volume;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.cell.Cell;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.img.cell.LazyCellImg;
import net.imglib2.type.numeric.real.FloatType;
import org.pathline.analysis.Quantity;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;

/** Volumes as imglib2 images. Their five axes are x, y, z, channel and time; planar data have one z. */
public final class Volumes {
    private Volumes() {}

    public static RandomAccessibleInterval<FloatType> of(Reconstruction flow, Quantity quantity, Grid grid) {
        return view(new Sampler(flow, grid, Progress.SILENT)
                .sample(List.of(quantity), Options.NONE)
                .get(0));
    }

    /** Internal: shares the planes of a sampled volume. */
    public static RandomAccessibleInterval<FloatType> view(Volume volume) {
        Grid grid = volume.grid();
        long[] size = {
            grid.size()[0],
            grid.size()[1],
            grid.slices(),
            volume.legend().channels().size(),
            grid.times().length
        };
        int[] plane = {grid.size()[0], grid.size()[1], 1, 1, 1};
        CellGrid cells = new CellGrid(size, plane);
        LazyCellImg<FloatType, FloatArray> image =
                new LazyCellImg<>(cells, new FloatType().getEntitiesPerPixel(), index -> {
                    long[] at = new long[size.length];
                    cells.getCellGridPositionFlat(index, at);
                    return new Cell<>(plane, at, new FloatArray(volume.plane((int) at[3], (int) at[2], (int) at[4])));
                });
        image.setLinkedType(new FloatType(image));
        return image;
    }
}
