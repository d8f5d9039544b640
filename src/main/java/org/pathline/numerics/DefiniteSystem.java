package org.pathline.numerics;

/**
 * The upper triangle of a positive definite matrix A, with right-hand sides as further columns, factored in place as
 * A = U'U. It lives in its thread's workspace, so it is valid until that thread makes the next one.
 *
 * <p>All implementations give the same bits: an entry takes its earlier rows in ascending order, by one fused
 * multiply-add for each, however the loops are blocked.
 */
public abstract class DefiniteSystem {
    /** A system has at least this many sides, and gives the products with them. */
    public static final int LEADING_SIDES = 3;

    /** Back substitution sums a row in so many parts: of each column, and of every eighth before it. */
    static final int PARTS = 8;

    final int size;
    final int width;

    DefiniteSystem(int size, int sides) {
        this.size = size;
        width = size + sides;
    }

    public abstract double get(int row, int column);

    public abstract void set(int row, int column, double value);

    /**
     * Leaves U in place of A, and the solution of U'z = b in place of each side b: the whitened side.
     *
     * @return false if the matrix is not positive definite to working precision
     */
    public abstract boolean factor();

    /** The solution of Ux = z. */
    public abstract double[] backSubstitute(double[] z);

    /**
     * Whitens further columns, and returns the product of each with the leading sides and then with itself.
     *
     * @param columns a workspace of {@link RowSystem}, which may be overwritten
     */
    public abstract double[][] whitenedProducts(double[][] columns, int count);

    /** The same for the columns of the identity from one on. Their squares are the diagonal of A's inverse. */
    public abstract double[][] unitProducts(int first);

    public final double[] diagonal() {
        double[] diagonal = new double[size];
        for (int i = 0; i < size; i++) {
            diagonal[i] = get(i, i);
        }
        return diagonal;
    }

    public final double[] side(int side) {
        double[] values = new double[size];
        for (int i = 0; i < size; i++) {
            values[i] = get(i, size + side);
        }
        return values;
    }

    static double total(double[] parts, int at) {
        return ((parts[at] + parts[at + 1]) + (parts[at + 2] + parts[at + 3]))
                + ((parts[at + 4] + parts[at + 5]) + (parts[at + 6] + parts[at + 7]));
    }
}
