package org.pathline.field.regularised;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pathline.field.VelocitySamples;
import org.pathline.field.patch.Ball;
import org.pathline.field.patch.Patch;
import org.pathline.field.patch.PatchCover;
import org.pathline.field.patch.PatchField;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.runtime.Lazy;
import org.pathline.runtime.Workers;

/** A field whose patches are fitted only where it is read. For one thread. */
public final class PartialField {
    private final RegularisedFitter fitter;
    private final VelocitySamples samples;
    private final Workers workers;
    private final boolean empty;
    private final Lazy<PatchCover> cover;
    private final IdentityHashMap<Ball, Patch> fitted = new IdentityHashMap<>();
    private @Nullable PatchField whole;

    /** It has no value anywhere if the samples are fewer than a least number. */
    public PartialField(RegularisedFitter fitter, VelocitySamples samples, int fewest, Workers workers) {
        this.workers = workers;
        this.fitter = fitter.withoutVariances();
        this.samples = samples;
        empty = samples.size() < fewest;
        cover = new Lazy<>(() -> new PatchCover(fitter.layout(), samples, workers));
    }

    public double[][] velocity(double[][] points) {
        if (empty) {
            return PatchField.EMPTY.velocity(points, workers);
        }
        if (fitter.cell() > 0) {
            // Merged samples are corrected by a field that has to span them all.
            whole = whole != null ? whole : fitter.fit(samples, workers);
            return whole.velocity(points, workers);
        }
        KdTree tree = new KdTree(points);
        List<Ball> balls = cover.get().balls();
        List<int[]> held = workers.map(
                balls.size(),
                i -> tree.within(balls.get(i).centre(), balls.get(i).radius()));
        List<Ball> needed = IntStream.range(0, balls.size())
                .filter(i -> held.get(i).length > 0)
                .mapToObj(balls::get)
                .toList();
        cover.get()
                .fit(needed.stream().filter(ball -> !fitted.containsKey(ball)).toList(), fitter.patchFitter(), workers)
                .patches()
                .forEach(patch -> fitted.put(patch.ball(), patch));
        return new PatchField(
                        needed.stream()
                                .map(fitted::get)
                                .filter(Objects::nonNull)
                                .toList(),
                        fitter.patchFitter().taper(),
                        fitter.layout().bodies())
                .velocity(points, workers);
    }
}
