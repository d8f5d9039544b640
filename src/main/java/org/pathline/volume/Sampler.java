package org.pathline.volume;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.pathline.analysis.Quantity;
import org.pathline.analysis.Reading;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.runtime.MemoryBudget;
import org.pathline.runtime.ScratchFile;
import org.pathline.tracks.InputException;

/** Samples a flow on a grid, once for all the quantities. */
public final class Sampler {
    private static final int VOXELS_A_BATCH = 1 << 17;

    // The bytes that evaluating one voxel takes.
    private static final double WORKSPACE = 600;

    private final Reconstruction flow;
    private final Grid grid;
    private final Path scratch;
    private final MemoryBudget memory;
    private final Progress progress;

    /** Takes the folder for the temporary files of volumes that exceed their share of the memory. */
    public Sampler(Reconstruction flow, Grid grid, Path scratch, MemoryBudget memory, Progress progress) {
        this.flow = flow;
        this.grid = grid;
        this.scratch = scratch;
        this.memory = memory;
        this.progress = progress;
    }

    public Sampler(Reconstruction flow, Grid grid, Progress progress) {
        this(flow, grid, ScratchFile.defaultFolder(), MemoryBudget.ofHeap(), progress);
    }

    public List<Volume> sample(List<Quantity> asked, Options options) {
        List<Quantity> quantities = asked.stream().distinct().toList();
        boolean repeats = flow.header().allFramesPooled()
                && !quantities.contains(Quantity.FTLE)
                && Arrays.stream(grid.times()).allMatch(Double::isFinite);
        return sample(
                quantities.stream()
                        .map(quantity -> Volume.Legend.of(quantity, flow))
                        .toList(),
                repeats,
                (time, points) -> {
                    Reading values = Reading.probe(flow, time, points, options);
                    return quantities.stream()
                            .map(quantity -> quantity.of(values))
                            .toList();
                });
    }

    /**
     * Samples anything that can be computed from places and times.
     *
     * @param repeats whether the values are the same at all times of the recording
     * @param source gives a table, indexed [channel][point], for each legend at a time and some points
     */
    public List<Volume> sample(
            List<Volume.Legend> legends, boolean repeats, BiFunction<Double, double[][], List<double[][]>> source) {
        List<Volume> volumes = allocate(legends);
        int slab = Math.max(1, VOXELS_A_BATCH / grid.planeSize());
        int times = grid.times().length;
        int copies = repeats ? times : 1;
        for (int time = 0; time < times && !volumes.isEmpty(); time += copies) {
            for (int slice = 0; slice < grid.slices(); slice += slab) {
                progress.update("Sampling the volumes", (time + (double) copies * slice / grid.slices()) / times);
                List<double[][]> tables =
                        source.apply(grid.times()[time], grid.points(slice, Math.min(slab, grid.slices() - slice)));
                for (int i = 0; i < volumes.size() * copies; i++) {
                    volumes.get(i / copies).put(tables.get(i / copies), slice, time + i % copies);
                }
            }
        }
        return volumes;
    }

    private List<Volume> allocate(List<Volume.Legend> legends) {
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
                .map(legend -> new Volume(
                        legend,
                        grid,
                        fits
                                ? PlaneStore.onHeap(planes * legend.channels().size())
                                : new PlaneFile(scratch, grid.planeSize())))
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
