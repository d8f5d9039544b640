package org.pathline.pipeline;

import org.pathline.field.PatchField;
import org.pathline.field.Potential;
import org.pathline.field.Support;

/**
 * One frame's velocity and pressure over density, without units, and where the data support them.
 *
 * @param sharedVariance what each component's variance exceeds the patches' own by
 */
public record FittedField(PatchField field, Potential pressure, double sharedVariance, Support support) {
    static FittedField none(int dimensions) {
        return new FittedField(
                PatchField.EMPTY, Potential.EMPTY, 0, new Support(new double[dimensions][0], new double[0]));
    }

    FittedField with(Potential newPressure, double newSharedVariance) {
        return new FittedField(field, newPressure, newSharedVariance, support);
    }
}
