package org.pathline.fit.auto;

import java.util.Arrays;
import java.util.function.Supplier;
import org.pathline.field.patch.PatchLayout;
import org.pathline.field.regularised.FieldTuning;
import org.pathline.fit.frames.FitContext;
import org.pathline.fit.frames.Pooling;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Settings;
import org.pathline.pipeline.Warning;

/** Puts into the report what the automatic method chose, and what withheld tracks say of it. */
final class AutoReport {
    private static final double POOR_PREDICTION = 0.5;

    private AutoReport() {}

    static void describe(FitContext context, FieldChoice chosen) {
        Report report = context.report;
        FieldTuning tuning = chosen.tuning();
        Pooling pooling = chosen.pooling();
        double length = context.scales.length();
        report.estimated()
                .put(
                        Settings.TIME_WINDOW.key(),
                        pooling.poolsAllFrames() ? "all" : (Object) (2 * pooling.radius() + 1));
        if (pooling.stride() > 1) {
            report.estimated().put("time_window_stride", pooling.stride());
        }
        if (pooling.drifts()) {
            report.estimated()
                    .put(
                            "time_window_drift",
                            Arrays.stream(pooling.drift())
                                    .mapToObj(u -> u * context.scales.speed())
                                    .toList());
        }
        report.estimated().put(Settings.LENGTH_SCALE.key(), tuning.kernel().length() * length);
        report.estimated().put("anisotropy", tuning.kernel().stretch().ratio());
        report.estimated().put("kernel_order", tuning.kernel().order());
        report.estimated().put("kernel_stretched", tuning.stretches());
        report.estimated().put(Settings.REGULARISATION.key(), tuning.noise() * context.scales.speed());
        describe(tuning.fitter().layout(), report);
        report.estimated().put(Settings.CELL_SIZE.key(), tuning.fitter().cell() * length);

        double relativeMiss = chosen.withheldError() / chosen.spread();
        report.measure("withheld_velocity_error", chosen.withheldError() * context.scales.speed());
        report.measure("withheld_relative_error", relativeMiss);
        report.measure("resolved_wavelength", tuning.resolvedWavelength() * length);
        if (relativeMiss > POOR_PREDICTION) {
            report.warn(
                    Warning.POOR_PREDICTION,
                    "The field misses withheld tracks by %.0f%% of the spread of their velocities: noise or "
                            + "unresolved motion is as large as the flow's structure.",
                    100 * relativeMiss);
        }
        if (context.options.get(Settings.STEADY) && context.options.get(Settings.PRESSURE) && chosen.fluctuates()) {
            report.warn(
                    Warning.REYNOLDS_STRESSES,
                    "The flow fluctuates about its mean by up to %.0f%% of the spread of its velocities. "
                            + "With --steady, the pressure lacks the Reynolds stresses, so its suction is too weak.",
                    100 * relativeMiss);
        }
        if (chosen.worseThanSingleFrames()) {
            report.warn(
                    Warning.UNSTEADY,
                    "The flow changes within the time window: single frames predict withheld tracks clearly better. "
                            + "The field is a mean over that time, and sigma does not cover the blur. Unless you want "
                            + "a mean, leave out %s.",
                    (context.options.get(Settings.STEADY) ? Settings.STEADY : Settings.TIME_WINDOW).flag());
        }
    }

    static void describe(PatchLayout layout, Report report) {
        report.estimated().put(Settings.PATCH_SAMPLES.key(), layout.target());
        report.estimated().put(Settings.OVERLAP.key(), layout.overlap());
    }

    /** Takes a tuning on samples that are free of the track fit's bias, which has a divergence of its own. */
    static void checkDivergence(FitContext context, Supplier<FieldTuning> tuning) {
        if (context.options.get(Settings.INCOMPRESSIBLE) && tuning.get().looksCompressible()) {
            context.report.warn(
                    Warning.COMPRESSIBLE,
                    "The data do not look incompressible%s. Try --incompressible false.",
                    context.dimensions == 2
                            ? ", as happens in a plane through a 3D flow"
                            : "; check the scale of each axis");
        }
    }
}
