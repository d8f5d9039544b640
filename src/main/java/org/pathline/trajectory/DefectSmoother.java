package org.pathline.trajectory;

import java.util.List;
import java.util.function.Supplier;
import org.pathline.numerics.Columns;
import org.pathline.runtime.Lazy;
import org.pathline.runtime.Workers;

/**
 * Step 3 of the automatic method. A particle is carried along by the field's velocities, and only the defect,
 * measured minus carried, is smoothed. Curvature that the field explains thus escapes the smoother's bias.
 *
 * @param prior that of the tracks themselves; the defects' own is learnt frame by frame
 * @param widening above 1 where the field fit averages many tracks. It can then take a noisier velocity, and needs
 *     one that shows all of the field's error, so velocities come from a prior that is this much wider.
 */
public record DefectSmoother(TrackPrior prior, int reach, double widening) implements TrackFitter {
    private static final int FEWEST_PIECES = 30;
    private static final int BOTH_SIDES = 3;

    @Override
    public WindowFit forFrame(Supplier<List<TrackPiece>> defects, Workers workers) {
        List<TrackPiece> pieces = defects.get();
        boolean enough = pieces.size() >= FEWEST_PIECES;
        TrackPrior learnt = enough ? new TrackTuning(pieces, prior.noise(), workers).mostLikely(prior.kernel()) : prior;
        double drift = enough ? DefectDrift.variance(pieces, prior.noise().mean()) : Double.POSITIVE_INFINITY;

        double typical = prior.typicalAmplitude();
        TrackPrior wide = prior.widened(widening);
        PatternCache<Parts> cache = new PatternCache<>(time -> {
            TrackModes modes = new TrackModes(prior.kernel(), time);
            return new Parts(
                    new CarriedPath(time),
                    new PatternSmoother(learnt, modes, own -> Math.max(own, typical)),
                    new Lazy<>(() -> new PatternSmoother(wide, modes, prior::amplitudeToAverage)),
                    new DefectDrift(time));
        });
        return batch -> {
            Parts parts = cache.get(batch);
            double[][][] velocities = batch.velocity();
            double[][][] defect = parts.path.defect(batch.measured(), velocities);
            PatternSmoother.Fit smoothed = parts.closely.fit(defect);
            parts.drift.shrink(defect, prior.noise().variance(), drift, smoothed);
            Kinematics close = smoothed.state();
            Kinematics fit = widening > 1
                    ? close.withVelocitiesOf(parts.loosely.get().fit(defect).state())
                    : close;
            parts.path.addTo(velocities, fit);
            // Near the end of a track, the carried path bends less than the track does.
            int now = Columns.rowsWhere(batch.samples(), i -> batch.time()[i] < 0).length;
            return Math.min(now, batch.samples() - 1 - now) >= BOTH_SIDES
                    ? fit
                    : fit.withAccelerationsToAverageOf(
                            parts.loosely.get().fit(batch.measured()).state());
        };
    }

    private record Parts(CarriedPath path, PatternSmoother closely, Lazy<PatternSmoother> loosely, DefectDrift drift) {}
}
