package org.pathline.io.result;

import org.pathline.field.NoField;
import org.pathline.field.ScalarField;
import org.pathline.field.patch.PatchPotential;
import org.pathline.geometry.Bodies;

/** The constants of a {@link PatchPotential}, and its gradient. */
final class PatchPotentialCodec implements FieldCodec<ScalarField> {
    private final PatchFieldCodec gradient = new PatchFieldCodec();

    @Override
    public boolean isFor(ScalarField field) {
        return field instanceof PatchPotential || field instanceof NoField;
    }

    @Override
    public void write(ScalarField field, ArrayWriter file) {
        PatchPotential potential = field instanceof NoField
                ? new PatchPotential(PatchFieldCodec.NO_PATCHES, new double[0])
                : (PatchPotential) field;
        gradient.write(potential.gradient(), file.put("offset", potential.offset()));
    }

    @Override
    public boolean recognises(ArrayFile file) {
        return file.has("offset") && gradient.recognises(file);
    }

    @Override
    public ScalarField read(ArrayFile file, int dimensions, Bodies bodies) {
        return new PatchPotential(gradient.read(file, dimensions, bodies), file.take("offset", 1)[0]);
    }
}
