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
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.RealRandomAccessible;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pathline.Flows;
import org.pathline.analysis.Quantity;
import org.pathline.io.result.Hyperstacks;
import org.pathline.numerics.Columns;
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
    void theVoxelsOfAFineGridAreWhatAProbeGivesUpToTheRim() {
        Grid grid = Grid.covering(FLOW.get(), Options.NONE.withText(VolumeOptions.GRID_SPACING, "0.1"))
                .at(0.1);
        Volume velocity = sample(grid, MemoryBudget.ofHeap());
        for (int slice : Columns.spread(grid.slices(), 9)) {
            // So few that each is looked up by itself.
            int[] some = Columns.spread(grid.planeSize(), 60);
            double[] probed = FLOW.get()
                    .probe(0.1, Columns.select(grid.points(slice, 1), some))
                    .velocity()[0];
            float[] plane = velocity.plane(0, slice, 0);
            assertThat(IntStream.of(some).mapToDouble(i -> plane[i]).toArray()).containsExactly(probed, within(1e-6));
        }
    }

    @Test
    void anImageKnowsWhereAndWhenItsVoxelsLie() {
        VolumeImg strain = VolumeImg.of(FLOW.get(), Quantity.STRAIN, Grid.covering(FLOW.get(), GRID));

        assertThat(strain.axes()).containsExactly("x", "y", "z", "channel", "time");
        assertThat(strain.channels()).containsExactly("sxx", "sxy", "sxz", "syy", "syz", "szz");
        assertThat(strain.origin()).containsExactly(1, 1, 1);
        assertThat(strain.spacing()).containsExactly(0.5, 0.5, 0.5);
        assertThat(strain.times()).containsExactly(new double[] {0.05, 0.1}, within(1e-12));
        assertThat(strain.units()).isEqualTo(FLOW.get().units());
        assertThat(strain.unit()).isEqualTo("1/" + strain.units().time());
    }

    /** Adds up the points that a sampling is asked for. */
    private static Sampling counting(Options grid, AtomicLong points) {
        Sampling plain =
                Sampling.of(FLOW.get(), Grid.covering(FLOW.get(), grid), List.of(Quantity.VELOCITY), Options.NONE);
        return new Sampling(plain.flow(), plain.grid(), plain.legends(), false, (flow, time, places) -> {
            points.addAndGet(places[0].length);
            return plain.at(time, places);
        });
    }

    @Test
    void oneVoxelOfAHugeGridCostsOneCellAndOnlyOnce() {
        AtomicLong points = new AtomicLong();
        VolumeImg velocity = VolumeImg.of(counting(GRID.withText(VolumeOptions.GRID_SPACING, "0.002"), points))
                .get(0);
        assertThat(velocity.size() / 3).isGreaterThan(750_000_000);
        assertThat(points).hasValue(0);

        assertThat(velocity.getAt(1000, 250, 500, 1, 1).getRealDouble())
                .isCloseTo(TestFlow.ABC.exact().velocity().apply(0.1, new double[] {3, 1.5, 2})[1], within(0.02));
        long first = points.get();
        velocity.copy().getAt(1001, 251, 500, 2, 1);

        assertThat(first).isBetween(1L, 50_000L);
        assertThat(points).hasValue(first);
    }

    @Test
    void theCacheForgetsCellsThatItHasNoRoomFor() {
        AtomicLong points = new AtomicLong();
        Sampling sampling = counting(GRID, points);
        int[] extent = {7, 5, 4, 3, 1};
        for (MemoryBudget memory : List.of(MemoryBudget.ofHeap(), new MemoryBudget(1000))) {
            CellCache cache = new CellCache(sampling, memory);
            IntStream.of(0, 1, 0, 1).forEach(time -> cache.cell(0, new long[] {0, 0, 0, 0, time}, extent));
        }
        assertThat(points).hasValue((2 + 4) * 7 * 5 * 4);
    }

    @Test
    void aCopyKeepsEditsAndIsThenItsOwn() {
        VolumeImg q = VolumeImg.of(FLOW.get(), Quantity.Q, Grid.covering(FLOW.get(), GRID));
        float untouched = q.getAt(2, 2, 2, 0, 1).get();
        q.getAt(1, 2, 3, 0, 1).set(77);
        VolumeImg copy = q.copy();
        copy.getAt(2, 2, 2, 0, 1).set(88);

        assertThat(copy.getAt(1, 2, 3, 0, 1).get()).isEqualTo(77);
        assertThat(copy.getAt(2, 2, 2, 0, 1).get()).isEqualTo(88);
        assertThat(q.getAt(2, 2, 2, 0, 1).get()).isEqualTo(untouched);
        assertThat(copy.origin()).isEqualTo(q.origin());
        assertThat(q.factory().create(q).dimensionsAsLongArray()).isEqualTo(q.dimensionsAsLongArray());
    }

    @Test
    void theContinuousViewIsTheFlowBetweenVoxelsAndFrames() {
        RealRandomAccessible<FloatType> velocity = VolumeImg.of(
                        FLOW.get(), Quantity.VELOCITY, Grid.covering(FLOW.get(), GRID))
                .continuous();
        double[] exact = TestFlow.ABC.exact().velocity().apply(0.13, new double[] {2.21, 1.37, 1.83});

        for (int channel = 0; channel < 3; channel++) {
            assertThat(velocity.getAt(2.21, 1.37, 1.83, channel, 0.13).getRealDouble())
                    .isCloseTo(exact[channel], within(0.01));
        }
        assertThat(velocity.getAt(50, 1.37, 1.83, 0, 0.13).get()).isNaN();
    }

    @Test
    void cellsAndPlanesHoldTheSameVoxels() {
        // Wider than a cell.
        Grid grid = Grid.covering(FLOW.get(), GRID.withText(VolumeOptions.GRID_SPACING, "0.02,0.5,0.5"));
        Volume planes = sample(grid, MemoryBudget.ofHeap());
        Volume cells = VolumeImg.of(FLOW.get(), Quantity.VELOCITY, grid).asVolume();

        assertThat(IntStream.range(0, 24).mapToObj(cells::plane).toArray())
                .isEqualTo(IntStream.range(0, 24).mapToObj(planes::plane).toArray());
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
