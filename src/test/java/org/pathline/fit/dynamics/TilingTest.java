package org.pathline.fit.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.field.grid.Spline;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Span;

class TilingTest {
    @ParameterizedTest
    @ValueSource(ints = {5, 32, 33, 55, 1000})
    void theWindowsWeighEachFrameOnce(int frames) {
        List<Span> windows =
                Tiling.windows(IntStream.range(0, frames).asDoubleStream().toArray());
        assertThat(windows).allMatch(window -> window.length() <= Tiling.MOST_FRAMES);
        assertThat(IntStream.range(0, frames)
                        .mapToDouble(frame -> windows.stream()
                                .filter(window -> window.contains(frame))
                                .mapToDouble(window -> window.weight(frame))
                                .sum())
                        .toArray())
                .containsOnly(new double[] {1}, within(1e-12));
    }

    @Test
    void noWindowSpansAPause() {
        assertThat(Tiling.windows(new double[] {0, 1, 2, 3, 4, 5, 20, 21, 40, 41, 43, 44, 45}))
                .containsExactly(new Span(0, 6, 0, 0), new Span(8, 13, 0, 0));
    }

    @Test
    void theTilesHoldAndWeighAllSamplesButAFarStray() {
        double[][] position = Flows.scatter(Flows.box(0, 170, 0, 90, 0, 30), 3000, 1);
        position[0][0] = 1e6;
        int[] rows = Columns.allRows(3000);
        Observed frame = new Observed(0, rows, new long[3000], position, position, Columns.zeros(3, 3000));
        List<Tile> tiles = Tiling.tiles(Collections.nCopies(30, frame), 1);
        assertThat(tiles.size()).isBetween(4, 12);
        double[] sum = new double[3000];
        for (Tile tile : tiles) {
            double[] weight = new Spline(tile.nodes(0), tile.taper()).gradientAndValue(position, Flows.WORKERS)[3];
            IntStream.of(frame.within(tile).row()).forEach(row -> sum[row] += weight[row]);
        }
        assertThat(sum[0]).isZero();
        assertThat(Arrays.copyOfRange(sum, 1, 3000)).containsOnly(new double[] {1}, within(0.03));
    }
}
