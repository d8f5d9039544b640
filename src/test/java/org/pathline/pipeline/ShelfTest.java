package org.pathline.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.geometry.Bodies;
import org.pathline.runtime.Workers;
import org.pathline.tracks.Frame;
import org.pathline.trajectory.Kinematics;
import org.pathline.trajectory.RbfTrackFitter;
import org.pathline.trajectory.TrackFitter;
import org.pathline.trajectory.Verdict;

class ShelfTest {
    private static final int FRAMES = 9;
    private static final int EMPTY_FRAME = 6;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void framesOnDiskAreFittedAsThoseInTheHeap(boolean carried) {
        TrackFitter fitter = carried ? RbfTrackFitter.assimilating(1e-6, 1.4) : RbfTrackFitter.smoothing(1e-6, 1.4);
        Shelf inHeap = new Shelf(FRAMES, frame -> state(frame, carried), Long.MAX_VALUE);
        Shelf onDisk = new Shelf(FRAMES, frame -> state(frame, carried), -1);

        for (int frame = 0; frame < FRAMES; frame++) {
            FrameState expected = inHeap.around(frame, 3).fit(fitter, Workers.ALONE);
            assertThat(expected.usableRows().length > 100).isEqualTo(frame != EMPTY_FRAME);
            assertThat(onDisk.around(frame, 3).fit(fitter, Workers.ALONE))
                    .usingRecursiveComparison()
                    .withEqualsForType(Double::equals, Double.class)
                    .isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFrameOnDiskLeavesNoColumnInTheHeapAndComesBackWhole(boolean carried) {
        ShelvedFrame shelved = ShelvedFrame.onDisk(state(2, carried));

        assertThat(shelved.columns()).hasSize(carried ? 6 : 2).noneMatch(column -> column.hasArray());
        assertThat(shelved.state().get().hasVelocities()).isEqualTo(carried);
        assertThat(shelved.state().get())
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(state(2, carried));
    }

    /** Random tracks with gaps and outliers. */
    private static FrameState state(int frame, boolean carried) {
        Random random = new Random(frame);
        long[] track = LongStream.range(0, frame == EMPTY_FRAME ? 0 : 200)
                .filter(number -> random.nextInt(8) > 0)
                .toArray();
        FrameState state = FrameState.unfitted(frame, new Frame(track, table(track.length, random)), Bodies.NONE)
                .with(Stream.generate(() -> Verdict.ofCode(Math.max(0, random.nextInt(30) - 25)))
                        .limit(track.length)
                        .toArray(Verdict[]::new));
        return carried
                ? state.with(Kinematics.placesOnly(table(track.length, random))).carriedBy(table(track.length, random))
                : state;
    }

    private static double[][] table(int rows, Random random) {
        return new double[][] {
            random.doubles(rows).toArray(), random.doubles(rows).toArray()
        };
    }
}
