package org.pathline.pipeline;

import java.util.Optional;
import org.pathline.field.ScalarField;
import org.pathline.field.Support;
import org.pathline.field.VelocityField;

/**
 * Internal: one frame's velocity and pressure over density, without units, and where the data support them.
 *
 * @param timeDerivative of the velocity at a fixed place. Without it, that is found from the frames around.
 * @param sharedVariance what each component's variance exceeds the field's own by
 */
public record FittedField(
        VelocityField velocity,
        Optional<VelocityField> timeDerivative,
        ScalarField pressure,
        double sharedVariance,
        Support support) {}
