package org.pathline.io.result;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pathline.field.NoField;
import org.pathline.field.VelocityField;
import org.pathline.field.kernel.KernelField;
import org.pathline.field.patch.Ball;
import org.pathline.field.patch.LocalField;
import org.pathline.field.patch.Patch;
import org.pathline.field.patch.PatchField;
import org.pathline.field.patch.Taper;
import org.pathline.field.rbf.RbfField;
import org.pathline.field.regularised.SeriesField;
import org.pathline.geometry.Bodies;

/** The balls of a {@link PatchField}, and through the codecs of their kinds, its local fields. */
final class PatchFieldCodec implements FieldCodec<VelocityField> {
    /** How {@link NoField} is saved. */
    static final PatchField NO_PATCHES = new PatchField(List.of(), Taper.WENDLAND, Bodies.NONE);

    private static final List<Taper> TAPERS = List.of(Taper.WENDLAND, Taper.BIWEIGHT);

    @Override
    public boolean isFor(VelocityField field) {
        return field instanceof PatchField || field instanceof NoField;
    }

    @Override
    public void write(VelocityField field, ArrayWriter file) {
        PatchField blended = field instanceof NoField ? NO_PATCHES : (PatchField) field;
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
        List<LocalField> fields = patches.stream().map(Patch::field).toList();
        if (!fields.isEmpty() && fields.get(0) instanceof RbfField) {
            RbfCodec.write(as(RbfField.class, fields.stream()), file);
        } else {
            SeriesCodec.write(fields, file);
            KernelCodec.write(
                    as(KernelField.class, fields.stream().filter(local -> !(local instanceof SeriesField))), file);
        }
    }

    private static <T extends LocalField> List<T> as(Class<T> kind, Stream<LocalField> fields) {
        return fields.map(field -> {
                    if (!kind.isInstance(field)) {
                        throw FieldCodecs.unknownKind(field);
                    }
                    return kind.cast(field);
                })
                .toList();
    }

    @Override
    public boolean recognises(ArrayFile file) {
        return file.has("radius");
    }

    @Override
    public PatchField read(ArrayFile file, int dimensions, Bodies bodies) {
        Supplier<LocalField> next = RbfCodec.recognises(file)
                ? RbfCodec.reader(file, dimensions)
                : () -> SeriesCodec.readNext(file, dimensions).orElseGet(() -> KernelCodec.readNext(file, dimensions));
        List<Patch> patches = new ArrayList<>();
        for (double radius : file.take("radius", 1)[0]) {
            patches.add(new Patch(new Ball(file.take("centre", 1, dimensions)[0], radius), next.get()));
        }
        // Format version 1 names none.
        Taper taper = file.has("taper") ? TAPERS.get((int) file.take("taper", 1)[0][0]) : Taper.WENDLAND;
        return new PatchField(patches, taper, bodies);
    }
}
