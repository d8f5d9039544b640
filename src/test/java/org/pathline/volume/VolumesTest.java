package org.pathline.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.Opener;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathline.Flows;
import org.pathline.analysis.Quantity;
import org.pathline.io.result.Hyperstacks;
import org.pathline.options.Options;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.runtime.Lazy;
import org.pathline.runtime.MemoryBudget;
import org.pathline.tracks.InputException;
import org.pathline.validation.Recording;
import org.pathline.validation.TestFlow;

/** The build runs these on imglib2 7 and on imglib2 8. */
class VolumesTest {
    private static final Lazy<Reconstruction> FLOW = new Lazy<>(() -> Pathline.reconstruct(
            Recording.of(TestFlow.ABC.exact(), 600, 5, 0.001, 1).measured(), Flows.NO_PRESSURE));
    // No two of the five axes are as long.
    private static final Options GRID = Options.NONE
            .withText(VolumeOptions.GRID_BOUNDS, "1:4,1:3,1:2.5")
            .withText(VolumeOptions.GRID_SPACING, "0.5")
            .withText(VolumeOptions.TIME_RANGE, "0.05:0.1");

    @TempDir
    Path folder;

    private Volume sample(Grid grid, MemoryBudget memory) {
        return new Sampler(Sampling.of(FLOW.get(), grid, List.of(Quantity.VELOCITY), Options.NONE), folder, memory)
                .sample(Progress.SILENT)
                .get(0);
    }

    @Test
    void theImglib2IsTheOneThatTheBuildMeans() {
        assertThat(RandomAccessibleInterval.class.getPackage().getImplementationVersion())
                .startsWith(System.getProperty("pathline.test.imglib2", "7."));
    }

    @Test
    void eachVoxelIsTheFlowAtItsOwnPlaceAndTime() {
        Grid grid = Grid.covering(FLOW.get(), GRID);
        RandomAccessibleInterval<FloatType> velocity = Volumes.of(FLOW.get(), Quantity.VELOCITY, grid);

        assertThat(velocity.dimensionsAsLongArray()).containsExactly(7, 5, 4, 3, 2);
        Cursor<FloatType> voxel = Views.flatIterable(velocity).localizingCursor();
        while (voxel.hasNext()) {
            float value = voxel.next().get();
            long[] at = voxel.positionAsLongArray();
            double[] point = {1 + 0.5 * (double) at[0], 1 + 0.5 * (double) at[1], 1 + 0.5 * (double) at[2]};
            double time = 0.05 * (double) (1 + at[4]);
            assertThat(value).isEqualTo(velocity.getAt(at).get());
            assertThat((double) value)
                    .isCloseTo(TestFlow.ABC.exact().velocity().apply(time, point)[(int) at[3]], within(0.02));
        }
    }

    @Test
    void aPlanarFlowHasOneSliceAndNoValueOutsideItsData() {
        Reconstruction flow = Pathline.reconstruct(Flows.vortices(400, 5, 0.001).measured(), Flows.NO_PRESSURE);
        Grid grid = Grid.covering(
                flow,
                Options.NONE.withText(VolumeOptions.GRID_BOUNDS, "4:20,2:4").withText(VolumeOptions.GRID_SPACING, "2"));
        RandomAccessibleInterval<FloatType> vorticity = Volumes.of(flow, Quantity.VORTICITY, grid);
        double[] gradient = TestFlow.VORTICES.exact().gradient(0.2, new double[] {6, 2});

        assertThat(vorticity.dimensionsAsLongArray()).containsExactly(9, 2, 1, 1, 5);
        assertThat(vorticity.getAt(1, 0, 0, 0, 2).getRealDouble()).isCloseTo(gradient[2] - gradient[1], within(0.03));
        assertThat(vorticity.getAt(8, 0, 0, 0, 2).get()).isNaN();
    }

    @Test
    void aVolumeOnDiskIsTheSameAsAnImageAsAStackAndAsAFile() throws IOException {
        Grid grid = Grid.covering(FLOW.get(), GRID);
        Volume inHeap = sample(grid, MemoryBudget.ofHeap());
        Volume onDisk = sample(grid, new MemoryBudget(50_000));

        assertThat(inHeap.isVirtual()).isFalse();
        assertThat(onDisk.isVirtual()).isTrue();
        assertThat(IntStream.range(0, 24).mapToObj(onDisk::plane).toArray())
                .isEqualTo(IntStream.range(0, 24).mapToObj(inHeap::plane).toArray());
        ImageStack stack = Hyperstacks.of(onDisk).getStack();
        assertThat(stack.isVirtual()).isTrue();
        assertThat(stack.getProcessor(17).getPixels()).isEqualTo(inHeap.plane(1, 1, 1));

        Hyperstacks.writeTiffs(List.of(inHeap), folder.resolve("heap"));
        Hyperstacks.writeTiffs(List.of(onDisk), folder.resolve("disk"));
        onDisk.discard();
        ImagePlus expected =
                new Opener().openImage(folder.resolve("heap/velocity.tif").toString());
        ImagePlus found =
                new Opener().openImage(folder.resolve("disk/velocity.tif").toString());
        assertThat(found.getDimensions()).containsExactly(7, 5, 3, 4, 2);
        assertThat(found.getStack().getImageArray())
                .isEqualTo(expected.getStack().getImageArray());
        assertThat(folder.toFile().list()).containsOnly("heap", "disk");
    }

    @Test
    void aSliceThatTheHeapCannotHoldIsRefusedWithASpacingThatFits() {
        assertThatThrownBy(() -> sample(Grid.covering(FLOW.get(), GRID), new MemoryBudget(5_250)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--grid-spacing of 1.1 ");
    }
}
