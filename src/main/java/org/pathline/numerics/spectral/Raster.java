package org.pathline.numerics.spectral;

import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * A scalar on the nodes of a periodic grid. Each plane of constant z is two rows, which hold the lower and the upper
 * half of y, with x running fastest. The transform takes them for the real and the imaginary part of one row.
 */
public final class Raster {
    final float[][] lower;
    final float[][] upper;
    private final int width;
    private final int half;
    private final int length;

    public Raster(Modes modes) {
        width = modes.size(0);
        half = modes.size(1) / 2;
        length = width * half;
        lower = FloatRows.zeros(modes.size(2), length);
        upper = FloatRows.zeros(modes.size(2), length);
    }

    public static Raster[] several(int count, Modes modes) {
        return Stream.generate(() -> new Raster(modes)).limit(count).toArray(Raster[]::new);
    }

    /** Takes the value at each node, counted with x running fastest. */
    public static Raster of(Modes modes, IntToDoubleFunction value) {
        Raster raster = new Raster(modes);
        for (int index = 0; index < raster.rows(); index++) {
            for (int i = 0; i < raster.length; i++) {
                raster.row(index)[i] = (float) value.applyAsDouble(index * raster.length + i);
            }
        }
        return raster;
    }

    /** With x running fastest. */
    public double[] values() {

        double[] values = new double[rows() * length];
        for (int index = 0; index < rows(); index++) {
            float[] row = row(index);
            for (int i = 0; i < length; i++) {
                values[index * length + i] = row[i];
            }
        }
        return values;
    }

    public void clear() {
        FloatRows.clear(lower);
        FloatRows.clear(upper);
    }

    public void setProduct(Raster a, Raster b) {
        for (int index = 0; index < rows(); index++) {
            FloatRows.setProduct(row(index), a.row(index), b.row(index));
        }
    }

    public void addProduct(float factor, Raster a, Raster b) {
        for (int index = 0; index < rows(); index++) {
            FloatRows.addProduct(row(index), factor, a.row(index), b.row(index));
        }
    }

    private int rows() {
        return 2 * lower.length;
    }

    private float[] row(int index) {
        return (index % 2 == 0 ? lower : upper)[index / 2];
    }

    /** The rows that hold the lines along x of one y, indexed by z. */
    float[][] planesOf(int y) {
        return y < half ? lower : upper;
    }

    /** Where in them those lines start. */
    int startOf(int y) {
        return (y < half ? y : y - half) * width;
    }
}
