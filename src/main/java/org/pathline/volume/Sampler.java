package org.pathline.volume;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.pathline.pipeline.Progress;
import org.pathline.runtime.MemoryBudget;
import org.pathline.tracks.InputException;

/** Computes all the voxels of a sampling, and keeps them on the heap or on disk. */
public final class Sampler {
    private static final int VOXELS_A_BATCH = 1 << 17;

    // The bytes that evaluating one voxel takes.
    private static final double WORKSPACE = 600;

    private final Sampling sampling;
    private final Grid grid;
    private final Path scratch;
    private final MemoryBudget memory;

    /** Takes the folder for the temporary files of volumes that exceed their share of the memory. */
    public Sampler(Sampling sampling, Path scratch, MemoryBudget memory) {
        this.sampling = sampling;
        grid = sampling.grid();
        this.scratch = scratch;
        this.memory = memory;
    }

    public List<Volume> sample(Progress progress) {
        List<Volume.Legend> legends = sampling.legends();
        List<PlaneStore.Filled> stores = allocate(legends);
        int slabs = (int) Math.ceil((double) grid.slices() * grid.planeSize() / VOXELS_A_BATCH);
        int slab = (grid.slices() - 1) / slabs + 1;
        int times = grid.times().length;
        int copies = sampling.repeats() ? times : 1;
        for (int time = 0; time < times && !stores.isEmpty(); time += copies) {
            for (int slice = 0; slice < grid.slices(); slice += slab) {
                progress.update("Sampling the volumes", (time + (double) copies * slice / grid.slices()) / times);
                List<double[][]> values =
                        sampling.at(grid.times()[time], grid.points(slice, Math.min(slab, grid.slices() - slice)));
                for (int i = 0; i < stores.size() * copies; i++) {
                    put(values.get(i / copies), (time + i % copies) * grid.slices() + slice, stores.get(i / copies));
                }
            }
        }
        return IntStream.range(0, legends.size())
                .mapToObj(i -> new Volume(legends.get(i), grid, sampling.flow().fingerprint(), stores.get(i)))
                .toList();
    }

    /** Stores values, indexed [channel][voxel], for consecutive slices. These count on through the times. */
    private void put(double[][] values, int firstSlice, PlaneStore.Filled store) {
        int size = grid.planeSize();
        for (int channel = 0; channel < values.length; channel++) {
            for (int slice = 0; slice < values[channel].length / size; slice++) {
                float[] plane = new float[size];
                for (int i = 0; i < size; i++) {
                    plane[i] = (float) values[channel][slice * size + i];
                }
                store.put((firstSlice + slice) * values.length + channel, plane);
            }
        }
    }

    private List<PlaneStore.Filled> allocate(List<Volume.Legend> legends) {
        int planes = grid.slices() * grid.times().length;
        double bytes = (double) Float.BYTES
                * grid.planeSize()
                * planes
                * legends.stream().mapToInt(legend -> legend.channels().size()).sum();
        boolean fits = memory.unused().allows(MemoryBudget.Use.VOLUMES, bytes);
        if (!legends.isEmpty()) {
            require(WORKSPACE * grid.planeSize(), (double) memory.heapBytes(), "memory for one slice", 2);
        }
        if (!fits) {
            // Saving them takes as much again.
            require(
                    2 * bytes,
                    (double) scratch.toFile().getUsableSpace(),
                    "disk space in " + scratch,
                    grid.dimensions());
        }
        return legends.stream()
                .<PlaneStore.Filled>map(legend -> fits
                        ? new PlaneStore.OnHeap(
                                new float[planes * legend.channels().size()][])
                        : new PlaneFile(scratch, grid.planeSize()))
                .toList();
    }

    private void require(double needed, double available, String what, int axes) {
        if (needed > available) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "The volumes need %.3g GB of %s, and there are %.3g GB. A --grid-spacing of %.2g would fit.",
                    needed / 1e9,
                    what,
                    available / 1e9,
                    1.1
                            * Arrays.stream(grid.spacing()).max().orElseThrow()
                            * Math.pow(needed / available, 1.0 / axes)));
        }
    }
}
