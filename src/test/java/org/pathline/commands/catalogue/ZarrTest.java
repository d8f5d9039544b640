package org.pathline.commands.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pathline.commands.catalogue.Calls.call;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathline.Flows;
import org.pathline.Results;
import org.pathline.io.result.ResultFolder;
import org.pathline.pipeline.Reconstruction;

class ZarrTest {
    private static final Path RESULT = Path.of("src/test/resources/results/version-1/auto");
    private static final String EXPORT =
            "result=[%s] out=[%s] to=zarr volumes=velocity grid_bounds=1:5,2:2.5 grid_spacing=0.025,0.25 %s";

    @Test
    void partsFillOneImageThatHoldsTheFlow(@TempDir Path folder) throws IOException {
        Path parts = folder.resolve("parts");
        call("export", EXPORT, RESULT, folder.resolve("whole"), "");
        call("export", EXPORT, RESULT, parts, "part=2/2");
        call("export", EXPORT, RESULT, parts, "part=1/2");
        Results.assertSame(parts, folder.resolve("whole"));

        assertThat(parts.resolve(".zgroup")).hasSameTextualContentAs(parts.resolve("velocity.ome.zarr/.zgroup"));
        Reconstruction flow = ResultFolder.open(RESULT);
        double v = flow.probe(flow.timeline().time()[1], Flows.point(1 + 0.025 * 150, 2.25))
                .velocity()[1][0];
        try (InputStream chunk =
                new InflaterInputStream(Files.newInputStream(parts.resolve("velocity.ome.zarr/0/1/1/0/0/1")))) {
            assertThat((double) ByteBuffer.wrap(chunk.readAllBytes())
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .getFloat(4 * (128 + 150 - 128)))
                    .isNotNaN()
                    .isCloseTo(v, within(1e-6));
        }
        assertThatThrownBy(() -> call("export", EXPORT, RESULT, parts, "part=1/2 time_step=0.07"))
                .hasMessageContaining("another grid");
    }
}
