package org.pathline.field.kernel;

/**
 * The prior covariance of velocity between points a vector x apart: A(s) I + B(s) x x', with s = |x|^2.
 *
 * <p>It is built on the profile g(s) = (1 + s / L^2)^-nu, a mixture of Gaussians of all widths, with nu = order - 1/2.
 * Order 0 has an energy spectrum k^-2 with an exponential cut-off, much as turbulence does; high orders approach one
 * Gaussian. Unlike exp, its square root and division are vectorised by the JIT.
 *
 * <p>A {@link Stretch} S makes it A(s) S^-2 + B(s) x x', with s = |Sx|^2. That keeps its divergence, but not its curl.
 *
 * @param length the scale below which the field is smooth, in the direction that is not shrunk
 * @param amplitude proportional to the variance of the velocity gradient
 * @param compressibility the share of the curl-free part; at 0 every column of the kernel is divergence-free
 */
public record FlowKernel(int order, double length, double amplitude, double compressibility, Stretch stretch) {

    /** A round kernel. */
    public FlowKernel(int order, double length, double amplitude, double compressibility) {
        this(order, length, amplitude, compressibility, Stretch.NONE);
    }

    /** Stretched further, so that it keeps its mean length and roughly the variance of its gradient. */
    public FlowKernel stretched(Stretch by) {
        Stretch both = stretch.then(by);
        return new FlowKernel(
                order, length * by.meanFactor(), amplitude * stretch.gain() / both.gain(), compressibility, both);
    }

    /** The same kernel in coordinates divided by the radius. */
    public FlowKernel inBall(double radius) {
        return new FlowKernel(order, length / radius, amplitude * radius * radius, compressibility, stretch);
    }

    /** Its addition to A makes the kernel positive definite in the unit ball. */
    double definiteShift(int dimensions) {
        double squaredLength = length * length / 2;
        return order > 0 ? 0 : 8 * amplitude * dimensions * Math.sqrt(squaredLength * (squaredLength + 4));
    }

    public FlowKernel shortened(double factor) {
        return new FlowKernel(order, length * factor, amplitude, compressibility, stretch);
    }

    public FlowKernel scaled(double factor) {
        return new FlowKernel(order, length, amplitude * factor, compressibility, stretch);
    }
}
