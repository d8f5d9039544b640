package org.pathline.statistics.bins;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Progress;
import org.pathline.runtime.Stage;
import org.pathline.runtime.Workers;
import org.pathline.statistics.links.LinkStream;
import org.pathline.statistics.links.Links;

/** Reads the links of a recording into bins, without those in a body and those that a mean shows to be outliers. */
public final class Steps {
    public final LinkStream stream;
    public final Bins bins;
    public final Workers workers;

    private final Progress progress;
    private final Bodies bodies;
    private final boolean[] nearBody;
    private final Optional<MeanFit> mean;
    private final boolean screens;

    // Of the latest reading, for each run.
    private final Omitted[] omitted = new Omitted[LinkStream.RUNS];

    /**
     * What a reading left out.
     *
     * @param outlierEnergy the sum of the outliers' squared fluctuations
     * @param energy the same for all the links in the fluid
     */
    public record Omitted(long inBodies, long outliers, double outlierEnergy, double energy) {
        private static final Omitted NOTHING = new Omitted(0, 0, 0, 0);

        Omitted plus(Omitted other) {
            return new Omitted(
                    inBodies + other.inBodies,
                    outliers + other.outliers,
                    outlierEnergy + other.outlierEnergy,
                    energy + other.energy);
        }

        public double outlierShare() {
            return outliers == 0 ? 0 : outlierEnergy / energy;
        }
    }

    /** Takes bodies in the input's units. */
    public Steps(LinkStream stream, Bins bins, Bodies bodies, Workers workers, Progress progress) {
        this.stream = stream;
        this.bins = bins;
        this.bodies = bodies;
        this.workers = workers;
        this.progress = progress;
        mean = Optional.empty();
        screens = false;
        nearBody = new boolean[bins.count()];
        double reach = Vectors.length(bins.width());
        IntStream.range(0, bodies.isEmpty() ? 0 : nearBody.length)
                .forEach(bin -> nearBody[bin] = bodies.distance(bins.centre(bin)) < reach);
    }

    private Steps(Steps other, LinkStream stream, Optional<MeanFit> mean, boolean screens) {
        this.stream = stream;
        this.mean = mean;
        this.screens = screens;
        bins = other.bins;
        bodies = other.bodies;
        workers = other.workers;
        progress = other.progress;
        nearBody = other.nearBody;
    }

    /** The same links, with their fluctuations about a mean. */
    public Steps about(MeanFit fit, boolean withoutOutliers) {
        return new Steps(this, stream, Optional.of(fit), withoutOutliers);
    }

    public Steps thinned(double links) {
        return new Steps(this, stream.thinned(links), mean, screens);
    }

    public Omitted omitted() {
        return Arrays.stream(omitted).reduce(Omitted.NOTHING, Omitted::plus);
    }

    /** Hands the steps of each run, in order, to a consumer of its own. Those run side by side. */
    public <C extends Consumer<Step>> List<C> read(String stage, Supplier<C> consumers) {
        AtomicInteger done = new AtomicInteger();
        return workers.map(LinkStream.RUNS, run -> {
            C consumer = consumers.get();
            omitted[run] = Omitted.NOTHING;
            read(run, step -> {
                if (progress.cancelled()) {
                    throw new CancellationException();
                }
                progress.update(stage, (double) done.getAndIncrement() / stream.steps());
                consumer.accept(step);
            });
            return consumer;
        });
    }

    private void read(int run, Consumer<Step> consumer) {
        Stage<Links> links = new Stage<>(stream.steps(), stream.reader()).keeping(1);
        links.forget();
        int first = stream.firstStepOf(run);
        int end = stream.firstStepOf(run + 1);
        int start = first;
        while (mean.isPresent() && first < end && start > first - Step.MEMORY && stream.continues(start)) {
            start--;
        }
        List<Step> earlier = List.of();
        for (int number = start; number < end; number++) {
            omitted[run] = number == first ? Omitted.NOTHING : omitted[run];
            Step step = step(run, number, links, stream.continues(number) ? earlier : List.of());
            if (number >= first) {
                consumer.accept(step);
            }
            earlier = step.history();
        }
    }

    private Step step(int run, int number, Stage<Links> links, List<Step> earlier) {
        Links all = links.get(number);
        Placed placed = Placed.of(all, bins);
        boolean[] far = new boolean[all.size()];
        double[][] fluctuation =
                mean.map(fit -> fit.fluctuation(all.velocity(), placed, far)).orElse(all.velocity());
        double[] energy = Columns.squaredLengths(fluctuation);
        boolean[] leftOut = new boolean[all.size()];
        int inBodies = 0;
        int outliers = 0;
        double outlierEnergy = 0;
        double buriedEnergy = 0;
        for (int i = 0; i < leftOut.length; i++) {
            int link = placed.link()[i];
            if (nearBody[placed.bin()[i]] && bodies.contains(Columns.row(all.position(), link))) {
                leftOut[link] = true;
                inBodies++;
                buriedEnergy += energy[link];
            } else if (screens && far[i] && !isConfirmed(links, number, link, energy)) {
                leftOut[link] = true;
                outliers++;
                outlierEnergy += energy[link];
            }
        }
        omitted[run] =
                omitted[run].plus(new Omitted(inBodies, outliers, outlierEnergy, RowOps.sum(energy) - buriedEnergy));
        if (inBodies + outliers == 0) {
            return new Step(number, stream.blockOf(number), all, placed, fluctuation, earlier);
        }
        int[] rows = Columns.rowsWhere(leftOut.length, link -> !leftOut[link]);
        Links kept = all.select(rows);
        return new Step(
                number,
                stream.blockOf(number),
                kept,
                Placed.of(kept, bins),
                Columns.select(fluctuation, rows),
                earlier);
    }

    /** A rare but real event lasts, so the link before or after it has much the same velocity. */
    private boolean isConfirmed(Stage<Links> links, int number, int link, double[] energy) {
        Links own = links.get(number);
        return IntStream.of(number - 1, number + 1)
                .filter(other -> stream.continues(Math.max(number, other)))
                .mapToObj(links::get)
                .anyMatch(other -> {
                    int row = Arrays.binarySearch(other.track(), own.track()[link]);
                    return row >= 0
                            && Vectors.length(Vectors.minus(
                                            Columns.row(other.velocity(), row), Columns.row(own.velocity(), link)))
                                    < Math.sqrt(energy[link]) / 2;
                });
    }
}
