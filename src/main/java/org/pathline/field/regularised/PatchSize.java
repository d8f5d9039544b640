package org.pathline.field.regularised;

import org.pathline.field.patch.PatchLayout;

/** The samples in a patch, and the overlap, that suit each kind of fit. */
enum PatchSize {
    /** A fit that mostly averages noise gains most from large patches, and any other more from overlap. */
    AVERAGING(170, 0.2),
    USUAL(90, 0.3),
    /** A fit that keeps nearly all of its data is short of samples. */
    UNDERSAMPLED(120, 0.3),
    /** A rough flow keeps its shape only nearby, so stretched kernels gain little from farther samples. */
    STRETCHED(50, 0.25),
    UNDERSAMPLED_STRETCHED(60, 0.3),
    /** For a field that is integrated and not differentiated. */
    QUICK(50, 0.2),
    /** For a field that is read only at its samples, where no seam between patches can show. */
    CARRYING(50, 0.1),
    /** For a field that only corrects the means of many cells. */
    CORRECTING(30, 0.1);

    final int samples;
    final double overlap;

    PatchSize(int samples, double overlap) {
        this.samples = samples;
        this.overlap = overlap;
    }

    /** A layout with no more than this size. */
    PatchLayout limit(PatchLayout layout) {
        return new PatchLayout(Math.min(layout.target(), samples), Math.min(layout.overlap(), overlap));
    }
}
