package org.pathline.field;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.Flows;
import org.pathline.numerics.Columns;
import org.pathline.numerics.RowOps;
import org.pathline.runtime.Workers;
import org.pathline.tracks.Box;

class SupportTest {
    /** Voxels share their searches, which a lone point cannot. The samples crowd to one side, and leave a hole. */
    @ParameterizedTest
    @CsvSource({"2,1", "2,2", "3,1", "3,2"})
    void aCrowdOfPlacesIsJudgedAsEachIsAlone(int dimensions, long seed) {
        Box box = new Box(new double[dimensions], Columns.filled(1, dimensions, 1)[0]);
        double[][] even = Flows.scatter(box, 600, seed);
        even[0] = RowOps.squares(even[0]);
        Support support = Support.of(
                Columns.select(
                        even, Columns.rowsWhere(600, i -> Math.hypot(even[0][i] - 0.5, even[1][i] - 0.5) > 0.15)),
                Flows.WORKERS);
        double[][] places = Flows.scatter(
                new Box(Columns.filled(1, dimensions, -0.3)[0], Columns.filled(1, dimensions, 1.3)[0]), 30_000, 7);
        int[] alone = Columns.rowsWhere(
                30_000, i -> support.supportedRows(Columns.select(places, new int[] {i}), Workers.ALONE).length == 1);
        assertThat(alone.length).isBetween(5000, 20_000);
        assertThat(support.supportedRows(places, Flows.WORKERS)).isEqualTo(alone);
    }
}
