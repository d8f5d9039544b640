package org.pathline.field.patch;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.runtime.Workers;

/** A field whose patches are fitted only where it is read. For one thread. */
public final class PartialField {
    private final PatchCover cover;
    private final PatchFitter fitter;
    private final Workers workers;
    private final IdentityHashMap<Ball, Patch> fitted = new IdentityHashMap<>();

    public PartialField(PatchCover cover, PatchFitter fitter, Workers workers) {
        this.cover = cover;
        this.fitter = fitter;
        this.workers = workers;
    }

    public double[][] velocity(double[][] points) {
        KdTree tree = new KdTree(points);
        List<Ball> balls = cover.balls();
        List<int[]> held = workers.map(
                balls.size(),
                i -> tree.within(balls.get(i).centre(), balls.get(i).radius()));
        List<Ball> needed = IntStream.range(0, balls.size())
                .filter(i -> held.get(i).length > 0)
                .mapToObj(balls::get)
                .toList();
        PatchField added = cover.fit(
                needed.stream().filter(ball -> !fitted.containsKey(ball)).toList(), fitter, workers);
        added.patches().forEach(patch -> fitted.put(patch.ball(), patch));
        return new PatchField(
                        needed.stream()
                                .map(fitted::get)
                                .filter(Objects::nonNull)
                                .toList(),
                        added.taper(),
                        added.bodies())
                .velocity(points, workers);
    }
}
