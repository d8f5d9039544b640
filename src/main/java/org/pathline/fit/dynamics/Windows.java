package org.pathline.fit.dynamics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.fit.auto.AutoSteps;
import org.pathline.fit.frames.Countdown;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.Pass;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Span;
import org.pathline.runtime.Lazy;
import org.pathline.runtime.Stage;

/**
 * Fits the windows of a recording when their frames are asked for, and keeps no more than the two that may share one.
 */
final class Windows {

    private final FitContext context;
    private final FlowScales scales;
    private final List<Span> spans;
    private final Stage<Observed> observed;
    private final Lazy<Countdown> countdown;
    // For each frame of a window, what its tiles found.
    private final Map<Span, List<List<TileFrame>>> fitted = new HashMap<>();

    /** A tile in a frame, and the weight that its window has there. */
    record Part(TileFrame found, double weight) {}

    Windows(AutoSteps auto, FlowScales scales) {

        this.scales = scales;
        context = auto.last().context();
        spans = Tiling.windows(context.time);
        Pass blind = auto.blind();
        observed = Stage.transitory(context.frames(), frame -> Observed.of(auto.last(), blind, frame))
                .remembering(Tiling.SHARED_FRAMES / 2);
        countdown = new Lazy<>(() -> new Countdown(context.progress, "Fitting the dynamics", spans.size()));
    }

    synchronized List<Part> at(int frame) {
        List<Span> holding = spans.stream().filter(span -> span.contains(frame)).toList();
        if (!fitted.keySet().containsAll(holding)) {
            fitted.keySet().retainAll(holding);
        }
        List<Part> parts = new ArrayList<>();
        for (Span span : holding) {
            for (TileFrame found : fitted.computeIfAbsent(span, this::fit).get(frame - span.start())) {
                parts.add(new Part(found, span.weight(frame)));
            }
        }
        return parts;
    }

    private List<List<TileFrame>> fit(Span window) {
        List<Observed> frames = IntStream.range(window.start(), window.end())
                .mapToObj(observed::get)
                .toList();
        List<List<TileFrame>> found = Stream.<List<TileFrame>>generate(ArrayList::new)
                .limit(frames.size())
                .toList();
        if (frames.stream().allMatch(frame -> frame.size() == 0)) {
            return found;
        }
        List<Tile> tiles = Tiling.tiles(frames, scales.cell());
        TileFit.Grids grids = new TileFit.Grids(tiles.get(0).size());
        for (int number = 0; number < tiles.size(); number++) {
            Tile tile = tiles.get(number);
            List<Observed> held = context.workers.map(
                    frames.size(), frame -> frames.get(frame).within(tile));
            // A stream may carry the tile into the data, and out again.
            int[] filled =
                    Columns.rowsWhere(held.size(), frame -> held.get(frame).size() >= FitContext.FEWEST_SAMPLES);
            if (filled.length >= Tiling.FEWEST_FRAMES) {
                int first = filled[0];
                TileTracks tracks = new TileTracks(
                        held.subList(first, filled[filled.length - 1] + 1),
                        scales.inCells().noise());
                Runnable stepped =
                        countdown.get().begin(spans.indexOf(window), number, tiles.size(), TileFit.MOST_STEPS);
                List<Optional<TileFrame>> own = new TileFit(
                                grids, tracks, scales.inCells(), fluid(tile, tracks.time), stepped, context.workers)
                        .fit(tile);
                IntStream.range(0, own.size()).forEach(i -> own.get(i).ifPresent(found.get(first + i)::add));
            }
        }
        return found;
    }

    /** For each step, how far each node lies in free fluid; or nothing, if no body comes near. */
    private List<double[]> fluid(Tile tile, double[] time) {
        List<Optional<double[]>> steps = IntStream.range(1, time.length)
                .mapToDouble(step -> (time[step - 1] + time[step]) / 2)
                .mapToObj(middle -> tile.fluid(context.geometry.at(middle), middle, context.workers))
                .toList();
        double[] free = Columns.filled(1, (int) Tiling.nodes(tile.size()), 1)[0];
        return steps.stream().allMatch(Optional::isEmpty)
                ? List.of()
                : steps.stream().map(step -> step.orElse(free)).toList();
    }
}
