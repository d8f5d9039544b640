package org.pathline.fit;

import org.pathline.fit.estimator.SavedPlan;
import org.pathline.fit.frames.Shake;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Scales;

/**
 * All that is learnt from a recording before its frames are fitted. It is small, and can be saved.
 *
 * @param report as far as tuning fills it in
 * @param shake what is taken off the positions
 * @param typicalFrames those whose fields speak for all in the report
 */
public record Tuning(Scales scales, Report report, Shake shake, int[] typicalFrames, SavedPlan plan, Blocks blocks) {}
