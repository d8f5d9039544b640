package org.pathline.field.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.pathline.Flows;
import org.pathline.field.FieldValues;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;

class StretchTest {
    /** Two gradients vary in so few ways that the axes differ much. */
    static Stretch random(int dimensions, Random random) {
        double[][] gradient = new double[dimensions * dimensions][];
        Arrays.setAll(gradient, entry -> random.doubles(2, -1, 1).toArray());
        return Stretch.following(
                Stretch.NONE.variation(new FieldValues(new double[(int) Math.sqrt(gradient.length)][0], gradient)));
    }

    @Property(tries = 40, seed = "1")
    void itLengthensNoVectorAndCanBeUndone(@ForAll @IntRange(min = 2, max = 3) int dimensions, @ForAll long seed) {
        Stretch stretch = random(dimensions, new Random(seed));
        SimpleMatrix shrink = new SimpleMatrix(stretch.shrink());
        assertThat(shrink.svd().getSingleValue(0)).isCloseTo(1, within(1e-12));
        assertThat(Flows.error(stretch.grow(), shrink.invert().toArray2())).isLessThan(1e-12);
        assertThat(Math.pow(stretch.meanFactor(), dimensions)).isCloseTo(shrink.determinant(), within(1e-12));
    }

    @Test
    void aShearLayerIsShrunkAlongItselfAndNotAcross() {
        double[] normal = Vectors.unit(new double[] {1, 2, 2});
        double[] flow = Vectors.unit(new double[] {2, -1, 0});
        double[][] gradient = new double[9][];
        // The uniform strain that is added must not count.
        Arrays.setAll(
                gradient,
                entry -> Columns.plus(
                        new double[][] {{entry, entry, entry}},
                        flow[entry / 3] * normal[entry % 3],
                        new double[][] {{0, 1, 3}})[0]);
        Stretch stretch = Stretch.following(
                Stretch.NONE.variation(new FieldValues(new double[(int) Math.sqrt(gradient.length)][0], gradient)));

        assertThat(Flows.error(stretch.shrunk(Flows.point(normal)), Flows.point(normal)))
                .isLessThan(1e-9);
        assertThat(Columns.lengths(stretch.shrunk(Flows.point(flow)))[0]).isBetween(0.15, 0.3);
    }

    @Test
    void aUniformFlowIsNotStretched() {
        assertThat(Stretch.following(new double[2][2])).isSameAs(Stretch.NONE);
    }
}
