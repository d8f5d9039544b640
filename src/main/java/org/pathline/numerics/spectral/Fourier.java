package org.pathline.numerics.spectral;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Goes from {@link Modes} to a {@link Raster} and back, an axis at a time. It transforms no line that holds no mode.
 * For one thread.
 */
public final class Fourier {
    private final int width;
    private final int height;
    private final int depth;
    // The planes of constant kz that hold modes.
    private final int planes;
    // A line along x for each ky and kz that has modes.
    private final int[] rowOfMode;
    private final int[] lineOfMode;
    private final int[] rowOfLine;
    private final int[] planeOfLine;
    // Real and imaginary parts, indexed [mode], [x][line] and [y][kz and x].
    private final float[][] scalar;
    private final float[][][] alongX;
    private final float[][][] alongY;
    private final RowTransform[] transform;

    public Fourier(Modes modes) {
        width = modes.size(0);
        height = modes.size(1);
        depth = modes.size(2);
        int[] keys = new int[modes.count()];
        Arrays.setAll(keys, mode -> modes.periods(mode, 2) * height + Math.floorMod(modes.periods(mode, 1), height));
        int[] lines = Arrays.stream(keys).distinct().sorted().toArray();
        rowOfMode = IntStream.range(0, keys.length)
                .map(mode -> Math.floorMod(modes.periods(mode, 0), width))
                .toArray();
        lineOfMode =
                Arrays.stream(keys).map(key -> Arrays.binarySearch(lines, key)).toArray();
        rowOfLine = Arrays.stream(lines).map(key -> key % height).toArray();
        planeOfLine = Arrays.stream(lines).map(key -> key / height).toArray();
        planes = planeOfLine[lines.length - 1] + 1;
        scalar = FloatRows.zeros(2, keys.length);
        alongX = new float[][][] {FloatRows.zeros(width, lines.length), FloatRows.zeros(width, lines.length)};
        alongY = new float[][][] {FloatRows.zeros(height, planes * width), FloatRows.zeros(height, planes * width)};
        transform = new RowTransform[] {
            new RowTransform(width, lines.length),
            new RowTransform(height, planes * width),
            new RowTransform(depth, width * height / 2)
        };
    }

    /** Puts on a raster the scalar that a symbol makes of some amplitudes. */
    public void synthesise(float[][] amplitudes, Symbol symbol, Raster target) {
        FloatRows.clear(scalar);
        for (int row = 0; row < amplitudes.length; row++) {
            FloatRows.addProduct(partOf(row, symbol), signOf(row, symbol), symbol.factor()[row / 2], amplitudes[row]);
        }
        for (int part = 0; part < 2; part++) {
            scatter(scalar[part], alongX[part]);
        }
        transform[0].apply(alongX[0], alongX[1]);
        for (int part = 0; part < 2; part++) {
            linesToRows(alongX[part], alongY[part]);
        }
        transform[1].apply(alongY[0], alongY[1]);
        for (int z = planes; z <= depth - planes; z++) {
            Arrays.fill(target.lower[z], 0);
            Arrays.fill(target.upper[z], 0);
        }
        for (int z = 0; z < planes; z++) {
            copyPlane(z, target, true);
            pairHalves(z, target);
        }
        transform[2].apply(target.lower, target.upper);
    }

    /**
     * Adds the transpose of {@link #synthesise} to some amplitudes, and spoils the raster. But for the mean, that is
     * the inverse times twice the number of nodes.
     */
    public void addAnalysis(Raster source, Symbol symbol, float[][] amplitudes) {
        transform[2].apply(source.upper, source.lower);
        for (float[] row : alongY[1]) {
            Arrays.fill(row, 0, width, 0);
        }
        for (int z = 0; z < planes; z++) {
            pairHalves(z, source);
            copyPlane(z, source, false);
        }
        transform[1].apply(alongY[1], alongY[0]);
        for (int part = 0; part < 2; part++) {
            rowsToLines(alongY[part], alongX[part]);
        }
        transform[0].apply(alongX[1], alongX[0]);
        for (int part = 0; part < 2; part++) {
            gather(alongX[part], scalar[part]);
        }
        for (int row = 0; row < amplitudes.length; row++) {
            FloatRows.addProduct(amplitudes[row], signOf(row, symbol), symbol.factor()[row / 2], partOf(row, symbol));
        }
    }

    private float[] partOf(int row, Symbol symbol) {
        return scalar[symbol.imaginary() ? 1 - row % 2 : row % 2];
    }

    private static float signOf(int row, Symbol symbol) {
        return symbol.imaginary() && row % 2 == 1 ? -1 : 1;
    }

    private void scatter(float[] values, float[][] rows) {
        FloatRows.clear(rows);
        for (int mode = 0; mode < values.length; mode++) {
            rows[rowOfMode[mode]][lineOfMode[mode]] += values[mode];
        }
    }

    private void gather(float[][] rows, float[] values) {
        for (int mode = 0; mode < values.length; mode++) {
            values[mode] = rows[rowOfMode[mode]][lineOfMode[mode]];
        }
    }

    /** Four values of x at a time, which spares most of the checks on indices. */
    private void linesToRows(float[][] lines, float[][] rows) {
        FloatRows.clear(rows);
        for (int x = 0; x < width; x += 4) {
            float[] a = lines[x];
            float[] b = lines[x + 1];
            float[] c = lines[x + 2];
            float[] d = lines[x + 3];
            for (int line = 0; line < a.length; line++) {
                float[] row = rows[rowOfLine[line]];
                int at = planeOfLine[line] * width + x;
                row[at] = a[line];
                row[at + 1] = b[line];
                row[at + 2] = c[line];
                row[at + 3] = d[line];
            }
        }
    }

    private void rowsToLines(float[][] rows, float[][] lines) {
        for (int x = 0; x < width; x += 4) {
            float[] a = lines[x];
            float[] b = lines[x + 1];
            float[] c = lines[x + 2];
            float[] d = lines[x + 3];
            for (int line = 0; line < a.length; line++) {
                float[] row = rows[rowOfLine[line]];
                int at = planeOfLine[line] * width + x;
                a[line] = row[at];
                b[line] = row[at + 1];
                c[line] = row[at + 2];
                d[line] = row[at + 3];
            }
        }
    }

    /** Between a plane of constant kz and the rows where {@link #pairHalves} wants its halves A and B. */
    private void copyPlane(int z, Raster raster, boolean toRaster) {
        copyHalf(alongY[0], 0, z, raster.lower[z == 0 ? 0 : depth - z], toRaster);
        copyHalf(alongY[0], height / 2, z, raster.upper[z], toRaster);
        if (z > 0) {
            copyHalf(alongY[1], 0, z, raster.upper[depth - z], toRaster);
            copyHalf(alongY[1], height / 2, z, raster.lower[z], toRaster);
        }
    }

    private void copyHalf(float[][] rows, int first, int z, float[] half, boolean toHalf) {
        for (int y = 0; y < height / 2; y++) {
            if (toHalf) {
                System.arraycopy(rows[first + y], z * width, half, y * width, width);
            } else {
                System.arraycopy(half, y * width, rows[first + y], z * width, width);
            }
        }
    }

    /** Two real transforms in one: A + iB at kz, and the same of their conjugates at -kz. It is its own transpose. */
    private void pairHalves(int z, Raster raster) {
        if (z == 0) {
            FloatRows.setScaled(raster.lower[0], 2, raster.lower[0]);
            FloatRows.setScaled(raster.upper[0], 2, raster.upper[0]);
        } else {
            FloatRows.butterfly(raster.lower[depth - z], raster.lower[z]);
            FloatRows.butterfly(raster.upper[z], raster.upper[depth - z]);
        }
    }
}
