package org.pathline.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pathline.imagej.Screen.run;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.PointRoi;
import ij.measure.ResultsTable;
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pathline.Flows;
import org.pathline.commands.catalogue.Calls;
import org.pathline.io.result.ResultFolder;
import org.pathline.io.result.Staging;
import org.pathline.runtime.Lazy;
import org.pathline.tracks.Tracks;
import org.pathline.validation.Recording;
import org.pathline.validation.TestFlow;

/** Which flow a menu command reads, and where in it. */
@ExtendWith(OnScreen.class)
class OpenFlowsIT {
    private static final Supplier<Path> SOLID = new Lazy<>(() ->
            fitted(Recording.of(TestFlow.ABC.exact(), 400, 4, 0.001, 1).measured(), "grid_spacing=0.3"));

    private static Path saved(Tracks tracks) {
        return Flows.save(tracks, Screen.newFolder().resolve("tracks.csv"));
    }

    private static Path fitted(Tracks tracks, String more) {
        Path result = Screen.newFolder().resolve("flow");
        Calls.call("reconstruct", "tracks=[%s] out=[%s] volumes=q pressure=false " + more, saved(tracks), result);
        return result;
    }

    private static Tracks planar() {
        return Flows.vortices(200, 4, 0.001).measured();
    }

    private static ImagePlus open(Path file) {
        IJ.open(file.toString());
        return IJ.getImage();
    }

    private static ImagePlus solid() {
        return open(SOLID.get().resolve("volumes/q.tif"));
    }

    /** Probing a pixel of the active image must give that pixel. Takes the row of its time in the table. */
    private static void assertProbesItsPixel(int row) {
        ImagePlus image = IJ.getImage();
        int x = image.getWidth() / 3;
        int y = image.getHeight() / 2;
        image.setRoi(new PointRoi(x, y));
        run("Probe Selection", "plot=q");
        assertThat(ResultsTable.getResultsTable("Probes").getValue("q", row))
                .as(image.getTitle())
                .isNotNaN()
                .isCloseTo(image.getProcessor().getf(x, y), within(1e-5));
    }

    private static void assertRefused(String entry, String options, String reason) {
        IJ.log("\\Clear");
        assertThatThrownBy(() -> run(entry, options)).isInstanceOf(RuntimeException.class);
        assertThat(IJ.getLog()).contains(reason);
    }

    @Test
    void aSavedVolumeMeansItsOwnFlowAndTheLogSaysSo() {
        Path first = fitted(planar(), "");
        run("Reconstruct Flow", "tracks=[%s] pixel_size=1.3 volumes=q pressure=false", saved(planar()));
        open(first.resolve("volumes/q.tif"));

        assertProbesItsPixel(0);
        assertThat(IJ.getLog()).containsPattern("Probe Selection reads the flow of .*, saved in " + first);
    }

    @Test
    void aDuplicatedSliceKeepsItsPlaceAndTimeThroughCropAndSaving() {
        solid().setPosition(1, 9, 3);
        run("Duplicate...", "title=slice");
        ImagePlus slice = IJ.getImage();
        assertProbesItsPixel(0);

        IJ.selectWindow("slice");
        slice.setRoi(4, 3, 12, 14);
        IJ.run("Crop");
        Path file = Screen.newFolder().resolve("elsewhere.tif");
        IJ.saveAsTiff(slice, file.toString());
        Screen.clear();
        run("Reconstruct Flow", "tracks=[%s] volumes=none pressure=false", saved(planar()));
        open(file);
        assertProbesItsPixel(0);
    }

    @Test
    void aDuplicatedRangeKeepsItsPlace() {
        solid();
        run("Duplicate...", "title=part duplicate slices=5-9 frames=2-4");
        IJ.getImage().setPosition(1, 3, 2);
        assertProbesItsPixel(1);
    }

    @Test
    void anImageWhosePixelsHaveMovedIsRefused() {
        for (String change : List.of(
                "run('Reslice [/]...', 'start=Left avoid');",
                "run('Flip Horizontally', 'stack');",
                "run('Rotate 90 Degrees Right');",
                "run('Z Project...', 'projection=[Max Intensity] all');")) {
            Screen.clear();
            solid();
            IJ.runMacro(change);
            assertRefused("Overlay Flow", "draw=vectors", "in its flow is lost");
        }
    }

    @Test
    void anImageOfAnotherTypeStillTakesAnOverlay() {
        ImagePlus image = solid();
        IJ.run("8-bit");
        run("Overlay Flow", "draw=vectors");
        assertThat(image.getOverlay().size()).isGreaterThan(image.getStackSize());
    }

    @Test
    void anImageWhoseFlowIsGoneIsNotGivenAnother() {
        Path result = fitted(planar(), "pixel_size=3");
        open(result.resolve("volumes/q.tif")).setRoi(new PointRoi(9, 9));
        Staging.delete(result);
        assertRefused("Probe Selection", "plot=q", "neither open nor where it was saved");
    }

    @Test
    void aFailedRunThrowsAndLeavesNoFlowToPickUp() {
        run("Reconstruct Flow", "tracks=[%s] volumes=q pressure=false", saved(planar()));
        for (String bad : List.of("tracks=missing.csv", "trax=a.csv")) {
            assertRefused("Reconstruct Flow", bad, "Pathline: ");
            assertRefused("Sample Volumes", "volumes=speed", "The last run failed");
        }
        assertThat(WindowManager.getImageCount()).isOne();
    }

    @Test
    void tracksAreNotGeneratedIntoNothing() {
        assertRefused("Generate Test Flow", "flow=vortices", "Give out");
    }

    @Test
    void escapeWhileVolumesAreSampledKeepsTheFit() throws InterruptedException {
        Path tracks = saved(planar());
        Thread running = new Thread(() -> IJ.runMacro(
                "run('Reconstruct Flow', 'tracks=[" + tracks + "] volumes=ftle pressure=false grid_spacing=0.004');"));
        running.start();
        Screen.until(() -> String.valueOf(IJ.getLog()).contains("withheld tracks"));
        IJ.setKeyDown(KeyEvent.VK_ESCAPE);
        running.join();
        assertThat(IJ.getLog()).contains("cancelled. The flow is kept");

        Path result = Screen.newFolder().resolve("kept");
        run("Save Result", "out=[%s] volumes=q", result);
        assertThat(ResultFolder.open(result).report().input()).containsEntry("source", tracks.toString());
    }
}
