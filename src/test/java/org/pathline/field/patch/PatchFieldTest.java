package org.pathline.field.patch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pathline.Flows;
import org.pathline.field.GradientRule;
import org.pathline.field.VelocitySamples;
import org.pathline.field.kernel.FlowKernel;
import org.pathline.field.kernel.KernelSystem;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;
import org.pathline.numerics.neighbours.KdTree;
import org.pathline.tracks.Box;

class PatchFieldTest {
    private static final double STEP = 1e-5;

    private static VelocitySamples samples() {
        Box box = Flows.box(-0.55, 0.55, -0.55, 0.55, -0.55, 0.55);
        return new VelocitySamples(Flows.scatter(box, 25, 1), Flows.scatter(box, 25, 2), Columns.filled(3, 25, 0.01));
    }

    @ParameterizedTest
    @EnumSource(Taper.class)
    void theBlendedGradientIsThatOfTheBlendedVelocity(Taper taper) {
        // The two patches disagree, so that the slope of the weights matters.
        List<Patch> patches = IntStream.of(0, 8)
                .mapToObj(order -> new Patch(
                        new Ball(new double[] {order / 10.0, 0, 0}, 1 + order / 20.0),
                        new KernelSystem(samples(), new FlowKernel(order, 0.6, 1, 0)).solve()))
                .toList();
        PatchField field = new PatchField(patches, taper, Bodies.NONE);
        double[][] x = Flows.point(0.3, -0.2, 0.1);
        double[][] gradient =
                field.evaluate(x, GradientRule.BLENDED, Flows.WORKERS).gradient();

        for (int j = 0; j < 3; j++) {
            double[][] shift = new double[3][1];
            shift[j][0] = STEP;
            double[][] change = Columns.plus(
                    field.velocity(Columns.plus(x, 1, shift), Flows.WORKERS),
                    -1,
                    field.velocity(Columns.plus(x, -1, shift), Flows.WORKERS));
            for (int i = 0; i < 3; i++) {
                assertThat(gradient[3 * i + j][0]).isCloseTo(change[i][0] / (2 * STEP), within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1,1", "0.003,1", "1,5"})
    void patchesCoverThinAndUnevenSeedingWithBoundedSizes(double thickness, double clumping) {
        double[][] points = Flows.scatter(Flows.box(0, 1, 0, 1, 0, thickness), 5000, 3);
        points[0] = Arrays.stream(points[0])
                .map(x -> Math.pow(x, clumping) + (x > 0.9 ? 5 : 0))
                .toArray();
        KdTree tree = new KdTree(points);
        List<int[]> members = new PatchLayout(100, 0.2)
                .cover(points, tree, Flows.WORKERS).keySet().stream()
                        .map(ball -> ball.members(points, tree, Bodies.NONE))
                        .toList();
        assertThat(members.stream().flatMapToInt(Arrays::stream).distinct().count())
                .isEqualTo(5000);
        assertThat(members).allMatch(rows -> rows.length >= 80 && rows.length <= 160);
    }
}
