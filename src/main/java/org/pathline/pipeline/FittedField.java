package org.pathline.pipeline;

import org.pathline.field.Support;
import org.pathline.field.patch.PatchField;
import org.pathline.field.patch.PatchPotential;

/**
 * One frame's velocity and pressure over density, without units, and where the data support them.
 *
 * @param sharedVariance what each component's variance exceeds the patches' own by
 */
public record FittedField(PatchField field, PatchPotential pressure, double sharedVariance, Support support) {
    static FittedField none(int dimensions) {
        return new FittedField(
                PatchField.EMPTY, PatchPotential.EMPTY, 0, new Support(new double[dimensions][0], new double[0]));
    }

    FittedField with(PatchPotential newPressure, double newSharedVariance) {
        return new FittedField(field, newPressure, newSharedVariance, support);
    }
}
