package org.pathline.commands.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pathline.commands.catalogue.Calls.call;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.Plot;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.Lopsided;
import org.pathline.commands.task.Given;
import org.pathline.figure.ColourMap;
import org.pathline.numerics.Columns;
import org.pathline.options.MacroText;
import org.pathline.pipeline.Progress;

class PictureTasksTest {
    @TempDir
    Path folder;

    private Path draw(String task, String name, String options) {
        call(task, "result=[%s] out=[%s] size=300x200 " + options, Lopsided.RESULT.get(), folder.resolve(name));
        return folder.resolve(name);
    }

    private static String textOf(Path svg) throws Exception {
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(Files.readString(svg)
                        .replaceFirst("(?s)<!DOCTYPE.*?>", "")
                        .getBytes(UTF_8)))
                .getDocumentElement()
                .getTextContent();
    }

    @Test
    void textStaysTextInSvgAndPdf() throws Exception {
        String[] lettering = {"Q-criterion [s\u207B\u00B2]", "x [mm]", "t = 0.15 s"};
        assertThat(textOf(draw("figure", "f.svg", ""))).contains(lettering);
        try (PDDocument pdf = Loader.loadPDF(draw("figure", "f.pdf", "").toFile())) {
            assertThat(new PDFTextStripper().getText(pdf).replaceAll("\\R", "")).contains(lettering);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"figure", "render"})
    void aMovieIsASeriesOrAStackOfTheSamePictures(String task) throws IOException {
        String options =
                "quantity=speed movie=time time_range=0.1:0.2" + (task.equals("render") ? " grid_spacing=0.2" : "");
        draw(task, "m.png", options);
        ImagePlus stack = IJ.openImage(draw(task, "m.tif", options).toString());

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("m_0000.png", "m_0001.png", "m_0002.png", "m.tif");
        assertThat(stack.getDimensions()).containsExactly(300, 200, 1, 3, 1);
        assertThat((int[]) stack.getStack().getPixels(3))
                .isEqualTo(ImageIO.read(folder.resolve("m_0002.png").toFile()).getRGB(0, 0, 300, 200, null, 0, 300))
                .isNotEqualTo(stack.getStack().getPixels(1));
        assertThatThrownBy(() -> draw(task, "m.png", options)).hasMessageContaining("m_0000.png exists");
    }

    @Test
    void anOrbitTurnsTheViewOrThePlane() throws Exception {
        String scene = "quantity=speed grid_spacing=0.2 movie=orbit orbit_frames=4 ";
        draw("render", "a.png", scene + "view=10,20");
        draw("render", "b.png", scene + "view=100,20");
        draw("figure", "c.svg", "movie=orbit orbit_frames=4");

        assertThat(folder.resolve("a_0001.png")).hasSameBinaryContentAs(folder.resolve("b_0000.png"));
        assertThat(Files.mismatch(folder.resolve("a_0000.png"), folder.resolve("a_0001.png")))
                .isNotNegative();
        assertThat(textOf(folder.resolve("c_0001.svg"))).contains("normal (1, 0, 0)");
    }

    @Test
    void inspectedTracksShowTheirUnitsAndTheSizeOfTheirSteps() throws Exception {
        Path tracks = Flows.save(Flows.vortices(100, 5, 0.001).measured(), folder.resolve("tracks.csv"));
        call("info", "tracks=[%s] pixel_size=1000 length_unit=um out=[%s]", tracks, folder.resolve("t.svg"));
        assertThat(textOf(folder.resolve("t.svg")))
                .contains("Step [\u00B5m]", "Particles in a frame", "Samples in a track", "8000", "150", "of 5 frames");
    }

    @Test
    void inAVolumeOnlyWhatIsMissingIsGrey() {
        for (String name : List.of("q", "speed", "velocity")) {
            ImagePlus volume = IJ.openImage(
                    Lopsided.RESULT.get().resolve("volumes/" + name + ".tif").toString());
            volume.setPosition(1, volume.getNSlices() / 2, 1);
            BufferedImage shown = volume.getBufferedImage();
            ImageProcessor values = volume.getProcessor();
            int[] grey = Columns.rowsWhere(
                    values.getPixelCount(),
                    i -> (shown.getRGB(i % shown.getWidth(), i / shown.getWidth()) & 0xFFFFFF) == ColourMap.MISSING);

            assertThat(grey)
                    .isNotEmpty()
                    .isEqualTo(Columns.rowsWhere(values.getPixelCount(), i -> Float.isNaN(values.getf(i))));
        }
    }

    @Test
    void aProfileHasDistancesUnitsAndABandWhilePlotStillMeansTime() {
        ImagePlus volume =
                IJ.openImage(Lopsided.RESULT.get().resolve("volumes/speed.tif").toString());
        Calibration scale = volume.getCalibration();
        volume.setPosition(1, volume.getNSlices() / 2, 3);
        volume.setRoi(new Line(scale.getRawX(11), scale.getRawY(-2), scale.getRawX(13), scale.getRawY(-2)));
        Function<String, Plot> plot = options -> ImageTasks.PROBE_SELECTION
                .run(
                        MacroText.parse(options, ImageTasks.PROBE_SELECTION.options()),
                        new Given(
                                Optional.empty(), Optional.of(Lopsided.flow()), Optional.of(volume), Optional.empty()),
                        Progress.SILENT)
                .plots
                .get(0);
        Plot profile = plot.apply("profile=v");
        float[][] curve = profile.getDataObjectArrays(1);
        float[][] band = profile.getDataObjectArrays(0);
        double sigma = Lopsided.flow()
                .probe(0.1, Flows.point(11, -2, scale.getZ(volume.getZ() - 1)))
                .sigma()[1][0];

        assertThat(List.of(profile.getLabel('x'), profile.getLabel('y'))).containsExactly("distance [mm]", "v [mm/s]");
        assertThat(curve[0][curve[0].length - 1]).isCloseTo(2, within(0.07f));
        IntStream.range(0, curve[0].length)
                .forEach(i -> assertThat(curve[1][i]).isCloseTo(0.5f * curve[0][i], within(0.01f)));
        assertThat((double) band[3][0]).isCloseTo(2 * sigma, withinPercentage(2));
        assertThat(plot.apply("plot=v").getLabel('x')).isEqualTo("t [s]");
    }
}
