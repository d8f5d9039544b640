package org.pathline.volume;

import java.util.Arrays;
import net.imglib2.RealInterval;
import net.imglib2.RealPoint;
import net.imglib2.RealRandomAccess;
import net.imglib2.RealRandomAccessible;
import net.imglib2.type.numeric.real.FloatType;
import org.pathline.numerics.Columns;

/** One volume of a sampling at any x, y, z and time. The channel is rounded, and planar data ignore z. */
record ContinuousView(Sampling sampling, int volume) implements RealRandomAccessible<FloatType> {
    private static final int CHANNEL = 3;
    private static final int TIME = 4;

    @Override
    public int numDimensions() {
        return TIME + 1;
    }

    @Override
    public FloatType getType() {
        return new FloatType();
    }

    @Override
    public RealRandomAccess<FloatType> realRandomAccess() {
        return new Probe(new double[numDimensions()]);
    }

    @Override
    public RealRandomAccess<FloatType> realRandomAccess(RealInterval interval) {
        return realRandomAccess();
    }

    private final class Probe extends RealPoint implements RealRandomAccess<FloatType> {
        private final FloatType value = new FloatType();

        Probe(double[] start) {
            super(start, true);
        }

        @Override
        public FloatType get() {
            double[][] point = Columns.transpose(
                    new double[][] {Arrays.copyOf(position, sampling.grid().dimensions())});
            double[][] channels = sampling.at(position[TIME], point).get(volume);
            long channel = Math.round(position[CHANNEL]);
            value.setReal(channel >= 0 && channel < channels.length ? channels[(int) channel][0] : Double.NaN);
            return value;
        }

        @Override
        public RealRandomAccess<FloatType> copy() {
            return new Probe(position);
        }
    }
}
