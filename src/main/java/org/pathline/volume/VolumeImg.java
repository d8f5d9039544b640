package org.pathline.volume;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.imglib2.RandomAccess;
import net.imglib2.RealRandomAccessible;
import net.imglib2.img.ImgFactory;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.img.cell.LazyCellImg;
import net.imglib2.type.numeric.real.FloatType;
import org.pathline.analysis.Quantity;
import org.pathline.numerics.Columns;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.Units;

/**
 * One quantity of a flow, as an imglib2 image that knows where and when its voxels lie. They are computed when they
 * are read. Planar data have one z.
 */
public final class VolumeImg extends LazyCellImg<FloatType, FloatArray> {
    private static final List<String> AXES = List.of("x", "y", "z", "channel", "time");
    private static final int OVERVIEW_ALONG = 24;
    private static final int OVERVIEW_TIMES = 3;

    private final EditableCells editable;
    private final Sampling sampling;
    private final Volume.Legend legend;

    VolumeImg(EditableCells editable) {
        super(editable.grid, new FloatType().getEntitiesPerPixel(), editable);
        this.editable = editable;
        sampling = editable.source.sampling;
        legend = sampling.legends().get(editable.volume);
        setLinkedType(new FloatType(this));
    }

    public static VolumeImg of(Reconstruction flow, Quantity quantity, Grid grid) {
        return of(Sampling.of(flow, grid, List.of(quantity), Options.NONE)).get(0);
    }

    /** Internal: an image for each legend. They share the work of computing a cell. */
    public static List<VolumeImg> of(Sampling sampling) {
        CellCache cache = new CellCache(sampling);
        return IntStream.range(0, sampling.legends().size())
                .mapToObj(i -> new VolumeImg(new EditableCells(cache, i)))
                .toList();
    }

    /** The quantity's name in an option, such as q. */
    public String key() {
        return legend.key();
    }

    public String title() {
        return legend.title();
    }

    /** Of the values. */
    public String unit() {
        return legend.unit();
    }

    public List<String> axes() {
        return AXES;
    }

    public List<String> channels() {
        return legend.channels();
    }

    /** The position of the first voxel, with an entry for each axis of the flow. */
    public double[] origin() {
        return grid().origin().clone();
    }

    public double[] spacing() {
        return grid().spacing().clone();
    }

    public double[] times() {
        return grid().times().clone();
    }

    /** Of the origin, the spacing and the times. */
    public Units units() {
        return grid().units();
    }

    public Grid grid() {
        return sampling.grid();
    }

    /** The quantity at any place and time, from the fitted flow itself. Its x, y, z and time are in {@link #units}. */
    public RealRandomAccessible<FloatType> continuous() {
        return new ContinuousView(sampling, editable.volume);
    }

    /** It is as cheap as this image, and changes to either leave the other alone. */
    @Override
    public VolumeImg copy() {
        return new VolumeImg(editable.copy());
    }

    @Override
    public ImgFactory<FloatType> factory() {
        return new CellImgFactory<>(new FloatType(), editable.grid.getCellDimensions());
    }

    @Override
    public String toString() {
        return title() + " [" + unit() + "] " + Arrays.toString(dimensionsAsLongArray());
    }

    /** Internal. */
    public Reconstruction flow() {
        return sampling.flow();
    }

    /** Internal: the same voxels, plane by plane. */
    public Volume asVolume() {
        return new Volume(legend, grid(), flow().fingerprint(), new Planes());
    }

    private final class Planes implements PlaneStore {
        @Override
        public float[] get(int index) {
            int width = grid().size()[0];
            int slice = index / channels().size();
            RandomAccess<FloatType> voxel = randomAccess();
            voxel.setPosition(
                    new int[] {0, 0, slice % grid().slices(), index % channels().size(), slice / grid().slices()});
            float[] plane = new float[grid().planeSize()];
            for (int i = 0; i < plane.length; i++) {
                voxel.setPosition(i % width, 0);
                voxel.setPosition(i / width, 1);
                plane[i] = voxel.get().get();
            }
            return plane;
        }

        @Override
        public Optional<Volume> overview() {
            Grid coarse = grid().scaled(Arrays.stream(grid().size())
                            .mapToDouble(size -> Math.max(1, (double) size / OVERVIEW_ALONG))
                            .toArray())
                    .at(Columns.select(grid().times(), Columns.spread(grid().times().length, OVERVIEW_TIMES)));
            return Optional.of(sampling.on(coarse).volumes(Progress.SILENT).get(editable.volume));
        }
    }
}
