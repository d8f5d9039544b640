package org.pathline.io.result;

import org.pathline.field.NoField;
import org.pathline.field.ScalarField;
import org.pathline.field.grid.Spline;
import org.pathline.field.patch.PatchPotential;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;

/** A {@link PatchPotential}: its constants, its variances, its known part and its gradient. */
final class PatchPotentialCodec implements FieldCodec<ScalarField> {
    private final PatchFieldCodec gradient = new PatchFieldCodec();

    @Override
    public boolean isFor(ScalarField field) {
        return field instanceof PatchPotential || field instanceof NoField;
    }

    @Override
    public void write(ScalarField field, ArrayWriter file) {
        PatchPotential potential = field instanceof NoField
                ? new PatchPotential(PatchFieldCodec.NO_PATCHES, new double[0], new double[0], Spline.zero(0))
                : (PatchPotential) field;
        file.put("offset", potential.offset()).put("variance", potential.variance());
        Spline known = potential.known();
        if (known.coefficients().length > 0) {
            NodesCodec.write(known.nodes(), file).put("spline", known.coefficients());
        }
        gradient.write(potential.gradient(), file);
    }

    @Override
    public boolean recognises(ArrayFile file) {
        return file.has("offset") && gradient.recognises(file);
    }

    @Override
    public ScalarField read(ArrayFile file, int dimensions, Bodies bodies) {
        double[] offset = file.take("offset", 1)[0];
        // Format versions before 6 have neither a variance nor a spline.
        double[][] variance =
                file.has("variance") ? file.take("variance", 1) : Columns.filled(1, offset.length, Double.NaN);
        return new PatchPotential(
                gradient.read(file, dimensions, bodies),
                offset,
                variance[0],
                file.has("spline")
                        ? new Spline(NodesCodec.read(file), file.take("spline", 1)[0])
                        : Spline.zero(dimensions));
    }
}
