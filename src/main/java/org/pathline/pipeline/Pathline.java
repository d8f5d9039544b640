package org.pathline.pipeline;

import org.pathline.tracks.Box;
import org.pathline.tracks.InputException;
import org.pathline.tracks.TrackLengths;
import org.pathline.tracks.Tracks;

/** Turns tracks into a flow. Bad input or settings throw {@link InputException}. */
public final class Pathline {
    private Pathline() {}

    public static Reconstruction reconstruct(Tracks tracks, Settings settings) {
        return reconstruct(tracks, settings, Progress.SILENT);
    }

    public static Reconstruction reconstruct(Tracks tracks, Settings settings, Progress progress) {
        return reconstruct(tracks, settings, progress, new MemoryStore());
    }

    /** Internal: hands each finished frame to a store. */
    public static Reconstruction reconstruct(Tracks tracks, Settings settings, Progress progress, ModelStore store) {
        long start = System.nanoTime();
        requireEnough(tracks);
        Run run = new Run(tracks, settings, progress);
        Run.Pass pass =
                run.options.get(Settings.METHOD) == Method.AUTO ? AutoMethod.plan(run) : PublishedMethod.plan(run);
        PressureStep pressure = new PressureStep(run, pass);
        long planned = System.nanoTime();

        Box bounds = Box.around(new double[run.dimensions][0]);
        // The field nearest to the middle of the recording speaks for all in the report.
        int typical = -1;
        for (int frame = 0; frame < run.frames(); frame++) {
            FittedField field = pass.field(frame);
            FrameState state = pass.states().get(frame);
            store.put(frame, FittedParticles.of(state));
            Diagnosis.count(run.report, state, field);
            if (frame == 0 || !pass.steady()) {
                store.put(frame, field.with(pressure.fit(frame)));
                bounds = bounds.union(
                        Box.around(run.scales.outside(field.support().points())));
                typical = field.field().patches().isEmpty() || (typical >= 0 && frame > run.frames() / 2)
                        ? typical
                        : frame;
            }
        }
        if (typical < 0) {
            throw new InputException("Too few usable tracks: no frame has the " + Run.FEWEST_SAMPLES
                    + " that a field needs. In all there are "
                    + tracks.lengths().tracks() + ", and these samples were left out: " + run.report.counts() + ".");
        }
        pressure.finish();
        FittedField field = store.field(typical, run.bodies);
        double radius = field.field().typicalRadius() * run.scales.length();
        run.report.estimated().put("patch_radius", radius);
        Diagnosis.inspect(run, field);
        Diagnosis.warnOfCounts(run.report, tracks.sampleCount());
        run.report.seconds().put("tuning_and_first_window", (planned - start) / 1e9);
        run.report.seconds().put("fitting", (System.nanoTime() - planned) / 1e9);
        ModelHeader header = new ModelHeader(
                run.scales,
                tracks.timeline(),
                tracks.units(),
                bounds,
                radius,
                pass.steady(),
                run.options.get(Settings.INCOMPRESSIBLE),
                run.options.get(Settings.GRADIENT),
                run.fluid,
                run.description);
        return new Reconstruction(header, run.report, store, run.bodies, run.workers);
    }

    private static void requireEnough(Tracks tracks) {
        TrackLengths lengths = tracks.lengths();
        if (lengths.linked() < Run.FEWEST_SAMPLES && !tracks.isSnapshots()) {
            throw new InputException(tracks.provenance().source() + ": too few usable tracks. " + lengths.linked()
                    + " of " + lengths.tracks() + " have two or more samples, and a field needs " + Run.FEWEST_SAMPLES
                    + ".");
        }
        Box box = tracks.bounds();
        for (int axis = 0; axis < tracks.dimensions(); axis++) {
            if (!(box.side(axis) > 0)) {
                throw new InputException(tracks.provenance().source() + ": every sample has the same "
                        + "xyz".charAt(axis) + ", so the tracks do not span a flow field.");
            }
        }
    }
}
