package org.pathline.numerics.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.pathline.numerics.Vectors;

/**
 * The divergence-free Fourier modes of a periodic grid: one of each conjugate pair within a sphere, by rising wave
 * number. A field is the sum of twice their real parts. Its amplitudes are a table, with a real and an imaginary row
 * for each polarisation. The first {@link #MEANS} modes share out the components of the mean.
 */
public final class Modes {
    public static final int MEANS = 2;

    /** The highest wave number, per node. Products of faster modes would fold back onto ones that matter. */
    public static final double HIGHEST = 0.8 * Math.PI;
    // The transform is slow for greater odd factors.
    private static final int GREATEST_ODD_FACTOR = 9;

    private final int dimensions;
    private final int[] cells;
    private final int[] size;
    // Periods in the box, indexed [mode][axis].
    private final int[][] periods;
    private final double[] waveNumber;
    // Indexed [mode][polarisation][axis].
    private final double[][][] direction;

    /**
     * @param box a {@link #suitableSize} in cells, for each of two or three axes
     * @param fineness about the nodes to a cell, at most 1. The modes of a coarser grid are the first of a finer one.
     */
    public Modes(int[] box, double fineness) {
        dimensions = box.length;
        cells = new int[] {box[0], box[1], dimensions == 3 ? box[2] : 1};
        size = Arrays.stream(cells)
                .map(n -> n == 1 ? 1 : suitableSize((int) Math.ceil(n * fineness)))
                .toArray();
        List<int[]> found = new ArrayList<>(Collections.nCopies(MEANS, new int[3]));
        for (int z = 0; z <= size[2] / 2; z++) {
            for (int y = z > 0 ? -size[1] / 2 : 0; y <= size[1] / 2; y++) {
                for (int x = z > 0 || y > 0 ? -size[0] / 2 : 1; x <= size[0] / 2; x++) {
                    found.add(new int[] {x, y, z});
                }
            }
        }
        periods = found.stream()
                .filter(mode -> Vectors.length(waveVector(mode)) < fineness * HIGHEST)
                .sorted(Comparator.comparingDouble(mode -> Vectors.length(waveVector(mode))))
                .toArray(int[][]::new);
        waveNumber = Arrays.stream(periods)
                .mapToDouble(mode -> Vectors.length(waveVector(mode)))
                .toArray();
        direction = new double[periods.length][][];
        Arrays.setAll(direction, this::polarisations);
    }

    /** The least that has so many cells, and is quick to transform. */
    public static int suitableSize(int cells) {
        return IntStream.iterate(cells, n -> n + 1)
                .filter(n -> n % 4 == 0 && n >> Integer.numberOfTrailingZeros(n) <= GREATEST_ODD_FACTOR)
                .findFirst()
                .orElseThrow();
    }

    private double[] waveVector(int[] mode) {
        return new double[] {
            2 * Math.PI * mode[0] / cells[0], 2 * Math.PI * mode[1] / cells[1], 2 * Math.PI * mode[2] / cells[2]
        };
    }

    /** The first lies in the plane of x and y, and is the only one that a planar field has. */
    private double[][] polarisations(int mode) {
        if (mode < MEANS) {
            return new double[][] {{1 - mode, mode, 0}, {0, 0, mode}};
        }
        double[] k = waveVector(periods[mode]);
        double across = Math.hypot(k[0], k[1]);
        double[] first = across == 0 ? new double[] {1, 0, 0} : new double[] {-k[1] / across, k[0] / across, 0};
        return new double[][] {first, Vectors.times(1 / waveNumber[mode], Vectors.cross(k, first))};
    }

    public int dimensions() {
        return dimensions;
    }

    public int count() {
        return periods.length;
    }

    /** The cells along an axis. A plane has one along z. */
    public int size(int axis) {
        return size[axis];
    }

    /** The nodes to a cell, along an axis. */
    public double density(int axis) {
        return (double) size[axis] / cells[axis];
    }

    public int volume() {
        return cells[0] * cells[1] * cells[2];
    }

    public int nodes() {
        return size[0] * size[1] * size[2];
    }

    /** The cell that is nearest to a node. Both are counted with x running fastest. */
    public int cellAt(int node) {
        int cell = 0;
        for (int axis = 0, rest = node, stride = 1; axis < dimensions; rest /= size[axis], stride *= cells[axis++]) {
            cell += stride * (int) Math.round((rest % size[axis]) / density(axis));
        }
        return cell;
    }

    int periods(int mode, int axis) {
        return periods[mode][axis];
    }

    public double waveNumber(int mode) {
        return waveNumber[mode];
    }

    public double waveNumber(int mode, int axis) {
        return 2 * Math.PI * periods[mode][axis] / cells[axis];
    }

    /** Of a field at rest. */
    public float[][] amplitudes() {
        return FloatRows.zeros(2 * (dimensions - 1), count());
    }

    public double mean(float[][] amplitudes, int axis) {
        return 2 * (axis < MEANS ? amplitudes[0][axis] : amplitudes[2][1]);
    }

    public Symbol component(int axis) {
        return symbol(false, (mode, unit) -> unit[axis]);
    }

    /** A component of the vorticity. A planar field has only that along z. */
    public Symbol curl(int axis) {
        return symbol(true, (mode, unit) -> Vectors.cross(waveVector(periods[mode]), unit)[axis]);
    }

    /** The derivative of component i along axis j. */
    public Symbol derivative(int i, int j) {
        return symbol(true, (mode, unit) -> unit[i] * waveNumber(mode, j));
    }

    /** The derivative of component i along axis j, plus that of j along i if they differ. */
    public Symbol strain(int i, int j) {
        return symbol(
                true, (mode, unit) -> unit[i] * waveNumber(mode, j) + (i == j ? 0 : unit[j] * waveNumber(mode, i)));
    }

    private Symbol symbol(boolean imaginary, ToDoubleBiFunction<Integer, double[]> factor) {
        float[][] factors = new float[dimensions - 1][];
        Arrays.setAll(factors, p -> FloatRows.of(count(), mode -> factor.applyAsDouble(mode, direction[mode][p])));
        return new Symbol(factors, imaginary);
    }
}
