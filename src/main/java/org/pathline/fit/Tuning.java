package org.pathline.fit;

import org.pathline.fit.estimator.SavedPlan;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Scales;

/**
 * All that is learnt from a recording before its frames are fitted. It is small, and can be saved.
 *
 * @param report as far as tuning fills it in
 * @param typicalFrame the one whose field speaks for all in the report: the most active, or the middle one
 */
public record Tuning(Scales scales, Report report, int typicalFrame, SavedPlan plan, Blocks blocks) {}
