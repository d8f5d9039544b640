package org.pathline.scene;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.pathline.geometry.Bodies;
import org.pathline.geometry.Mask;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.volume.Grid;
import org.pathline.volume.Sampling;
import org.pathline.volume.Volume;

/** The walls of a flow's bodies, as far as they lie in a grid. */
final class BodySurfaces {
    static final String NAME = "bodies";

    private BodySurfaces() {}

    /** Their meshes, by the index of the time; empty if no body is to be drawn. */
    static Optional<IntFunction<Mesh>> of(Reconstruction flow, Grid grid, SceneOptions.Solids wanted) {
        int count = flow.wallsAt(grid.times()[0]).bodies().count();
        IntPredicate moves =
                body -> flow.header().bodies().motions().stream().anyMatch(motion -> motion.body() == body + 1)
                        || (body == count - 1
                                && flow.origin().mask().filter(Mask::moves).isPresent());
        int[] drawn = Columns.rowsWhere(
                count,
                body -> wanted == SceneOptions.Solids.ALL
                        || (wanted == SceneOptions.Solids.MOVING && moves.test(body)));
        return drawn.length == 0
                ? Optional.empty()
                : Optional.of(time -> mesh(flow, grid.at(grid.times()[time]), drawn));
    }

    /** Its vertices have no value, which is drawn grey. */
    private static Mesh mesh(Reconstruction flow, Grid grid, int[] drawn) {
        double level = Vectors.length(grid.spacing());
        Sampling.Source depth = (read, time, points) -> {
            Bodies bodies = read.wallsAt(time).bodies().unscaled();
            double[] values = Arrays.stream(Columns.transpose(points))
                    .mapToDouble(point -> level
                            - Arrays.stream(drawn)
                                    .mapToDouble(body -> bodies.distance(body, point))
                                    .min()
                                    .orElseThrow())
                    .toArray();
            return List.<double[][]>of(new double[][] {values});
        };
        Volume volume = new Sampling(
                        flow, grid, List.of(new Volume.Legend(NAME, NAME, "", List.of(NAME), true)), false, depth)
                .volumes(Progress.SILENT)
                .get(0);
        Mesh mesh = IsoSurface.of(new Voxels(volume, 0, 0), level);
        volume.discard();
        return mesh.colouredBy(Columns.filled(1, mesh.size(), Double.NaN)[0]);
    }
}
