package org.pathline.pipeline;

import java.util.function.Supplier;
import org.pathline.field.PatchField;
import org.pathline.field.Support;
import org.pathline.numerics.Lazy;

/** One frame's field, without units, and where the data support it. */
public final class FittedField {
    private final PatchField field;
    // The fields of early passes never need their support.
    private final Lazy<Support> support;

    public FittedField(PatchField field, Supplier<Support> support) {
        this.field = field;
        this.support = new Lazy<>(support);
    }

    static FittedField none(int dimensions) {
        return new FittedField(PatchField.EMPTY, () -> new Support(new double[dimensions][0], new double[0]));
    }

    public PatchField field() {
        return field;
    }

    public Support support() {
        return support.get();
    }
}
