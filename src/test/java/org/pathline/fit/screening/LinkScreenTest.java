package org.pathline.fit.screening;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pathline.numerics.Columns;
import org.pathline.trajectory.TrackBatch;
import org.pathline.trajectory.Verdict;

class LinkScreenTest {
    private static final int TRACKS = 50_000;
    private static final int SAMPLES = 7;

    private static Verdict[] verdicts(double[][][] bySample, int now) {
        double[][][] scores = IntStream.range(0, 2)
                .mapToObj(
                        axis -> Arrays.stream(bySample).map(link -> link[axis]).toArray(double[][]::new))
                .toArray(double[][][]::new);
        double[] time = IntStream.range(0, SAMPLES).mapToDouble(i -> i - now).toArray();
        Verdict[] verdicts = new Verdict[TRACKS];
        LinkScreen.judge(new TrackBatch(0, time, Columns.allRows(TRACKS), table -> scores), verdicts);
        return verdicts;
    }

    @Test
    void scoresThatAreNotDecisiveSwayNoVerdict() {
        Random random = new Random(1);
        double[][][] scores = new double[SAMPLES][2][TRACKS];
        double[][][] few = new double[SAMPLES][2][TRACKS];
        for (int link = 0; link < SAMPLES; link++) {
            for (double[] axis : scores[link]) {
                Arrays.setAll(axis, track -> random.nextGaussian() * Math.exp(0.5 + random.nextGaussian()));
            }
            int[] decisive = LinkScreen.decisive(scores[link]);
            assertThat(decisive).hasSizeLessThan(2 * TRACKS / 3);
            Columns.scatter(Columns.select(scores[link], decisive), decisive, few[link]);
        }

        assertThat(verdicts(scores, 3)).contains(Verdict.GOOD, Verdict.SPIKE, Verdict.GHOST, Verdict.WRONG_LINK);
        for (int now = 0; now < SAMPLES; now++) {
            assertThat(verdicts(few, now)).isEqualTo(verdicts(scores, now));
        }
    }
}
