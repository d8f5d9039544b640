package org.pathline.io.result;

import java.util.List;
import org.pathline.field.ScalarField;
import org.pathline.field.VelocityField;
import org.pathline.geometry.Bodies;
import org.pathline.tracks.InputException;

/** The codecs of all the kinds of velocity field, or of scalar field. Any other kind is an error. */
record FieldCodecs<F>(List<FieldCodec<F>> all) {
    static final FieldCodecs<VelocityField> VELOCITY =
            new FieldCodecs<>(List.of(new OverlaidFieldCodec(), new PatchFieldCodec()));
    static final FieldCodecs<ScalarField> SCALAR = new FieldCodecs<>(List.of(new PatchPotentialCodec()));

    ArrayWriter write(F field, ArrayWriter file) {
        all.stream()
                .filter(codec -> codec.isFor(field))
                .findFirst()
                .orElseThrow(() -> unknownKind(field))
                .write(field, file);
        return file;
    }

    F read(ArrayFile file, int dimensions, Bodies bodies) {
        return all.stream()
                .filter(codec -> codec.recognises(file))
                .findFirst()
                .orElseThrow(
                        () -> new InputException(file.path() + ": it holds no kind of field that this Pathline reads."))
                .read(file, dimensions, bodies);
    }

    static IllegalArgumentException unknownKind(Object field) {
        return new IllegalArgumentException(
                "No codec saves a " + field.getClass().getName());
    }
}
