package org.pathline.io.result;

import java.util.List;
import java.util.Optional;
import org.pathline.field.patch.LocalField;
import org.pathline.field.regularised.SeriesField;
import org.pathline.numerics.Monomials;

/** Those patches of a field that are {@link SeriesField}s. Every other patch is given the degree 0. */
final class SeriesCodec {
    private SeriesCodec() {}

    static void write(List<LocalField> all, ArrayWriter file) {
        double[][] coefficients = all.stream()
                .filter(SeriesField.class::isInstance)
                .map(field -> ((SeriesField) field).coefficients())
                .toArray(double[][]::new);
        if (coefficients.length > 0) {
            file.put(
                    "degree",
                    all.stream()
                            .mapToDouble(field -> field instanceof SeriesField series ? series.degree() : 0)
                            .toArray());
            file.put("series", coefficients);
        }
    }

    /** Empty if the next patch is no series. */
    static Optional<LocalField> readNext(ArrayFile file, int dimensions) {
        int degree = file.has("degree") ? (int) file.take("degree", 1, 1)[0][0] : 0;
        return degree == 0
                ? Optional.empty()
                : Optional.of(new SeriesField(
                        degree, file.take("series", 1, Monomials.in(dimensions).count(degree))[0]));
    }
}
