package org.pathline.volume;

import java.util.Arrays;
import java.util.List;
import org.pathline.analysis.Quantity;
import org.pathline.analysis.Reading;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.runtime.MemoryBudget;
import org.pathline.runtime.ScratchFile;

/**
 * Some volumes on one grid, and how they are computed together. Nothing is computed yet.
 *
 * @param repeats whether the values are the same at all times of the grid
 */
public record Sampling(Reconstruction flow, Grid grid, List<Volume.Legend> legends, boolean repeats, Source source) {
    /** Anything that can be computed from a flow at places and a time. */
    public interface Source {
        /** A table for each legend, indexed [channel][point]. */
        List<double[][]> at(Reconstruction flow, double time, double[][] points);
    }

    public static Sampling of(Reconstruction flow, Grid grid, List<Quantity> asked, Options options) {
        List<Quantity> quantities = asked.stream().distinct().toList();
        if (flow.fluctuations().isEmpty()) {
            Quantity.refuseStatistical(quantities);
        }
        return new Sampling(
                flow,
                grid,
                quantities.stream()
                        .map(quantity -> Volume.Legend.of(quantity, flow))
                        .toList(),
                flow.header().allFramesPooled()
                        && !quantities.contains(Quantity.FTLE)
                        && Arrays.stream(grid.times()).allMatch(Double::isFinite),
                (read, time, points) -> {
                    Reading values = Reading.probe(read, time, points, options);
                    return quantities.stream()
                            .map(quantity -> quantity.of(values))
                            .toList();
                });
    }

    /** The same, whose computing stops once a progress says so, and no other. */
    public Sampling cancelledBy(Progress progress) {
        return new Sampling(flow.cancelledBy(progress), grid, legends, repeats, source);
    }

    Sampling on(Grid other) {
        return new Sampling(flow, other, legends, repeats, source);
    }

    List<double[][]> at(double time, double[][] points) {
        return source.at(flow, time, points);
    }

    /** Computes all the voxels now. */
    public List<Volume> volumes(Progress progress) {
        return new Sampler(this, ScratchFile.defaultFolder(), MemoryBudget.ofHeap()).sample(progress);
    }
}
