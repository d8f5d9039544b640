package org.pathline.io.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathline.Flows;
import org.pathline.field.FieldValues;
import org.pathline.field.NoField;
import org.pathline.field.ScalarField;
import org.pathline.field.VelocityField;
import org.pathline.field.grid.Spline;
import org.pathline.field.patch.Ball;
import org.pathline.field.patch.LocalField;
import org.pathline.field.patch.Patch;
import org.pathline.field.patch.PatchField;
import org.pathline.field.patch.PatchPotential;
import org.pathline.field.patch.Taper;
import org.pathline.field.rbf.RbfField;
import org.pathline.field.regularised.SeriesField;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.rbf.GaussianMonomials;
import org.pathline.runtime.Workers;
import org.pathline.tracks.InputException;

class FieldCodecsTest {
    @TempDir
    Path folder;

    private static PatchField patches(LocalField... fields) {
        return new PatchField(
                Stream.of(fields)
                        .map(field -> new Patch(new Ball(new double[2], 1), field))
                        .toList(),
                Taper.WENDLAND,
                Bodies.NONE);
    }

    @Test
    void aPatchOfAnUnknownKindIsRefusedWhereverItStands() {
        LocalField unknown = points -> FieldValues.zeros(2, points[0].length);
        LocalField series = new SeriesField(2, new double[6]);
        LocalField rbf = new RbfField(new GaussianMonomials(2, 0.1, 1), new double[2][3]);
        for (PatchField field :
                List.of(patches(unknown), patches(series, unknown), patches(rbf, unknown), patches(series, rbf))) {
            assertThatThrownBy(() -> FieldCodecs.VELOCITY.write(field, new ArrayWriter()))
                    .hasMessageContaining("No codec");
            assertThatThrownBy(() -> FieldCodecs.SCALAR.write(
                            new PatchPotential(field, new double[2], new double[2], Spline.zero(2)), new ArrayWriter()))
                    .hasMessageContaining("No codec");
        }
    }

    @Test
    void aFieldOfAnUnknownKindIsNeitherSavedNorRead() {
        ScalarField unknown = (points, workers) -> points;
        assertThatThrownBy(() -> FieldCodecs.SCALAR.write(unknown, new ArrayWriter()))
                .hasMessageContaining("No codec");
        new ArrayWriter().put("modes", 1, 2, 3).write(folder.resolve("field.bin"));
        assertThatThrownBy(() -> FieldCodecs.VELOCITY.read(ArrayFile.read(folder.resolve("field.bin")), 2, Bodies.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("field.bin");
    }

    @Test
    void noFieldComesBackWithNoValue() {
        Path file = folder.resolve("field.bin");
        FieldCodecs.VELOCITY.write(NoField.INSTANCE, new ArrayWriter()).write(file);
        VelocityField velocity = FieldCodecs.VELOCITY.read(ArrayFile.read(file), 2, Bodies.NONE);
        FieldCodecs.SCALAR.write(NoField.INSTANCE, new ArrayWriter()).write(file);
        ScalarField pressure = FieldCodecs.SCALAR.read(ArrayFile.read(file), 2, Bodies.NONE);

        assertThat(velocity.isEmpty()).isTrue();
        assertThat(velocity.velocity(Flows.point(0, 0), Workers.ALONE)).isEqualTo(Columns.filled(2, 1, Double.NaN));
        assertThat(pressure.read(Flows.point(0, 0), Workers.ALONE)).isEqualTo(Columns.filled(4, 1, Double.NaN));
    }
}
