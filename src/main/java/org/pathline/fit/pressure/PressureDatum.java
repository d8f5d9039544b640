package org.pathline.fit.pressure;

import java.util.List;
import java.util.Optional;
import org.pathline.field.NoField;
import org.pathline.field.Potential;
import org.pathline.field.ScalarField;
import org.pathline.field.Support;
import org.pathline.fit.frames.FitContext;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Report;
import org.pathline.pipeline.Settings;
import org.pathline.pipeline.Warning;

/** Where the pressure is zero, whichever estimator gives it. */
public final class PressureDatum {
    private final FitContext context;
    private final Optional<double[][]> reference;

    /**
     * A frame's pressure.
     *
     * @param regions how many unconnected parts it has
     * @param unreferenced whether its data miss the point where it is to be zero
     */
    public record Referred(ScalarField pressure, long regions, boolean unreferenced) {
        public static final Referred NONE = new Referred(NoField.INSTANCE, 0, false);
    }

    public PressureDatum(FitContext context) {
        this.context = context;
        reference = context.options
                .given(Settings.PRESSURE_REFERENCE)
                .map(point -> context.scales.inside(Columns.ofRows(
                        List.of(Settings.vector(Settings.PRESSURE_REFERENCE, point, context.dimensions)),
                        context.dimensions)));
    }

    public Referred refer(Potential potential, Support support) {
        Optional<ScalarField> referred = reference
                .filter(point -> reaches(potential, support, point))
                .map(point -> potential.withZeroAt(Columns.row(point, 0), context.workers));
        return new Referred(
                referred.orElse(potential.withZeroMean()),
                potential.regions(),
                reference.isPresent() && referred.isEmpty());
    }

    /** Takes the most regions that a frame has, and the number of frames that are unreferenced. */
    public void describe(long mostRegions, long unreferenced, Report report) {
        report.estimated().put("pressure_unit", context.fluid.stressUnit(context.tracks.units()));
        report.estimated()
                .put(
                        "pressure_zero",
                        reference.isPresent() ? "at the reference point" : "the mean over each connected region");
        report.measure("pressure_regions", (double) mostRegions);
        if (mostRegions > 1) {
            report.warn(
                    Warning.PRESSURE_REGIONS,
                    "The data fall into up to %d regions that are not connected. Pressure has its own zero in "
                            + "each, and cannot be compared between them.",
                    mostRegions);
        }
        if (unreferenced > 0) {
            report.warn(
                    Warning.PRESSURE_REFERENCE,
                    "In %d frames the data do not reach --pressure-reference. There the mean pressure is zero.",
                    unreferenced);
        }
    }

    private boolean reaches(Potential potential, Support support, double[][] point) {
        return !Double.isNaN(potential.withZeroMean().read(point, context.workers)[point.length][0])
                && support.supportedRows(point, context.workers).length > 0;
    }
}
