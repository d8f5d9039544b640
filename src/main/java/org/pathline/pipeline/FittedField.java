package org.pathline.pipeline;

import java.util.function.Supplier;
import org.pathline.field.PatchField;
import org.pathline.field.Potential;
import org.pathline.field.Support;
import org.pathline.numerics.Lazy;

/** One frame's velocity and pressure over density, without units, and where the data support them. */
public final class FittedField {
    private final PatchField field;
    private final Potential pressure;
    private final double sharedVariance;
    // The fields of early passes never need their support.
    private final Lazy<Support> support;

    public FittedField(PatchField field, Potential pressure, double sharedVariance, Supplier<Support> support) {
        this.field = field;
        this.pressure = pressure;
        this.sharedVariance = sharedVariance;
        this.support = new Lazy<>(support);
    }

    static FittedField none(int dimensions) {
        return new FittedField(
                PatchField.EMPTY, Potential.EMPTY, 0, () -> new Support(new double[dimensions][0], new double[0]));
    }

    FittedField with(Potential newPressure, double newSharedVariance) {
        return new FittedField(field, newPressure, newSharedVariance, support);
    }

    public PatchField field() {
        return field;
    }

    public Potential pressure() {
        return pressure;
    }

    /** What each component's variance exceeds the patches' own by. */
    public double sharedVariance() {
        return sharedVariance;
    }

    public Support support() {
        return support.get();
    }
}
