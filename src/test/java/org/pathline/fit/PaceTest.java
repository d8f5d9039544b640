package org.pathline.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.pathline.Flows;
import org.pathline.fit.auto.AutoEstimator;
import org.pathline.fit.frames.FitContext;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.Tracks;

class PaceTest {
    private static final int FRAMES = 12;
    private static final Tracks TRACKS = Flows.vortices(200, FRAMES, 0.001).measured();

    private final List<String> stages = new CopyOnWriteArrayList<>();
    private final List<Double> glimpsed = new ArrayList<>();

    /** Saves three frames, which each take so long, and returns what is said after each. */
    private List<String> fitThree(double seconds) {
        Progress listener = new Progress() {
            @Override
            public void update(String stage, double fraction) {
                stages.add(stage);
            }

            @Override
            public void glimpse(Supplier<Reconstruction> flow, double time) {
                glimpsed.add(flow.get().probe(time, Flows.point(2, 2)).velocity()[0][0]);
            }
        };
        Fitting fitting = Fitting.tune(new AutoEstimator(), FitContext.of(TRACKS, Flows.NO_PRESSURE, listener));
        FrameSink sink = new MemorySink();
        AtomicLong clock = new AtomicLong();
        Pace pace = new Pace(fitting, sink, FRAMES, clock::get);
        List<String> said = new ArrayList<>();
        for (int frame = 0; frame < 3; frame++) {
            List<FittedFrame> fitted = fitting.begin(frame).get();
            sink.put(frame, fitted.get(0));
            clock.addAndGet((long) (1e9 * seconds));
            pace.note(frame, fitted);
            fitting.context().progress.update("Fitting", 0);
            said.add(stages.get(stages.size() - 1));
        }
        return said;
    }

    @Test
    void aLongFitTellsTheTimeLeftAndOffersItsFirstFrameOnce() {
        assertThat(fitThree(2)).containsExactly("Fitting", "Fitting, about 20 s left", "Fitting, about 18 s left");
        assertThat(glimpsed)
                .containsExactly(Pathline.reconstruct(TRACKS, Flows.NO_PRESSURE)
                        .probe(0, Flows.point(2, 2))
                        .velocity()[0][0]);
    }

    @Test
    void aShortOneOffersNothing() {
        fitThree(0.1);
        assertThat(glimpsed).isEmpty();
    }
}
