package org.pathline.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Foot;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Span;
import org.pathline.numerics.Vectors;
import org.pathline.options.Options;
import org.pathline.pipeline.Reconstruction;

/**
 * The balance of momentum round one body at one time, in the input's units and for a density of 1.
 *
 * <p>The load is the virtual work on a field without divergence, which is a rigid motion near the body and fades out
 * within the data. That field is the curl of a potential. So the work is the potential times the curl of the
 * balance's residual, in which no pressure is left. No gradient at the wall enters.
 */
final class ControlVolume {
    // In nodes: how far the differences reach, and the least distance over which the field fades.
    private static final int MARGIN = 2;
    private static final double LEAST_FADE = 3;
    // The near, the middle and the far half of that distance.
    private static final int PARTS = 3;
    private static final int ERROR_PROBES = 300;
    // The relative error of the lattice itself, which exact data leave.
    private static final double QUADRATURE = 0.003;

    private final Reconstruction flow;
    private final int body;
    private final double time;
    private final BodyLattice lattice;
    private final double step;

    // The distances of the nodes that are fluid but have no value, and of the farthest that the body touches.
    private final DoubleStream.Builder gaps = DoubleStream.builder();
    private double touched;

    /**
     * The force and then the moment, with three components each.
     *
     * @param sigma from the scatter of regions that should all give the same, and from the field's own error
     */
    record Load(double[] value, double[] sigma) {}

    private ControlVolume(Reconstruction flow, int body, double time, BodyLattice lattice) {
        this.flow = flow;
        this.body = body;
        this.time = time;
        this.lattice = lattice;
        step = lattice.step();
    }

    /**
     * Empty if the data do not surround the body.
     *
     * @param body counts from 0
     * @param times those that a rate of change is taken from; none for a mean flow
     * @param slopes the weight of each in that rate
     */
    static Optional<Load> load(Reconstruction flow, int body, double time, double[] times, double[] slopes) {
        Bodies bodies = flow.wallsAt(time).bodies().unscaled();
        return BodyLattice.around(
                        point -> bodies.distance(body, point),
                        flow.header().bounds(),
                        flow.header().patchRadius())
                .flatMap(lattice -> new ControlVolume(flow, body, time, lattice).load(times, slopes));
    }

    private Optional<Load> load(double[] times, double[] slopes) {
        Sample now = new Sample(time);
        double[][] residual = divergenceOfFlux(now);
        for (int k = 0; k < times.length; k++) {
            Sample then = times[k] == time ? now : new Sample(times[k]);
            for (int axis = 0; axis < flow.dimensions(); axis++) {
                double[] momentum = then.density(then.reading.values().velocity()[axis]);
                RowOps.addScaled(residual[axis], slopes[k], momentum, 0, momentum.length);
            }
        }
        double[] clear = clearRange(times.length == 0);
        double inner = Math.max(touched, clear[0]) + MARGIN * step;
        double width = clear[1] - MARGIN * step - inner;
        if (!(width >= LEAST_FADE * step)) {
            return Optional.empty();
        }
        double[][] curl = new double[3][];
        Arrays.setAll(
                curl,
                axis -> Vectors.minus(
                        lattice.slope(residual[(axis + 2) % 3], (axis + 1) % 3),
                        lattice.slope(residual[(axis + 1) % 3], (axis + 2) % 3)));
        double[] best = work(curl, inner, width);
        double[] scatter = Columns.squaredLengths(IntStream.range(0, PARTS)
                .mapToObj(part -> Vectors.minus(work(curl, inner + part * width / 4, width / 2), best))
                .toArray(double[][]::new));
        double[] ofRate = varianceOfRate(times, slopes, inner + width / 2);
        double[] sigma = new double[best.length];
        // One component has too few parts to show their scatter well, so the others have a say.
        Arrays.setAll(
                sigma,
                k -> Math.sqrt(ofRate[k / 3]
                        + Math.pow(QUADRATURE * best[k], 2)
                        + (scatter[k]
                                        + Arrays.stream(scatter, k / 3 * 3, k / 3 * 3 + 3)
                                                .filter(any -> any > 0)
                                                .average()
                                                .orElse(0))
                                / (2 * PARTS)));
        return Optional.of(new Load(best, sigma));
    }

    /** Of the force and of the moment. All regions share it. Each particle's volume errs on its own in each frame. */
    private double[] varianceOfRate(double[] times, double[] slopes, double farthest) {
        int[] fluid = Arrays.stream(lattice.within(farthest))
                .filter(node -> lattice.distance()[node] > 0)
                .toArray();
        double[][] some =
                Columns.select(lattice.nodes(), Columns.select(fluid, Columns.spread(fluid.length, ERROR_PROBES)));
        double squaredVolume = fluid.length * Math.pow(step * flow.header().patchRadius() / 3, flow.dimensions());
        double variance = 0;
        for (int k = 0; k < times.length; k++) {
            double ofField = Columns.meanSquare(flow.probe(times[k], some).sigma());
            variance += Double.isNaN(ofField) ? 0 : slopes[k] * slopes[k] * ofField * squaredVolume;
        }
        double[] pivot = flow.wallsAt(time).bodies().unscaled().pivot(body);
        Arrays.setAll(
                some,
                axis -> Arrays.stream(some[axis]).map(x -> x - pivot[axis]).toArray());
        return new double[] {variance, 2 * variance * Columns.meanSquare(some)};
    }

    /** The flow at one time, at the nodes whose cells hold fluid. */
    private final class Sample {
        final Reading reading;

        // How much of each cell does.
        private final double[] share = new double[lattice.count()];
        private final int[] wet;

        Sample(double when) {
            Bodies bodies = flow.wallsAt(when).bodies().unscaled();
            List<double[]> places = new ArrayList<>();
            for (int node : lattice.within(lattice.reach())) {
                Foot foot = bodies.contact(body, lattice.node(node)).foot();
                share[node] = Math.max(0, Math.min(1, 0.5 + foot.distance() / step));
                touched = share[node] < 1 ? Math.max(touched, lattice.distance()[node]) : touched;
                if (share[node] > 0) {
                    // A cell that the wall cuts is read in the middle of its fluid.
                    places.add(Vectors.plus(lattice.node(node), (1 - share[node]) * step / 2, foot.normal()));
                }
            }
            wet = Columns.rowsWhere(share.length, node -> share[node] > 0);
            reading = Reading.probe(flow, when, Columns.ofRows(places, flow.dimensions()), Options.NONE);
            double[] known = filled(reading.values().velocity()[0]);
            Arrays.stream(wet)
                    .filter(node -> Double.isNaN(known[node]))
                    .forEach(node -> gaps.add(lattice.distance()[node]));
        }

        /** Random seeding leaves small holes, most of all at a wall. */
        private double[] filled(double[] column) {
            double[] values = Columns.placed(new double[][] {column}, wet, share.length)[0];
            IntStream.range(0, MARGIN).forEach(round -> lattice.fill(values, wet));
            return values;
        }

        /** A quantity of the fluid, for each unit of a cell's volume. */
        double[] density(double[] column) {
            double[] values = filled(column);
            Arrays.setAll(values, node -> Double.isNaN(values[node]) ? 0 : share[node] * values[node]);
            return values;
        }
    }

    /** Of momentum, without the pressure. It has three components even in a plane. */
    private double[][] divergenceOfFlux(Sample now) {
        double[][] velocity = now.reading.values().velocity();
        double[][] strain = Quantity.STRAIN.of(now.reading);
        double[][] flux = flow.fluctuations().isPresent()
                ? Quantity.REYNOLDS_STRESS.of(now.reading)
                : Columns.zeros(strain.length, strain[0].length);
        double[][] divergence = Columns.zeros(3, lattice.count());
        List<int[]> pairs = Quantity.pairs(flow.dimensions(), 0);
        for (int pair = 0; pair < flux.length; pair++) {
            int[] axes = pairs.get(pair);
            RowOps.addProduct(flux[pair], velocity[axes[0]], velocity[axes[1]], flux[pair].length);
            double[] density = now.density(
                    Vectors.plus(flux[pair], -2 * flow.header().fluid().viscosity(), strain[pair]));
            for (int k = axes[0] == axes[1] ? 1 : 0; k < 2; k++) {
                RowOps.addScaled(divergence[axes[k]], 1, lattice.slope(density, axes[1 - k]), 0, density.length);
            }
        }
        return divergence;
    }

    /** The distances between which all fluid is known. Only a mean flow can do without that next to the wall. */
    private double[] clearRange(boolean mean) {
        Bodies bodies = flow.wallsAt(time).bodies().unscaled();
        double limit = Arrays.stream(lattice.within(lattice.reach()))
                .filter(node -> IntStream.range(0, bodies.count())
                        .anyMatch(other -> other != body && bodies.distance(other, lattice.node(node)) < step / 2))
                .mapToDouble(node -> lattice.distance()[node])
                .min()
                .orElse(lattice.reach());
        double[] ends = DoubleStream.concat(
                        DoubleStream.of(0, limit), gaps.build().filter(gap -> gap < limit))
                .sorted()
                .toArray();
        int widest = 0;
        for (int k = 1; mean && k + 1 < ends.length; k++) {
            widest = ends[k + 1] - ends[k] > ends[widest + 1] - ends[widest] ? k : widest;
        }
        return Arrays.copyOfRange(ends, widest, widest + 2);
    }

    /** The potential of a shift e is e x r / (dimensions - 1), and that of a turn is -e r^2 / 2. */
    private double[] work(double[][] curl, double inner, double width) {
        double[] pivot = flow.wallsAt(time).bodies().unscaled().pivot(body);
        double[] centre =
                Arrays.stream(lattice.nodes()).mapToDouble(Columns::mean).toArray();
        double[] load = new double[6];
        for (int node : lattice.within(inner + width)) {
            double weight = (1 - Span.ramp(Math.max(0, lattice.distance()[node] - inner) / width))
                    * Math.pow(step, flow.dimensions());
            double[] arm = Arrays.copyOf(Vectors.minus(lattice.node(node), centre), 3);
            double[] source = Columns.row(curl, node);
            double[] impulse = Vectors.cross(arm, source);
            for (int axis = 0; axis < 3; axis++) {
                load[axis] -= weight * impulse[axis] / (flow.dimensions() - 1);
                load[3 + axis] += weight * Vectors.dot(arm, arm) * source[axis] / 2;
            }
        }
        double[] shifted = Vectors.cross(Arrays.copyOf(Vectors.minus(centre, pivot), 3), Arrays.copyOf(load, 3));
        IntStream.range(0, 3).forEach(axis -> load[3 + axis] += shifted[axis]);
        return load;
    }
}
