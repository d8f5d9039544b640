package org.pathline.fit.dynamics;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.numerics.Columns;
import org.pathline.numerics.spectral.Basis;
import org.pathline.numerics.spectral.Lbfgs;
import org.pathline.numerics.spectral.Modes;
import org.pathline.numerics.spectral.Raster;
import org.pathline.runtime.Workers;

/**
 * Fits one tile in rounds. Each trusts the equation more than the last, for as long as that predicts the withheld
 * tracks better. A last round then takes those tracks in as well.
 */
final class TileFit {
    /**
     * @param slack the expected size of the equation's residual, over that of the advection
     * @param looseness of the tracks, over the usual for that slack
     */
    private record Round(double slack, double looseness, int steps) {}

    /** The grids of a window's tiles. The large eddies are found on the coarse one, at a fraction of the cost. */
    record Grids(Basis coarse, Basis fine) {
        Grids(int[] size) {
            this(new Basis(new Modes(size, 0.5)), new Basis(new Modes(size, 1)));
        }
    }

    private static final List<Round> COARSE = List.of(new Round(0.48, 2, 60), new Round(0.24, 2, 60));
    private static final List<Round> FINE =
            List.of(new Round(0.24, 1, 25), new Round(0.12, 1, 35), new Round(0.06, 1, 80));
    private static final int LAST_STEPS = 30;
    // A tighter round needs longer to settle, so it may score this much worse and still end up better.
    private static final double TOLERANCE = 1.03;

    /** The most work on a tile, in steps of the search. */
    static final int MOST_STEPS =
            Stream.concat(COARSE.stream(), FINE.stream()).mapToInt(Round::steps).sum() + LAST_STEPS;

    private final Grids grids;
    private final TileTracks tracks;
    private final FlowScales scales;
    private final List<double[]> fluid;
    private final Runnable stepped;
    private final Workers workers;
    private final Spectrum spectrum;
    private final Trial.Judge judge;
    private Cost cost;
    private float[][][] amplitudes;

    /**
     * Takes scales in cells.
     *
     * @param fluid for each step, how far each node of the fine grid lies in free fluid; empty if no body comes near
     * @param stepped is called after each step of the search
     */
    TileFit(
            Grids grids,
            TileTracks tracks,
            FlowScales scales,
            List<double[]> fluid,
            Runnable stepped,
            Workers workers) {
        this.grids = grids;
        this.tracks = tracks;
        this.scales = scales;
        this.fluid = fluid;
        this.stepped = stepped;
        this.workers = workers;
        double speed = Math.sqrt(Columns.meanSquare(Columns.join(List.of(tracks.table(Observed::predicted)))));
        spectrum = new Spectrum(grids.fine.modes, scales, speed);
        judge = new Trial.Judge(tracks, scales, workers);
        cost = costOn(grids.coarse, tracks.table(Observed::position));
        amplitudes = Stream.generate(grids.coarse.modes::amplitudes)
                .limit(tracks.time.length)
                .toArray(float[][][]::new);
    }

    /** One for each frame; empty where the tile does not help. */
    List<Optional<TileFrame>> fit(Tile tile) {
        COARSE.forEach(round -> improve(bundle -> !bundle.withheld(), round));
        cost = costOn(grids.fine, cost.flow.position());
        amplitudes = resized(amplitudes);
        Round best = FINE.get(0);
        Trial trial = attempt(best);
        for (Round round : FINE.subList(1, FINE.size())) {
            float[][][] before = resized(amplitudes);
            double[][][] position = cost.flow.position();
            Trial next = attempt(round);
            if (!(next.score() < TOLERANCE * trial.score())) {
                amplitudes = before;
                cost.flow.place(position);
                cost.observe(amplitudes);
                break;
            }
            best = round;
            trial = next;
        }
        Shares shares = new Shares(trial, scales);
        if (IntStream.range(0, trial.frames()).noneMatch(frame -> shares.of(frame) > 0)) {
            return Collections.nCopies(trial.frames(), Optional.empty());
        }
        TileResult result = new TileResult(cost, shares, scales);
        improve(bundle -> true, new Round(best.slack, best.looseness, LAST_STEPS));
        return result.frames(tile, amplitudes);
    }

    private Trial attempt(Round round) {
        improve(bundle -> !bundle.withheld(), round);
        return judge.test(cost.flow.velocity);
    }

    private Cost costOn(Basis basis, double[][][] position) {
        return new Cost(
                new TileFlow(basis, tracks, position, workers),
                scales,
                spectrum,
                fluid.stream()
                        .map(free -> Raster.of(basis.modes, node -> free[basis.modes.cellAt(node)]))
                        .toList());
    }

    /** A copy with all the modes of the fine grid. */
    private float[][][] resized(float[][][] frames) {
        return Arrays.stream(frames)
                .map(rows -> Arrays.stream(rows)
                        .map(row -> Arrays.copyOf(row, grids.fine.modes.count()))
                        .toArray(float[][]::new))
                .toArray(float[][][]::new);
    }

    /** Searches, and then moves the particles to where the better flow puts them. */
    private void improve(Predicate<Bundle> wanted, Round round) {
        TileFlow flow = cost.flow;
        // Tracks that share a cell also share what it lacks, so denser ones are each trusted less.
        double lacking = round.looseness * round.slack * scales.gradient() / (2 * scales.spacing());
        LinkModel.Unresolved unresolved = new LinkModel.Unresolved(lacking, scales.memory());
        Lbfgs.minimise(cost.of(wanted, unresolved, round.slack), amplitudes, round.steps, stepped, workers);
        cost.observe(amplitudes);
        double[][][] noise =
                tracks.likeliest(wanted, flow.velocity, scales, workers).infer(flow.velocity, LinkModel::noise);
        flow.place(workers.map(noise.length, frame -> corrected(frame, noise[frame]))
                .toArray(double[][][]::new));
        cost.observe(amplitudes);
    }

    /** The measured positions less their noise. Samples on none of the tracks stay where auto put them. */
    private double[][] corrected(int frame, double[][] noise) {
        Observed observed = tracks.frames.get(frame);
        double[][] position = Columns.plus(observed.measured(), -1, noise);
        int[] others = Columns.rowsWhere(observed.size(), row -> noise[0][row] == 0);
        Columns.scatter(Columns.select(observed.position(), others), others, position);
        return position;
    }
}
