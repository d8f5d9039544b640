package org.pathline.io.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.IJ;
import ij.measure.Calibration;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pathline.Flows;
import org.pathline.analysis.Quantity;
import org.pathline.options.Options;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.Units;
import org.pathline.volume.Grid;
import org.pathline.volume.Sampling;

class HyperstacksTest {
    private static final Reconstruction FLOW =
            Pathline.reconstruct(Flows.vortices(150, 4, 0.001).measured(), Flows.NO_PRESSURE);

    @ParameterizedTest
    @ValueSource(doubles = {3e-7, 0.1, 7, 30_000})
    void aTiffKeepsItsVoxelSize(double size, @TempDir Path folder) {
        Grid grid = new Grid(
                new double[] {1, 2},
                new double[] {size, size / 3},
                new int[] {2, 2},
                new double[1],
                new Units("m", "s"));
        Hyperstacks.writeTiffs(
                Sampling.of(FLOW, grid, List.of(Quantity.Q), Options.NONE).volumes(Progress.SILENT), folder);
        Calibration read = IJ.openImage(folder.resolve("q.tif").toString()).getCalibration();

        assertThat(read.pixelWidth).isCloseTo(size, withinPercentage(1e-6));
        assertThat(read.pixelHeight).isCloseTo(size / 3, withinPercentage(1e-6));
    }
}
