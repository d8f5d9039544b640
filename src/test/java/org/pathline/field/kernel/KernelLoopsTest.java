package org.pathline.field.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.pathline.field.FieldValues;
import org.pathline.numerics.Columns;
import org.pathline.numerics.DefiniteSystem;
import org.pathline.runtime.Simd;

/** Other tests hold one implementation to exact solutions; these hold the two to the same bits. */
class KernelLoopsTest {
    @Property(tries = 60, seed = "1")
    void theSumsAgree(@ForAll @IntRange(min = 2, max = 3) int dimensions, @ForAll long seed) {
        Random random = new Random(seed);
        int terms = 1 + random.nextInt(20);
        double[][] centres = table(dimensions, terms, random);
        double[][] weights = table(dimensions, terms, random);
        double[][] points = table(dimensions, random.nextInt(30), random);
        KernelProfile profile = KernelProfile.of(kernel(random), dimensions);
        Stretch stretch = StretchTest.random(dimensions, random);

        bothAgree(loops -> {
            KernelSum sum = loops.sum(stretch, centres, weights, points);
            FieldValues values = sum.withGradient(profile);
            return Columns.beside(
                    sum.vectors(profile),
                    loops.laplacian(profile, stretch, centres, weights).at(points),
                    sum.withPotential(profile),
                    values.velocity(),
                    values.gradient());
        });
    }

    @Property(tries = 60, seed = "2")
    void theCovariancesAgree(@ForAll @IntRange(min = 2, max = 3) int dimensions, @ForAll long seed) {
        Random random = new Random(seed);
        double[][] points = table(dimensions, 1 + random.nextInt(30), random);
        int size = dimensions * points[0].length;
        FlowKernel kernel =
                kernel(random).stretched(random.nextBoolean() ? StretchTest.random(dimensions, random) : Stretch.NONE);
        bothAgree(loops -> {
            DefiniteSystem system = loops.covariance(kernel, points, dimensions + 1);
            double[][] upper = new double[size][size];
            for (int i = 0; i < size; i++) {
                for (int j = i; j < size; j++) {
                    // Adding zero drops the sign of a zero.
                    upper[i][j] = system.get(i, j) + 0.0;
                }
            }
            return upper;
        });
    }

    private static void bothAgree(Function<KernelLoops, double[][]> compute) {
        assertThat(compute.apply(Simd.find(KernelLoops.class).orElseThrow()))
                .isDeepEqualTo(compute.apply(KernelLoops.PLAIN));
    }

    private static FlowKernel kernel(Random random) {
        return new FlowKernel(8 * random.nextInt(2), 0.2 + random.nextDouble(), 3, random.nextInt(3) / 2.0);
    }

    private static double[][] table(int columns, int rows, Random random) {
        double[][] table = new double[columns][];
        Arrays.setAll(table, column -> random.doubles(rows, -0.6, 0.6).toArray());
        return table;
    }
}
