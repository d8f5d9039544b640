package org.pathline.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphPotentialTest {
    @Test
    void aLoopSharesOutItsMisfitAndEachComponentStandsAlone() {
        GraphPotential graph = new GraphPotential(6);
        graph.connect(0, 1, 1, 1);
        graph.connect(1, 2, 1, 1);
        graph.connect(0, 2, 5, 1);
        graph.connect(3, 4, 7, 0.01);
        double[] value = graph.solve();

        assertThat(new double[] {value[1] - value[0], value[2] - value[0], value[4] - value[3], value[5]})
                .containsExactly(new double[] {2, 4, 7, 0}, within(1e-8));
        assertThat(IntStream.range(0, 6).map(graph::component)).containsExactly(0, 0, 0, 3, 3, 5);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3})
    void withNoEdgesAllValuesAreZero(int nodes) {
        assertThat(new GraphPotential(nodes).solve()).isEqualTo(new double[nodes]);
    }

    @Property(tries = 100, seed = "1")
    void exactRisesGiveTheirValuesBack(@ForAll @IntRange(min = 2, max = 300) int nodes, @ForAll long seed) {
        double[] truth = new Random(seed).doubles(nodes).toArray();
        double[] value = strip(truth, 1e-2, new Random(~seed)).solve();

        assertThat(IntStream.range(0, nodes)
                        .mapToDouble(node -> value[node] - value[0] + truth[0])
                        .toArray())
                .containsExactly(truth, within(1e-5));
    }

    /** Patches that barely overlap share so little. */
    @Test
    void itConvergesEvenWithTheWeakestEdges() {
        for (int seed = 0; seed < 50; seed++) {
            Random random = new Random(seed);
            assertThat(Arrays.stream(
                            strip(random.doubles(300).toArray(), 1e-9, random).solve()))
                    .allMatch(Double::isFinite);
        }
    }

    /** Each node is joined to up to three before it, with weights from the least to 100. */
    private static GraphPotential strip(double[] truth, double leastWeight, Random random) {
        GraphPotential graph = new GraphPotential(truth.length);
        for (int to = 1; to < truth.length; to++) {
            for (int from = Math.max(0, to - 1 - random.nextInt(3)); from < to; from++) {
                graph.connect(
                        from, to, truth[to] - truth[from], Math.pow(10, random.nextDouble(Math.log10(leastWeight), 2)));
            }
        }
        return graph;
    }
}
