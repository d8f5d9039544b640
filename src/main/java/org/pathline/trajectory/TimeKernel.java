package org.pathline.trajectory;

/**
 * The prior covariance of a particle's departure from a straight line, up to a factor: the profile
 * (1 + t^2 / T^2)^(3/2 - order). At order 0 the acceleration has a flat spectrum with an exponential cut-off, and as
 * the time scale shrinks the fit becomes the cubic smoothing spline. High orders approach a Gaussian.
 *
 * @param timeScale in frame steps; the track is smooth over shorter times
 * @param walk the diffusion over the amplitude, for the tracks to which its {@link TrackModes} are to be exact
 */
public record TimeKernel(int order, double timeScale, double walk) {
    static final double ROUGH = 4;

    public TimeKernel(int order, double timeScale) {
        this(order, timeScale, 0);
    }

    /** Whether the acceleration changes so soon that it looks much like noise. */
    public boolean isRough() {
        return timeScale < ROUGH;
    }

    /** The value at a lag, less its Taylor terms below t^4, which the free line absorbs; that term is t^4 / 24. */
    double value(double lag) {
        double p = exponent();
        double s = lag * lag / squaredLength();
        double remainder;
        if (s * (1 + Math.abs(p)) < 0.1) {
            // The closed form cancels here.
            double term = p * s;
            remainder = 0;
            for (int k = 2; k < 20; k++) {
                term *= (p - k + 1) * s / k;
                remainder += term;
            }
        } else {
            remainder = Math.pow(1 + s, p) - 1 - p * s;
        }
        return remainder * normalisation();
    }

    double slope(double lag) {
        double p = exponent();
        return 2
                * p
                * lag
                / squaredLength()
                * Math.expm1((p - 1) * Math.log1p(lag * lag / squaredLength()))
                * normalisation();
    }

    double curvature(double lag) {
        double p = exponent();
        double s = lag * lag / squaredLength();
        double rise = Math.expm1((p - 1) * Math.log1p(s));
        return 2 * p / squaredLength() * (rise + 2 * (p - 1) * s * (1 + rise) / (1 + s)) * normalisation();
    }

    private double exponent() {
        return 1.5 - order;
    }

    private double squaredLength() {
        return (order + 0.5) * timeScale * timeScale;
    }

    /** Makes the variance of the acceleration 1. */
    private double normalisation() {
        return squaredLength() * squaredLength() / (12 * exponent() * (exponent() - 1));
    }
}
