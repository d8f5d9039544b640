package org.pathline.field.regularised;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.pathline.Flows;
import org.pathline.field.FrameSamples;
import org.pathline.field.VelocitySamples;
import org.pathline.field.kernel.Stretch;
import org.pathline.geometry.Bodies;
import org.pathline.numerics.Columns;

class CellsTest {
    /** The mean of the positions is the centroid. The samples are sorted, so the first few of a cell would miss it. */
    @Test
    void aFewReadingsGiveTheMeanOfACrowdedCell() {
        double[][] position = Flows.scatter(Flows.box(0, 3, 0, 3), 9000, 1);
        Arrays.sort(position[0]);
        Cells cells = new Cells(
                new FrameSamples(new VelocitySamples(position, position, Columns.filled(2, 9000, 0.1)), Bodies.NONE),
                1,
                Stretch.NONE);
        int[] read = {0};

        double[][] means = cells.meansOf(
                points -> {
                    read[0] += points[0].length;
                    return points;
                },
                new int[] {2, 7});

        assertThat(read[0]).isLessThan(200);
        for (int cell : new int[] {2, 7}) {
            assertThat(means[0][cell]).isCloseTo(cells.means().position()[0][cell], within(0.01));
            assertThat(means[1][cell]).isCloseTo(cells.means().position()[1][cell], within(0.12));
        }
        assertThat(Columns.row(means, 0)).containsOnly(0);
    }
}
