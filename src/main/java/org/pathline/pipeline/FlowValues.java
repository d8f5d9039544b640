package org.pathline.pipeline;

/**
 * The flow at some points, in the input's units; NaN where the data support no value.
 *
 * @param position indexed [axis][point], as are velocity and material acceleration
 * @param gradient du_i/dx_j, indexed [i * dimensions + j][point]
 */
public record FlowValues(double[][] position, double[][] velocity, double[][] acceleration, double[][] gradient) {
    public int dimensions() {
        return position.length;
    }

    public int size() {
        return position[0].length;
    }
}
