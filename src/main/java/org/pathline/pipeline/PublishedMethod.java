package org.pathline.pipeline;

import org.pathline.field.FieldFitter;
import org.pathline.field.rbf.RbfFitter;
import org.pathline.options.Options;
import org.pathline.runtime.Stage;
import org.pathline.trajectory.RbfTrackFitter;

/** Li and Pan's four steps, once each. */
final class PublishedMethod {
    private static final double OVERLAP = 0.2;

    private PublishedMethod() {}

    static Run.Pass plan(Run run) {
        Options options = run.options;
        double shape = options.get(Settings.SHAPE);
        double trackOversampling = options.get(Settings.TRACK_OVERSAMPLING);
        // Both defaults span the polynomials of degree 6 in the flat limit.
        int referencePoints = options.given(Settings.REFERENCE_POINTS).orElse(run.dimensions == 3 ? 84 : 28);
        run.report.settings().put(Settings.REFERENCE_POINTS.key(), String.valueOf(referencePoints));
        FieldFitter fitter = new RbfFitter(
                referencePoints,
                shape,
                options.get(Settings.OVERSAMPLING),
                options.given(Settings.OVERLAP).orElse(OVERLAP),
                options.get(Settings.INCOMPRESSIBLE),
                run.bodies);
        Pooling pooling = Pooling.fixed(options.get(Settings.STEADY) ? Pooling.ALL : 0, run.dimensions, 1);
        if (run.snapshots) {
            return run.fitFields(run.measured(), pooling, fitter, "Fitting the fields");
        }

        Stage<FrameState> smoothed = run.fitTracks(run.shelved(), RbfTrackFitter.smoothing(shape, trackOversampling));
        Run.Pass first = run.fitFields(smoothed, pooling, fitter, "Fitting the first fields");
        Stage<FrameState> assimilated =
                run.fitTracks(run.carried(first), RbfTrackFitter.assimilating(shape, trackOversampling));
        return run.fitFields(assimilated, pooling, fitter, "Fitting the final fields");
    }
}
