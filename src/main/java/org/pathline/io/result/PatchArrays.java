package org.pathline.io.result;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.pathline.field.kernel.FlowKernel;
import org.pathline.field.kernel.KernelField;
import org.pathline.field.kernel.Stretch;
import org.pathline.field.patch.Ball;
import org.pathline.field.patch.LocalField;
import org.pathline.field.patch.Patch;
import org.pathline.field.patch.PatchField;
import org.pathline.field.patch.Taper;
import org.pathline.field.rbf.RbfField;
import org.pathline.field.regularised.SeriesField;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Monomials;
import org.pathline.numerics.rbf.GaussianMonomials;

/** The patches of a field as named arrays; docs/result.md describes them. */
final class PatchArrays {
    private static final List<Taper> TAPERS = List.of(Taper.WENDLAND, Taper.BIWEIGHT);

    private PatchArrays() {}

    static void write(PatchField blended, ArrayWriter file) {
        List<Patch> patches = blended.patches();
        file.put("taper", TAPERS.indexOf(blended.taper()));
        file.put(
                "radius",
                patches.stream().mapToDouble(patch -> patch.ball().radius()).toArray());
        file.put(
                "centre",
                patches.stream()
                        .map(patch -> new double[][] {patch.ball().centre()})
                        .toList());
        if (!patches.isEmpty() && patches.get(0).field() instanceof RbfField first) {
            file.put("rbf", first.terms().shape(), first.terms().degree(), first.coefficients()[0].length);
            file.put(
                    "coefficients",
                    patches.stream()
                            .map(patch -> ((RbfField) patch.field()).coefficients())
                            .toList());
            return;
        }
        List<SeriesField> series = fieldsOf(patches, SeriesField.class);
        if (!series.isEmpty()) {
            file.put(
                    "degree",
                    patches.stream()
                            .mapToDouble(patch -> patch.field() instanceof SeriesField field ? field.degree() : 0)
                            .toArray());
            file.put("series", series.stream().map(SeriesField::coefficients).toArray(double[][]::new));
        }
        writeKernels(fieldsOf(patches, KernelField.class), file);
    }

    private static <T extends LocalField> List<T> fieldsOf(List<Patch> patches, Class<T> kind) {
        return patches.stream()
                .map(Patch::field)
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    private static void writeKernels(List<KernelField> fields, ArrayWriter file) {
        file.put(
                "kernel",
                fields.stream()
                        .map(field -> new double[][] {
                            {
                                field.centres()[0].length,
                                field.leftOut()[0].length,
                                field.kernel().order(),
                                field.kernel().length(),
                                field.kernel().amplitude(),
                                field.kernel().compressibility()
                            },
                            field.constant()
                        })
                        .toList());
        file.put(
                "stretch",
                fields.stream()
                        .map(field -> field.kernel().stretch().matrix(field.constant().length))
                        .toList());
        file.put(
                "samples",
                fields.stream()
                        .map(field -> Columns.beside(field.centres(), field.weights(), field.noise(), field.leftOut()))
                        .toList());
    }

    static PatchField read(ArrayFile file, int dimensions, Bodies bodies) {
        Supplier<LocalField> fields =
                file.has("rbf") ? rbfFields(file, dimensions) : () -> seriesOrKernel(file, dimensions);
        List<Patch> patches = new ArrayList<>();
        for (double radius : file.take("radius", 1)[0]) {
            patches.add(new Patch(new Ball(file.take("centre", 1, dimensions)[0], radius), fields.get()));
        }
        // Format version 1 names none.
        Taper taper = file.has("taper") ? TAPERS.get((int) file.take("taper", 1)[0][0]) : Taper.WENDLAND;
        return new PatchField(patches, taper, bodies);
    }

    private static Supplier<LocalField> rbfFields(ArrayFile file, int dimensions) {
        double[] rbf = file.take("rbf", 1)[0];
        GaussianMonomials terms = new GaussianMonomials(dimensions, rbf[0], (int) rbf[1]);
        return () -> new RbfField(terms, file.take("coefficients", dimensions, (int) rbf[2]));
    }

    private static LocalField seriesOrKernel(ArrayFile file, int dimensions) {
        // A field of kernels alone has none.
        int degree = file.has("degree") ? (int) file.take("degree", 1, 1)[0][0] : 0;
        return degree == 0
                ? kernelField(file, dimensions)
                : new SeriesField(
                        degree, file.take("series", 1, Monomials.in(dimensions).count(degree))[0]);
    }

    private static KernelField kernelField(ArrayFile file, int dimensions) {
        double[] kernel = file.take("kernel", 1, 6)[0];
        Supplier<double[][]> table = () -> file.take("samples", dimensions, (int) kernel[0]);
        // Format versions 1 and 2 have none.
        Stretch stretch = file.has("stretch") ? Stretch.of(file.take("stretch", dimensions, dimensions)) : Stretch.NONE;
        return new KernelField(
                new FlowKernel((int) kernel[2], kernel[3], kernel[4], kernel[5], stretch),
                table.get(),
                table.get(),
                file.take("kernel", 1, dimensions)[0],
                table.get(),
                file.take("samples", dimensions, (int) kernel[1]));
    }
}
