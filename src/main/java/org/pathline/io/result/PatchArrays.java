package org.pathline.io.result;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.pathline.field.Ball;
import org.pathline.field.FlowKernel;
import org.pathline.field.KernelField;
import org.pathline.field.LocalField;
import org.pathline.field.Patch;
import org.pathline.field.RbfField;
import org.pathline.numerics.Columns;
import org.pathline.numerics.GaussianMonomials;

/** The patches of a field as named arrays; docs/result.md describes them. */
final class PatchArrays {
    private PatchArrays() {}

    static void write(List<Patch> patches, ArrayFile file) {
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
        List<KernelField> fields =
                patches.stream().map(patch -> (KernelField) patch.field()).toList();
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
                "samples",
                fields.stream()
                        .map(field -> Columns.beside(field.centres(), field.weights(), field.noise(), field.leftOut()))
                        .toList());
    }

    static List<Patch> read(ArrayFile file, int dimensions) {
        Supplier<LocalField> fields =
                file.has("rbf") ? rbfFields(file, dimensions) : () -> kernelField(file, dimensions);
        List<Patch> patches = new ArrayList<>();
        for (double radius : file.take("radius", 1)[0]) {
            patches.add(new Patch(new Ball(file.take("centre", 1, dimensions)[0], radius), fields.get()));
        }
        return patches;
    }

    private static Supplier<LocalField> rbfFields(ArrayFile file, int dimensions) {
        double[] rbf = file.take("rbf", 1)[0];
        GaussianMonomials terms = new GaussianMonomials(dimensions, rbf[0], (int) rbf[1]);
        return () -> new RbfField(terms, file.take("coefficients", dimensions, (int) rbf[2]));
    }

    private static KernelField kernelField(ArrayFile file, int dimensions) {
        double[] kernel = file.take("kernel", 1, 6)[0];
        Supplier<double[][]> table = () -> file.take("samples", dimensions, (int) kernel[0]);
        return new KernelField(
                new FlowKernel((int) kernel[2], kernel[3], kernel[4], kernel[5]),
                table.get(),
                table.get(),
                file.take("kernel", 1, dimensions)[0],
                table.get(),
                file.take("samples", dimensions, (int) kernel[1]));
    }
}
