package org.pathline.scene;

import org.pathline.volume.Grid;
import org.pathline.volume.Volume;

/**
 * One channel of a volume at one time, carried a voxel beyond the data. A surface through it can then be cut along a
 * smooth edge, where it would otherwise end in the steps of the grid.
 */
final class Voxels {
    // Of the blurred share of voxels that have data. Above a half, the edge stays within the data.
    private static final float EDGE = 0.62f;

    final Grid grid;
    final float[] value;
    /** Positive within the data. */
    final float[] depth;

    Voxels(Volume volume, int channel, int time) {
        grid = volume.grid();
        value = new float[Math.multiplyExact(grid.planeSize(), grid.slices())];
        for (int slice = 0; slice < grid.slices(); slice++) {
            System.arraycopy(volume.plane(channel, slice, time), 0, value, slice * grid.planeSize(), grid.planeSize());
        }
        float[] known = new float[value.length];
        float[] sum = new float[value.length];
        for (int i = 0; i < value.length; i++) {
            known[i] = Float.isNaN(value[i]) ? 0 : 1;
            sum[i] = Float.isNaN(value[i]) ? 0 : value[i];
        }
        blur(known);
        blur(sum);
        for (int i = 0; i < value.length; i++) {
            value[i] = Float.isNaN(value[i]) ? sum[i] / known[i] : value[i];
            known[i] -= EDGE;
        }
        blur(known);
        depth = known;
    }

    /** With the weights 1, 2, 1 along each axis. */
    private void blur(float[] voxels) {
        int stride = 1;
        for (int size : grid.size()) {
            float[] before = voxels.clone();
            for (int i = 0; i < voxels.length; i++) {
                int at = i / stride % size;
                voxels[i] =
                        (before[at > 0 ? i - stride : i] + 2 * before[i] + before[at + 1 < size ? i + stride : i]) / 4;
            }
            stride *= size;
        }
    }
}
