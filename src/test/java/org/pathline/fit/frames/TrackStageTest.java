package org.pathline.fit.frames;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.geometry.Bodies;
import org.pathline.pipeline.Settings;
import org.pathline.runtime.MemoryBudget;
import org.pathline.runtime.Workers;
import org.pathline.tracks.Frame;
import org.pathline.trajectory.RbfTrackFitter;
import org.pathline.trajectory.TrackBatch;
import org.pathline.trajectory.TrackFitter;
import org.pathline.trajectory.Verdict;

class TrackStageTest {
    private static final int FRAMES = 9;
    private static final int EMPTY_FRAME = 6;

    private static TrackStage stage(boolean carried, long heapBytes) {
        FitContext context = Flows.context(
                Flows.vortices(10, FRAMES, 0).measured(),
                Settings.auto(),
                time -> Bodies.NONE,
                new MemoryBudget(heapBytes));
        return new TrackStage(context, frame -> frame(frame, carried));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void framesOnDiskAreFittedAsThoseInTheHeap(boolean carried) {
        TrackFitter fitter = carried ? RbfTrackFitter.assimilating(1e-6, 1.4) : RbfTrackFitter.smoothing(1e-6, 1.4);
        TrackStage inHeap = stage(carried, Long.MAX_VALUE);
        TrackStage onDisk = stage(carried, 0);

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
        TrackFrame frame = frame(2, carried);
        TrackColumns stored = TrackColumns.onDisk(frame);

        assertThat(stored.tables().values().stream().flatMap(Arrays::stream))
                .hasSize(carried ? 6 : 2)
                .noneMatch(DoubleBuffer::hasArray);
        frame.tables()
                .forEach((table, columns) ->
                        assertThat(stored.column(table, 1)).isEqualTo(DoubleBuffer.wrap(columns[1])));
        assertThat(stored.frame().get()).usingRecursiveComparison().isEqualTo(frame(2, false));
    }

    /** Random tracks with gaps and outliers. */
    private static TrackFrame frame(int frame, boolean carried) {
        Random random = new Random(frame);
        long[] track = LongStream.range(0, frame == EMPTY_FRAME ? 0 : 200)
                .filter(number -> random.nextInt(8) > 0)
                .toArray();
        return new TrackFrame(
                frame,
                new Frame(track, table(track.length, random)),
                Stream.generate(() -> Verdict.ofCode(Math.max(0, random.nextInt(30) - 25)))
                        .limit(track.length)
                        .toArray(Verdict[]::new),
                carried
                        ? Map.of(
                                TrackBatch.Table.FITTED,
                                table(track.length, random),
                                TrackBatch.Table.VELOCITY,
                                table(track.length, random))
                        : Map.of());
    }

    private static double[][] table(int rows, Random random) {
        return new double[][] {
            random.doubles(rows).toArray(), random.doubles(rows).toArray()
        };
    }
}
