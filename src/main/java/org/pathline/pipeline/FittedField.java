package org.pathline.pipeline;

import org.pathline.field.NoField;
import org.pathline.field.ScalarField;
import org.pathline.field.Support;
import org.pathline.field.VelocityField;

/**
 * One frame's velocity and pressure over density, without units, and where the data support them.
 *
 * @param sharedVariance what each component's variance exceeds the patches' own by
 */
public record FittedField(VelocityField field, ScalarField pressure, double sharedVariance, Support support) {
    static FittedField none(int dimensions) {
        return new FittedField(
                NoField.INSTANCE, NoField.INSTANCE, 0, new Support(new double[dimensions][0], new double[0]));
    }

    FittedField with(ScalarField newPressure, double newSharedVariance) {
        return new FittedField(field, newPressure, newSharedVariance, support);
    }
}
