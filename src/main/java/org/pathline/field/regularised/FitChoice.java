package org.pathline.field.regularised;

import org.pathline.field.patch.PatchLayout;
import org.pathline.geometry.Bodies;

/** What tuning chose of a {@link RegularisedFitter}, in a form that can be saved. */
public record FitChoice(int patchSamples, double overlap, KernelFitter patchFitter, double cell) {
    public static FitChoice of(RegularisedFitter fitter) {
        return new FitChoice(fitter.layout().target(), fitter.layout().overlap(), fitter.patchFitter(), fitter.cell());
    }

    /** Takes whether the samples come from several frames. */
    public RegularisedFitter among(Bodies bodies, boolean pooled) {
        return new RegularisedFitter(new PatchLayout(patchSamples, overlap, bodies), patchFitter, cell, pooled);
    }
}
