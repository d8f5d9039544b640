package org.pathline.numerics.spectral;

import java.util.Arrays;

/** Lagrange's interpolation through six nodes an axis, from rasters to some points, and its transpose. */
public final class Interpolation {

    private static final int NODES = 6;
    private static final float[] DIVISOR = {-1 / 120f, 1 / 24f, -1 / 12f, 1 / 12f, -1 / 24f, 1 / 120f};

    private final int dimensions;
    // The points by their lines of the raster, so that it is read in order.
    private final int[] order;
    // From the first node, in that order. A point near a face of the box is moved inside.
    private final int[][] first;
    private final float[][] offset;

    /** Takes points in cells, indexed [axis][point]. */
    public Interpolation(Modes modes, double[][] points) {

        dimensions = points.length;
        int count = points[0].length;
        long[] keys = new long[count];
        for (int i = 0; i < count; i++) {
            long plane = (long) points[dimensions - 1][i];
            long line = (long) points[1][i];
            keys[i] = ((plane * modes.size(1) + line) << 32) | i;
        }
        Arrays.sort(keys);
        order = Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
        first = new int[3][count];
        offset = new float[3][count];
        for (int axis = 0; axis < dimensions; axis++) {
            for (int i = 0; i < count; i++) {
                double place =
                        Math.max(2, Math.min(modes.size(axis) - 3.001, modes.density(axis) * points[axis][order[i]]));
                first[axis][i] = (int) place - 2;
                offset[axis][i] = (float) (place - first[axis][i]);
            }
        }
    }

    /** Writes each raster's value at each point into a table that is indexed [raster][point]. */
    public void sample(Raster[] rasters, double[][] values) {
        float[][] weights = unplacedWeights();
        int[] corner = new int[3];
        for (int i = 0; i < order.length; i++) {
            weigh(i, corner, weights);
            for (int c = 0; c < rasters.length; c++) {
                values[c][order[i]] = sample(rasters[c], corner, weights);
            }
        }
    }

    /** Adds the transpose of {@link #sample} to the rasters. */
    public void spread(double[][] values, Raster[] rasters) {
        float[][] weights = unplacedWeights();
        int[] corner = new int[3];
        for (int i = 0; i < order.length; i++) {
            weigh(i, corner, weights);
            for (int c = 0; c < rasters.length; c++) {
                spread((float) values[c][order[i]], rasters[c], corner, weights);
            }
        }
    }

    private float[][] unplacedWeights() {
        return new float[][] {new float[NODES], new float[NODES], dimensions == 3 ? new float[NODES] : new float[] {1}};
    }

    private void weigh(int point, int[] corner, float[][] weights) {
        for (int axis = 0; axis < dimensions; axis++) {
            corner[axis] = first[axis][point];
            float t = offset[axis][point];
            float low = t * (t - 1);
            float middle = (t - 2) * (t - 3);
            float high = (t - 4) * (t - 5);
            float[] w = weights[axis];
            w[0] = DIVISOR[0] * (t - 1) * middle * high;
            w[1] = DIVISOR[1] * t * middle * high;
            w[2] = DIVISOR[2] * low * (t - 3) * high;
            w[3] = DIVISOR[3] * low * (t - 2) * high;
            w[4] = DIVISOR[4] * low * middle * (t - 5);
            w[5] = DIVISOR[5] * low * middle * (t - 4);
        }
    }

    private static float sample(Raster raster, int[] first, float[][] weights) {
        float s0 = 0;
        float s1 = 0;
        float s2 = 0;
        float s3 = 0;
        float s4 = 0;
        float s5 = 0;
        float[] alongZ = weights[2];
        int z = first[2];
        for (int j = 0; j < NODES; j++) {
            int y = first[1] + j;
            int at = raster.startOf(y) + first[0];
            float alongY = weights[1][j];
            float[][] planes = raster.planesOf(y);
            for (int k = 0; k < alongZ.length; k++) {
                float[] row = planes[z + k];
                float w = alongY * alongZ[k];
                s0 += w * row[at];
                s1 += w * row[at + 1];
                s2 += w * row[at + 2];
                s3 += w * row[at + 3];
                s4 += w * row[at + 4];
                s5 += w * row[at + 5];
            }
        }
        float[] x = weights[0];
        return s0 * x[0] + s1 * x[1] + s2 * x[2] + s3 * x[3] + s4 * x[4] + s5 * x[5];
    }

    private static void spread(float value, Raster raster, int[] first, float[][] weights) {
        float[] x = weights[0];
        float v0 = value * x[0];
        float v1 = value * x[1];
        float v2 = value * x[2];
        float v3 = value * x[3];
        float v4 = value * x[4];
        float v5 = value * x[5];
        float[] alongZ = weights[2];
        int z = first[2];
        for (int j = 0; j < NODES; j++) {
            int y = first[1] + j;
            int at = raster.startOf(y) + first[0];
            float alongY = weights[1][j];
            float[][] planes = raster.planesOf(y);
            for (int k = 0; k < alongZ.length; k++) {
                float[] row = planes[z + k];
                float w = alongY * alongZ[k];
                row[at] += w * v0;
                row[at + 1] += w * v1;
                row[at + 2] += w * v2;
                row[at + 3] += w * v3;
                row[at + 4] += w * v4;
                row[at + 5] += w * v5;
            }
        }
    }
}
