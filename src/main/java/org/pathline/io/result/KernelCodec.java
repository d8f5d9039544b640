package org.pathline.io.result;

import java.util.List;
import java.util.function.Supplier;
import org.pathline.field.kernel.FlowKernel;
import org.pathline.field.kernel.KernelField;
import org.pathline.field.kernel.Stretch;
import org.pathline.numerics.Columns;

/** Those patches of a field that are {@link KernelField}s. */
final class KernelCodec {
    private static final int KERNEL_NUMBERS = 6;

    private KernelCodec() {}

    static void write(List<KernelField> fields, ArrayWriter file) {
        file.put(
                "kernel",
                fields.stream()
                        .map(field -> new double[][] {numbers(field), field.constant()})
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

    private static double[] numbers(KernelField field) {
        FlowKernel kernel = field.kernel();
        return new double[] {
            field.centres()[0].length,
            field.leftOut()[0].length,
            kernel.order(),
            kernel.length(),
            kernel.amplitude(),
            kernel.compressibility()
        };
    }

    static KernelField readNext(ArrayFile file, int dimensions) {
        double[] numbers = file.take("kernel", 1, KERNEL_NUMBERS)[0];
        Supplier<double[][]> table = () -> file.take("samples", dimensions, (int) numbers[0]);
        // Format versions 1 and 2 have none.
        Stretch stretch = file.has("stretch") ? Stretch.of(file.take("stretch", dimensions, dimensions)) : Stretch.NONE;
        return new KernelField(
                new FlowKernel((int) numbers[2], numbers[3], numbers[4], numbers[5], stretch),
                table.get(),
                table.get(),
                file.take("kernel", 1, dimensions)[0],
                table.get(),
                file.take("samples", dimensions, (int) numbers[1]));
    }
}
