package org.pathline.numerics.spectral;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The modes of a periodic box, with the operators of the Navier-Stokes equation on them. Lengths are in cells. */
public final class Basis {
    public final Modes modes;
    public final int dimensions;
    private final Queue<Scratch> idle = new ConcurrentLinkedQueue<>();
    private final Symbol[] components;
    private final List<Stress> stresses = new ArrayList<>();

    /** The product of two components of the velocity, and what its divergence adds to the modes' rates. */
    private record Stress(int i, int j, Symbol force) {}

    public Basis(Modes modes) {
        this.modes = modes;
        dimensions = modes.dimensions();
        components = IntStream.range(0, dimensions).mapToObj(modes::component).toArray(Symbol[]::new);
        // Basdevant's saving: the last square goes into the pressure, and comes off the other squares.
        for (int i = 0; i < dimensions - 1; i++) {
            for (int j = i; j < dimensions; j++) {
                stresses.add(new Stress(i, j, modes.strain(i, j).times(mode -> 0.5 / modes.nodes())));
            }
        }
    }

    /** Lends a scratch to some work. No more are made than are in use at once. */
    public <T> T with(Function<Scratch, T> work) {
        Scratch scratch = Objects.requireNonNullElseGet(idle.poll(), () -> Scratch.of(modes));
        T result = work.apply(scratch);
        idle.add(scratch);
        return result;
    }

    /** The axes along which a vorticity or a potential has components. */
    public IntStream axialComponents() {
        return IntStream.range(dimensions == 2 ? 2 : 0, 3);
    }

    public void synthesise(float[][] amplitudes, Raster[] velocity, Scratch own) {
        for (int axis = 0; axis < dimensions; axis++) {
            own.fourier().synthesise(amplitudes, components[axis], velocity[axis]);
        }
    }

    /** The transpose of {@link #synthesise}. It spoils the rasters. */
    public void addAnalysis(Raster[] pull, float[][] gradient, Scratch own) {
        for (int axis = 0; axis < dimensions; axis++) {
            own.fourier().addAnalysis(pull[axis], components[axis], gradient);
        }
    }

    /** Adds the rate at which advection and pressure together change the modes. */
    public void addAdvection(Raster[] velocity, float[][] rate, Scratch own) {
        Raster last = velocity[dimensions - 1];
        for (Stress stress : stresses) {
            own.raster().setProduct(velocity[stress.i], velocity[stress.j]);
            if (stress.i == stress.j) {
                own.raster().addProduct(-1, last, last);
            }
            own.fourier().addAnalysis(own.raster(), stress.force, rate);
        }
    }

    /** The adjoint of {@link #addAdvection}: from a cost's gradient by the rate, adds that by the velocity. */
    public void addAdvectionAdjoint(Raster[] velocity, float[][] byRate, Raster[] byVelocity, Scratch own) {
        for (Stress stress : stresses) {
            own.fourier().synthesise(byRate, stress.force, own.raster());
            byVelocity[stress.i].addProduct(1, own.raster(), velocity[stress.j]);
            byVelocity[stress.j].addProduct(1, own.raster(), velocity[stress.i]);
            if (stress.i == stress.j) {
                byVelocity[dimensions - 1].addProduct(-2, own.raster(), velocity[dimensions - 1]);
            }
        }
    }
}
