package org.pathline.statistics.bins;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.pipeline.Progress;
import org.pathline.runtime.MemoryBudget;
import org.pathline.runtime.Workers;
import org.pathline.statistics.links.LinkStream;
import org.pathline.tracks.Box;
import org.pathline.tracks.InputException;

/** Chooses whatever the user left open of the bins. */
public final class BinChoice {
    private static final int PILOT_ALONG = 8;
    private static final double PILOT_LINKS = 2e5;
    // Scott's rule: along each of d axes, the bins grow in number as the (d + 2)th root of the samples.
    private static final double FINENESS = 1.25;
    // The sums of a bin, in all runs and blocks, for each term of its quadratic and besides.
    private static final double BYTES_A_TERM = 400;
    private static final double BYTES_A_BIN = 3500;

    private final Box box;
    private final boolean[] homogeneous;
    private final double period;
    private final int phases;

    /** Takes a period of 0, and one phase, if there is none. */
    public BinChoice(Box box, List<Integer> homogeneousAxes, double period, int phases) {
        this.box = box;
        this.period = period;
        this.phases = phases;
        homogeneous = new boolean[box.min().length];
        for (int axis = 0; axis < homogeneous.length; axis++) {
            homogeneous[axis] = homogeneousAxes.contains(axis) || box.side(axis) == 0;
        }
    }

    /** Bins of given widths, centred on the data as nearly as round places allow. */
    public Bins ofWidth(double[] wanted) {
        double[] along = new double[wanted.length];
        Arrays.setAll(along, axis -> Math.max(1, Math.rint(box.side(axis) / wanted[axis])));
        Bins bins = dividing(along);
        for (int axis : Columns.rowsWhere(wanted.length, any -> bins.size()[any] > 1)) {
            double half = wanted[axis] / 2;
            bins.width()[axis] = wanted[axis];
            bins.corner()[axis] = half * Math.rint(box.centre()[axis] / half - along[axis]);
        }
        return bins;
    }

    /** As many bins as the links allow, narrowest along the axes on which a coarse mean changes most. */
    public Bins fitting(LinkStream stream, Bodies bodies, Workers workers, Progress progress) {
        LinkStream few = stream.thinned(PILOT_LINKS);
        Bins coarse =
                new BinChoice(box, axes(true), 0, 1).dividing(Columns.filled(1, homogeneous.length, PILOT_ALONG)[0]);
        MeanFit pilot = new MeanFit(new Steps(few, coarse, bodies, workers, progress));
        double links = RowOps.sum(pilot.count) * stream.steps() / few.steps() / phases;
        List<Integer> axes = axes(false);
        double[] change = axes.stream().mapToDouble(axis -> change(pilot, axis)).toArray();
        double typical = Math.exp(Arrays.stream(change).map(Math::log).average().orElse(0));
        double[] along = Columns.filled(1, homogeneous.length, 1)[0];
        for (int k = 0; k < change.length; k++) {
            double wanted = FINENESS * Math.pow(links, 1.0 / (change.length + 2)) * change[k] / typical;
            along[axes.get(k)] = Math.max(1, Math.rint(Math.min(wanted, FINENESS * Math.cbrt(links))));
        }
        while (!fitsInMemory(along) && Arrays.stream(along).anyMatch(count -> count > 1)) {
            Arrays.setAll(along, axis -> Math.max(1, Math.floor(0.9 * along[axis])));
        }
        return dividing(along);
    }

    /** The RMS change of the mean across the box. Where there is none, the fluctuation makes the bins cubes. */
    private double change(MeanFit pilot, int axis) {
        int variable = axes(false).indexOf(axis);
        double sum = Double.MIN_NORMAL;
        for (int bin : Columns.rowsWhere(pilot.count.length, any -> !Double.isNaN(pilot.leverage[any]))) {
            for (int component = 0; component < homogeneous.length; component++) {
                sum += pilot.count[bin]
                        * (Math.pow(PILOT_ALONG * pilot.rise(bin, component, variable), 2)
                                + pilot.scatter(bin, component) * Math.pow(box.side(axis) / box.diagonal(), 2));
            }
        }
        return Math.sqrt(sum);
    }

    private List<Integer> axes(boolean areHomogeneous) {
        return IntStream.range(0, homogeneous.length)
                .filter(axis -> homogeneous[axis] == areHomogeneous)
                .boxed()
                .toList();
    }

    private double bytes(double[] along) {
        int variables = axes(false).size() + (period > 0 ? 1 : 0);
        return axes(false).stream().mapToDouble(axis -> along[axis]).reduce(phases, (a, b) -> a * b)
                * (BYTES_A_BIN + BYTES_A_TERM * (variables + 1) * (variables + 2) / 2);
    }

    private boolean fitsInMemory(double[] along) {
        return MemoryBudget.ofHeap().allows(MemoryBudget.Use.BINS, bytes(along));
    }

    private Bins dividing(double[] along) {
        if (!fitsInMemory(along)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "So many bins need %.3g GB, which the heap cannot spare. Give a larger --bin, fewer --phases, "
                            + "or a --box.",
                    bytes(along) / 1e9));
        }
        int[] size = new int[along.length];
        double[] width = new double[along.length];
        Arrays.setAll(size, axis -> homogeneous[axis] ? 1 : (int) along[axis]);
        Arrays.setAll(width, axis -> box.side(axis) > 0 ? box.side(axis) / size[axis] : box.diagonal());
        double[] corner = new double[along.length];
        Arrays.setAll(corner, axis -> box.centre()[axis] - size[axis] * width[axis] / 2);
        return new Bins(corner, width, size, homogeneous, period, phases);
    }
}
