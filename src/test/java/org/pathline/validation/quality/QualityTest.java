package org.pathline.validation.quality;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pathline.Flows;
import org.pathline.Lopsided;
import org.pathline.commands.catalogue.Calls;
import org.pathline.commands.task.Outcome;
import org.pathline.io.export.HtmlPage;
import org.pathline.io.result.ResultFolder;
import org.pathline.numerics.Columns;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.pipeline.Warning;
import org.pathline.runtime.Lazy;
import org.pathline.tracks.Frame;
import org.pathline.tracks.Provenance;
import org.pathline.tracks.Tracks;

class QualityTest {
    private static final double NOISE = 0.002;
    private static final String NAME = "<img src=x onerror=alert(1)>&.csv";
    private static final Supplier<Quality> QUALITY = new Lazy<>(QualityTest::fit);

    /** The particles of frame 5 scatter four times as much, and the flow is far from free of divergence. */
    private static Quality fit() {
        Random random = new Random(3);
        Tracks even = Flows.vortices(500, 10, NOISE).measured();
        Tracks spoilt = Flows.changed(
                even,
                (i, frame) -> new Frame(
                        frame.track(),
                        Flows.at(
                                frame.position(),
                                x -> Arrays.stream(x)
                                        .map(value ->
                                                value + (i == 5 ? Math.sqrt(15) * NOISE * random.nextGaussian() : 0))
                                        .toArray())));
        Tracks named = new Tracks(
                even.timeline(),
                IntStream.range(0, 10).mapToObj(spoilt::frame).toList(),
                even.units(),
                Provenance.generated(NAME));
        return new Quality(
                Pathline.reconstruct(
                        named, Flows.NO_PRESSURE.with(Settings.OUTLIERS, false).with(Settings.TIME_WINDOW, 1)),
                Progress.SILENT);
    }

    private static String html(Quality quality) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        HtmlPage.write(quality.page(), out);
        return out.toString(UTF_8);
    }

    @Test
    void theErrorAtWithheldTracksShowsTheBadFrame() {
        Holdout tried = QUALITY.get().holdout().orElseThrow();
        // Two axes, two ends of a step, and 0.1 between the frames.
        assertThat(Columns.select(tried.error(), new int[] {4, 5}))
                .containsOnly(new double[] {Math.sqrt(2 * 17) * NOISE / 0.1}, within(0.03));
        assertThat(Columns.select(tried.error(), new int[] {1, 2, 7}))
                .containsOnly(new double[] {2 * NOISE / 0.1}, within(0.015));
        assertThat(tried.tracks()).containsOnly(new double[] {50}, within(25.0));
    }

    @Test
    void residualsAreALittleBelowAnEvenNoise() {
        Reconstruction flow = Lopsided.flow();
        assertThat(Residuals.of(flow, Columns.allRows(7)).rms()).containsOnly(new double[] {1.7e-4}, within(0.3e-4));
    }

    @Test
    void thePageStandsAloneAndKeepsNamesAsText() throws IOException {
        assertThat(html(QUALITY.get()))
                .contains(
                        "&lt;img src=x onerror=alert(1)&gt;&amp;.csv",
                        "doi:10.1007/s00348-024-03788-y",
                        "<td>time_window</td>")
                .doesNotContain("<img src=x", "<script", "href=")
                .doesNotContainPattern("src=\"(?!data:)");
    }

    @Test
    void eachWarningHasItsAdviceAndVectorsNeedNoTracks() throws IOException {
        double[][] points = Flows.scatter(Flows.box(0, 4, 0, 3), 300, 1);
        Reconstruction source = Pathline.reconstruct(
                Flows.snapshot(points, Flows.at(points, x -> new double[] {Math.sin(x[0]), Math.sin(x[1])})),
                Flows.NO_PRESSURE);

        assertThat(source.report().warningCodes())
                .hasSameSizeAs(source.report().warnings())
                .contains("compressible");
        assertThat(html(new Quality(source, Progress.SILENT)))
                .contains(Warning.COMPRESSIBLE.advice(), "It needs tracks");
    }

    @Test
    void aResultOfAnEarlierFormatGetsWhatItsModelAllows() throws IOException {
        Outcome outcome = Calls.call("report", "result=src/test/resources/results/version-4/auto");
        Reconstruction old = ResultFolder.open(Path.of("src/test/resources/results/version-4/auto"));

        assertThat(outcome.tables.get("Quality").get().getValue("withheld_relative_error", 0))
                .isEqualTo(old.report().quality().get("withheld_relative_error"));
        assertThat(html(new Quality(old, Progress.SILENT))).contains("without its measured positions", "<img");
    }
}
