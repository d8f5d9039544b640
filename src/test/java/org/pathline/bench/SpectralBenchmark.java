package org.pathline.bench;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jtransforms.fft.FloatFFT_3D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.pathline.Flows;
import org.pathline.numerics.Columns;
import org.pathline.numerics.spectral.FloatRows;
import org.pathline.numerics.spectral.Fourier;
import org.pathline.numerics.spectral.Interpolation;
import org.pathline.numerics.spectral.Modes;
import org.pathline.numerics.spectral.Raster;
import org.pathline.numerics.spectral.Symbol;
import pl.edu.icm.jlargearrays.ConcurrencyUtils;

/** The hot kernels of the dynamics on one thread, and the transform of JTransforms beside ours. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class SpectralBenchmark {
    private static final int POINTS = 10_000;

    @Param({"48", "64"})
    public int cells;

    private Fourier fourier;
    private Symbol component;
    private float[][] amplitudes;
    private Raster[] velocity;
    private Interpolation interpolation;
    private double[][] values;
    private FloatFFT_3D library;
    private float[] data;
    private float[] work;

    @Setup
    public void fill() {
        Random random = new Random(1);
        Modes modes = new Modes(new int[] {cells, cells, cells}, 1);
        fourier = new Fourier(modes);
        component = modes.component(0);
        amplitudes = Stream.generate(() -> FloatRows.of(modes.count(), mode -> random.nextGaussian()))
                .limit(4)
                .toArray(float[][]::new);
        velocity = Raster.several(3, modes);
        interpolation =
                new Interpolation(modes, Flows.scatter(Flows.box(6, cells - 6, 6, cells - 6, 6, cells - 6), POINTS, 2));
        values = Columns.filled(3, POINTS, 1);
        ConcurrencyUtils.setNumberOfThreads(1);
        library = new FloatFFT_3D(cells, cells, cells);
        data = FloatRows.of(2 * modes.nodes(), i -> random.nextGaussian());
        work = data.clone();
    }

    @Benchmark
    public Raster transform() {
        fourier.synthesise(amplitudes, component, velocity[0]);
        return velocity[0];
    }

    /** Its packed real transform takes only powers of two. */
    @Benchmark
    public float[] transformWithJtransforms() {
        System.arraycopy(data, 0, work, 0, data.length / 2);
        if (Integer.bitCount(cells) == 1) {
            library.realInverse(work, false);
        } else {
            library.realInverseFull(work, false);
        }
        return work;
    }

    @Benchmark
    public double[][] sample() {
        interpolation.sample(velocity, values);
        return values;
    }

    @Benchmark
    public Raster[] spread() {
        interpolation.spread(values, velocity);
        return velocity;
    }
}
