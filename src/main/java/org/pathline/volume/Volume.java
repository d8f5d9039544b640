package org.pathline.volume;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.util.KthSelector;
import org.pathline.analysis.Quantity;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Reconstruction;

/** One quantity on a grid. Its planes are ordered as a hyperstack's: by channel, then slice, then time. */
public final class Volume {
    private static final int SAMPLED_PLANES = 300;
    private static final int SAMPLED_VOXELS = 3000;
    private static final double UNSEEN_EXTREMES = 3;

    private final Legend legend;
    private final Grid grid;
    private final String fingerprint;
    private final PlaneStore planes;

    /**
     * What a volume holds.
     *
     * @param key names its file
     * @param signed whether it takes both signs
     */
    public record Legend(String key, String title, String unit, List<String> channels, boolean signed) {
        public static Legend of(Quantity quantity, Reconstruction flow) {
            return new Legend(
                    quantity.key(),
                    quantity.title(),
                    quantity.unit(flow),
                    quantity.channels(flow.dimensions()),
                    quantity.isSigned());
        }
    }

    Volume(Legend legend, Grid grid, String fingerprint, PlaneStore planes) {
        this.fingerprint = fingerprint;
        this.legend = legend;
        this.grid = grid;
        this.planes = planes;
    }

    public Legend legend() {
        return legend;
    }

    public Grid grid() {
        return grid;
    }

    /** That of its flow. */
    public String fingerprint() {
        return fingerprint;
    }

    public int planeCount() {
        return legend.channels.size() * grid.slices() * grid.times().length;
    }

    /** Whether its planes are read or computed anew each time. */
    public boolean isVirtual() {
        return !(planes instanceof PlaneStore.OnHeap);
    }

    public float[] plane(int index) {
        return planes.get(index);
    }

    public float[] plane(int channel, int slice, int time) {
        return planes.get(index(channel, slice, time));
    }

    /** The plane of each channel. */
    public float[][] channels(int slice, int time) {
        return IntStream.range(0, legend.channels.size())
                .mapToObj(channel -> plane(channel, slice, time))
                .toArray(float[][]::new);
    }

    /**
     * The value that this share of the voxels lies below, after a mapping; NaN if no voxel has a value.
     *
     * @param channel negative for all
     */
    public double quantile(double share, int channel, DoubleUnaryOperator mapping) {
        Optional<Volume> coarse = planes.overview();
        if (coarse.isPresent()) {
            return coarse.get().quantile(share, channel, mapping);
        }
        int channels = legend.channels.size();
        // A stride that divides the width would sample a few columns only.
        int[] voxels = new SplittableRandom(1)
                .ints(SAMPLED_VOXELS, 0, grid.planeSize())
                .toArray();
        double[] values = Arrays.stream(Columns.spread(planeCount() / channels, 1 + SAMPLED_PLANES / channels))
                .flatMap(slice -> IntStream.range(0, channels)
                        .filter(k -> channel < 0 || k == channel)
                        .map(k -> slice * channels + k))
                .mapToObj(planes::get)
                .flatMapToDouble(plane -> Arrays.stream(voxels).mapToDouble(i -> mapping.applyAsDouble(plane[i])))
                .filter(Double::isFinite)
                .toArray();
        return values.length == 0
                ? Double.NaN
                : new KthSelector().select(values, null, (int) (share * (values.length - 1)));
    }

    /** No voxel lies below this. For voxels that are not computed yet, it is a generous guess. */
    public double least() {
        Optional<Volume> coarse = planes.overview();
        if (coarse.isPresent()) {
            return Math.min(0, UNSEEN_EXTREMES * coarse.get().least());
        }
        float least = Float.MAX_VALUE;
        for (int index = 0; index < planeCount(); index++) {
            for (float value : planes.get(index)) {
                least = value < least && Float.isFinite(value) ? value : least;
            }
        }
        return least;
    }

    /** Frees any temporary file. The volume cannot be read afterwards. */
    public void discard() {
        planes.discard();
    }

    private int index(int channel, int slice, int time) {
        return (time * grid.slices() + slice) * legend.channels.size() + channel;
    }
}
