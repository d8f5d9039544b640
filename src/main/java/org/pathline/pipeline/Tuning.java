package org.pathline.pipeline;

import org.jspecify.annotations.Nullable;

/** Internal: all that is learnt from a recording before its frames are fitted. It is small, and can be saved. */
public final class Tuning {
    final Scales scales;
    /** As far as tuning fills it in. */
    final Report report;
    /** Absent for the published method, which learns nothing. */
    final @Nullable AutoPlan method;
    /** Absent if there is no pressure. */
    final @Nullable PressurePlan pressure;
    /** The frame whose field speaks for all in the report: the liveliest, or the middle one. */
    final int typicalFrame;

    Tuning(Scales scales, Report report, @Nullable AutoPlan method, @Nullable PressurePlan pressure, int typicalFrame) {
        this.typicalFrame = typicalFrame;
        this.scales = scales;
        this.report = report;
        this.method = method;
        this.pressure = pressure;
    }
}
