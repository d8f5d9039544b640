package org.pathline.fit.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.pathline.numerics.RowOps;
import org.pathline.numerics.spectral.Lbfgs;
import org.pathline.numerics.spectral.Raster;

/** What a tile's fit minimises on one grid: how its modes miss the tracks, the momentum equation and their prior. */
final class Cost {
    final TileFlow flow;
    final Momentum momentum;
    private final FlowScales scales;
    private final Prior prior;
    private final double[][][] pull;

    /** Takes scales in cells, and for each step what {@link Momentum} takes of the bodies. */
    Cost(TileFlow flow, FlowScales scales, Spectrum spectrum, List<Raster> fluid) {
        this.flow = flow;
        this.scales = scales;
        prior = new Prior(flow.basis.modes, spectrum, flow.tracks.time.length);
        momentum = new Momentum(flow.basis, flow.tracks.time, scales.viscosity(), spectrum, fluid);
        pull = flow.tracks.zeros(flow.basis.dimensions);
    }

    /** For some of the tracks. The slack is the expected size of the equation's residual, over the advection's. */
    Lbfgs.Objective of(Predicate<Bundle> wanted, LinkModel.Unresolved unresolved, double slack) {
        TileTracks.Selection tracks = flow.tracks.select(wanted, unresolved, flow.workers);
        Preconditioner preconditioner =
                new Preconditioner(flow.basis.modes, scales, prior, momentum, slack, flow.tracks.models(unresolved));
        return new Lbfgs.Objective() {
            @Override
            public double value(float[][][] amplitudes, float[][][] gradient) {
                return evaluate(tracks, slack, amplitudes, gradient);
            }

            @Override
            public void precondition(float[][][] vector, float[][][] product) {
                flow.workers.forEach(vector.length, frame -> preconditioner.apply(vector, frame, product[frame]));
            }
        };
    }

    /** Brings the flow and the rates of its modes up to date. */
    void observe(float[][][] amplitudes) {
        flow.forEachFrame((frame, own) -> {
            flow.synthesise(frame, amplitudes[frame], own);
            momentum.observe(frame, amplitudes[frame], flow.rasters[frame], own);
            Arrays.stream(pull[frame]).forEach(axis -> Arrays.fill(axis, 0));
            return 0;
        });
    }

    private double evaluate(TileTracks.Selection tracks, double slack, float[][][] amplitudes, float[][][] gradient) {
        observe(amplitudes);
        double ofEquation = flow.forEachFrame(
                (step, own) -> step + 1 < amplitudes.length ? momentum.cost(step, amplitudes, slack, own) : 0);
        double ofTracks = tracks.sum(flow.velocity, own -> {
            own.bundle().add(-1, own.model().pull(own.weighted()), pull, own.axis());
            return RowOps.sum(own.chiSquared()) / 2;
        });
        double ofPrior = flow.forEachFrame((frame, own) -> {
            double cost = prior.cost(frame, amplitudes[frame], gradient[frame]);
            Arrays.stream(own.vector()).forEach(Raster::clear);
            flow.places[frame].spread(pull[frame], own.vector());
            momentum.addGradient(frame, flow.rasters[frame], gradient[frame], own.vector(), own);
            flow.basis.addAnalysis(own.vector(), gradient[frame], own);
            return cost;
        });
        return ofTracks + ofEquation + ofPrior;
    }
}
