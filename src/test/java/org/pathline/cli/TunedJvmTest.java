package org.pathline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TunedJvmTest {
    @Test
    void onlyAHeapLimitAndPropertiesLeaveTheTuningOpen() {
        assertThat(List.of("-Xmx4g", "-Djava.io.tmpdir=/scratch")).allMatch(TunedJvm::leavesTuningOpen);
        assertThat(List.of("-XX:+UseG1GC", "-Xms4g", "-agentlib:jdwp=server=y", "-Dcom.sun.management.jmxremote"))
                .noneMatch(TunedJvm::leavesTuningOpen);
    }

    @Test
    void fileDescriptorsAndUndecodedBytesCannotBeHandedOn() {
        assertThat(List.of("run 7.csv", "/dev/shm/flow", "/data/proc/run.csv")).allMatch(TunedJvm::meansTheSameThere);
        assertThat(List.of("/dev/fd/63", "--mask=/proc/self/fd/3", "r" + (char) 0xFFFD + "sultat"))
                .noneMatch(TunedJvm::meansTheSameThere);
    }

    @Test
    void theYoungGenerationGrowsWithTheCoresButLeavesMostOfTheHeap() {
        assertThat(TunedJvm.options(32L << 30, 2)).contains("-Xmn512m", "-Xms2048m");
        assertThat(TunedJvm.options(32L << 30, 64)).contains("-Xmn4096m", "-Xms16384m");
    }

    @Test
    void aProgramThatCallsTheCommandLineIsNotStartedAgain() {
        assertThat(TunedJvm.argumentsFor(List.of("reconstruct", "tracks.csv"))).isEmpty();
    }
}
