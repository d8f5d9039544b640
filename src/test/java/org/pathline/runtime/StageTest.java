package org.pathline.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class StageTest {
    private final List<Integer> computed = new ArrayList<>();
    private final Stage<String> stage = new Stage<>(9, frame -> {
        computed.add(frame);
        return "frame " + frame;
    });

    @Test
    void whatIsReadAheadIsNotComputedAgain() {
        stage.around(1, 1);
        stage.readAhead().run();
        stage.readAhead().run();
        assertThat(computed).containsExactly(0, 1, 2, 3, 4);

        assertThat(stage.around(2, 1)).containsExactly("frame 1", "frame 2", "frame 3");
        assertThat(stage.around(3, 1)).containsExactly("frame 2", "frame 3", "frame 4");
        assertThat(computed).containsExactly(0, 1, 2, 3, 4);
    }

    @Test
    void readingAheadFollowsTheUserAndEndsWithTheRecording() {
        stage.readAhead().run();
        stage.get(7);
        stage.readAhead().run();
        stage.get(2);
        stage.readAhead().run();

        assertThat(computed).containsExactly(7, 8, 2, 3, 4);
    }

    @Test
    void aResultIsReadWhileAnotherIsComputed() throws Exception {
        CompletableFuture<Integer> begun = new CompletableFuture<>();
        CompletableFuture<String> slow = new CompletableFuture<>();
        Stage<String> waiting = new Stage<>(2, frame -> frame == 1 && begun.complete(frame) ? slow.join() : "quick");
        waiting.get(0);
        new Thread(waiting.readAhead()).start();
        begun.join();
        try {
            assertThat(CompletableFuture.supplyAsync(() -> waiting.get(0)).get(1, TimeUnit.MINUTES))
                    .isEqualTo("quick");
        } finally {
            slow.complete("slow");
        }
        assertThat(waiting.get(1)).isEqualTo("slow");
    }
}
