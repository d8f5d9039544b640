package org.pathline.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Reconstruction;

/** The finite-time Lyapunov exponent: the logarithm of the largest stretch of a fluid element, over the time. */
final class LyapunovExponent {
    private LyapunovExponent() {}

    /** NaN where the fluid leaves the data. Over no time at all, the limit is the largest principal strain rate. */
    static double[] exponents(Reading reading) {
        Reconstruction flow = reading.flow();
        int dimensions = flow.dimensions();
        double[] frames = flow.timeline().time();
        double wanted = reading.options().given(Reading.FTLE_TIME).orElse(Double.POSITIVE_INFINITY);
        boolean endless = flow.header().allFramesPooled() && Double.isFinite(wanted);
        double end = Math.max(frames[0], Math.min(frames[frames.length - 1], reading.time() + wanted));
        double span = endless ? wanted : end - reading.time();
        if (!(Math.abs(span) > 1e-6 * flow.timeline().typicalStep())
                || reading.values().size() == 0
                || Double.isNaN(Columns.meanSquare(reading.values().velocity()))) {
            double[][] principal = Quantity.PRINCIPAL_STRAIN.of(reading);
            return wanted > 0 ? principal[0] : Vectors.times(-1, principal[dimensions - 1]);
        }
        double[][] identity =
                new double[dimensions * dimensions][reading.values().size()];
        IntStream.range(0, dimensions).forEach(axis -> Arrays.fill(identity[axis * (dimensions + 1)], 1));
        double[][] state = new Advection(flow)
                .carry(
                        Columns.beside(reading.values().position(), identity),
                        reading.time(),
                        endless ? reading.time() + span : end);
        return IntStream.range(0, reading.values().size())
                .mapToDouble(point -> {
                    double[] cauchyGreen = new double[9];
                    for (int entry = 0; entry < identity.length; entry++) {
                        for (int k = 1; k <= dimensions; k++) {
                            cauchyGreen[3 * (entry / dimensions) + entry % dimensions] +=
                                    state[k * dimensions + entry / dimensions][point]
                                            * state[k * dimensions + entry % dimensions][point];
                        }
                    }
                    return Math.log(Tensors.symmetricEigenvalues(cauchyGreen)[0]) / (2 * Math.abs(span));
                })
                .toArray();
    }
}
