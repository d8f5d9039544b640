package org.pathline.io.result;

import java.util.List;
import java.util.function.Supplier;
import org.pathline.field.patch.LocalField;
import org.pathline.field.rbf.RbfField;
import org.pathline.numerics.rbf.GaussianMonomials;

/** The patches of a field that are all {@link RbfField}s, with the same terms. */
final class RbfCodec {
    private RbfCodec() {}

    static void write(List<RbfField> fields, ArrayWriter file) {
        RbfField first = fields.get(0);
        file.put("rbf", first.terms().shape(), first.terms().degree(), first.coefficients()[0].length);
        file.put("coefficients", fields.stream().map(RbfField::coefficients).toList());
    }

    static boolean recognises(ArrayFile file) {
        return file.has("rbf");
    }

    /** Gives one patch after the other. */
    static Supplier<LocalField> reader(ArrayFile file, int dimensions) {
        double[] rbf = file.take("rbf", 1)[0];
        GaussianMonomials terms = new GaussianMonomials(dimensions, rbf[0], (int) rbf[1]);
        return () -> new RbfField(terms, file.take("coefficients", dimensions, (int) rbf[2]));
    }
}
