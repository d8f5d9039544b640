package org.pathline.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pathline.Flows;
import org.pathline.Lopsided;
import org.pathline.analysis.Quantity;
import org.pathline.figure.Colouring;
import org.pathline.figure.Size;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.options.MacroText;
import org.pathline.options.Options;
import org.pathline.pipeline.Progress;
import org.pathline.pipeline.Reconstruction;
import org.pathline.volume.Grid;
import org.pathline.volume.Sampling;
import org.pathline.volume.Volume;
import org.pathline.volume.VolumeOptions;

class SceneTest {
    private static final Reconstruction FLOW = Lopsided.flow();
    private static final Grid GRID = Grid.covering(FLOW, Options.NONE.with(VolumeOptions.GRID_SPACING, List.of(0.08)));

    private static Mesh surface(ToDoubleFunction<double[]> field) {
        Volume volume = new Sampling(
                        FLOW,
                        GRID.at(0),
                        List.of(Volume.Legend.of(Quantity.Q, FLOW)),
                        false,
                        (flow, time, points) ->
                                List.<double[][]>of(Flows.at(points, x -> new double[] {field.applyAsDouble(x)})))
                .volumes(Progress.SILENT)
                .get(0);
        return IsoSurface.of(new Voxels(volume, 0, 0), 1);
    }

    private static Scene scene(Grid grid, String options) {
        return Scene.of(FLOW, grid, MacroText.parse(options, SceneOptions.OPTIONS), Progress.SILENT);
    }

    @Test
    void aSurfaceLiesAtItsLevelAndFacesOutwards() {
        double[] centre = {11.5, -1.3, -51.05};
        Mesh mesh = surface(x -> 1.8 - Vectors.length(Vectors.minus(x, centre)));
        double[][] radial = Flows.at(mesh.vertices(), x -> Vectors.minus(x, centre));

        assertThat(Columns.lengths(radial)).containsOnly(new double[] {0.8}, within(0.005));
        assertThat(Flows.error(mesh.vertexNormals(), Columns.scaled(radial, 1 / 0.8)))
                .isLessThan(0.04);
        // By the divergence theorem, a closed surface whose normals all point outwards gives the volume inside.
        assertThat(IntStream.range(0, mesh.cellCount())
                        .mapToDouble(cell ->
                                Vectors.dot(mesh.normal(cell), Columns.row(radial, mesh.cells()[3 * cell])) / 6)
                        .sum())
                .isCloseTo(4 * Math.PI / 3 * Math.pow(0.8, 3), withinPercentage(1));
    }

    @Test
    void aSurfaceEndsAlongASlantingEdgeOfTheDataAndNotInSteps() {
        ToDoubleFunction<double[]> beyond = x -> (x[0] + 0.6 * x[1] - 11) / Math.hypot(1, 0.6);
        Mesh mesh = surface(x -> beyond.applyAsDouble(x) > 0 ? Double.NaN : x[2] + 52.03);
        Map<Set<Integer>, Long> uses = IntStream.range(0, mesh.cells().length)
                .mapToObj(at -> Set.of(mesh.cells()[at], mesh.cells()[at - at % 3 + (at + 1) % 3]))
                .collect(Collectors.groupingBy(edge -> edge, Collectors.counting()));
        DoubleSummaryStatistics rim = uses.keySet().stream()
                .filter(edge -> uses.get(edge) == 1)
                .flatMap(Set::stream)
                .map(vertex -> Columns.row(mesh.vertices(), vertex))
                .filter(x -> Math.abs(x[1] + 1.5) < 1 && x[0] > 10.5)
                .mapToDouble(beyond)
                .summaryStatistics();

        assertThat(rim.getMax()).isNegative();
        assertThat(rim.getMin()).isGreaterThan(-0.08);
        assertThat(rim.getMax() - rim.getMin())
                .as("steps of the grid would give a whole voxel")
                .isLessThan(0.08 / 3);
    }

    @Test
    void aPictureShowsTheColouringQuantityAtItsPlace() {
        // The sheet w = 0.45 is the plane x = 11.5, which is seen face on.
        Scene scene = scene(GRID.at(0.1), "quantity=velocity channel=w level=0.45 colour_by=u range=-1:1");
        Camera camera = Camera.of(List.of(0.0, 0.0));
        Size size = new Size(600, 400);
        ScenePicture picture = new ScenePicture(scene, size, List.of(camera));
        BufferedImage image = picture.at(0, camera).image();
        DoubleFunction<Color> colour = y -> {
            double[] place = picture.onPage(new double[] {11.5, y, -51}, camera);
            return new Color(image.getRGB((int) (size.scale() * place[0]), (int) (size.scale() * place[1])));
        };

        assertThat(scene.colourBars())
                .extracting(Colouring::name, Colouring::max)
                .containsExactly(tuple("Velocity u", 1.0));
        assertThat(picture.onPage(new double[] {11.5, -0.4, -51}, camera)[0])
                .isGreaterThan(picture.onPage(new double[] {11.5, -2, -51}, camera)[0]);
        assertThat(colour.apply(-2).getRed()).isGreaterThan(colour.apply(-2).getBlue() + 60);
        assertThat(colour.apply(-0.4).getBlue())
                .isGreaterThan(colour.apply(-0.4).getRed() + 40);
    }

    @Test
    void linesAreThereAtEveryTimeWithTheirSpeeds() {
        Scene scene = scene(GRID, "style=none pathlines=20 measured_tracks=30");
        for (int time = 0; time < GRID.times().length; time++) {
            assertThat(scene.at(time)).hasSize(2).allMatch(layer -> layer.mesh().cellCount() > 40);
        }
        Mesh tracks = scene.at(3).get(1).mesh();
        assertThat(Flows.error(new double[][] {tracks.value()}, Flows.at(tracks.vertices(), x ->
                        new double[] {Vectors.length(Lopsided.velocity(0.15, x))})))
                .isLessThan(0.2);
    }

    @Test
    void aRulersLabelsStandAtTheirValues() {
        Ruler ruler = new Ruler(Lopsided.BOX, "mm", Camera.of(List.of(-55.0, 22.0)), 100);
        assertThat(ruler.labels()).extracting(Ruler.Label::text).contains("x [mm]", "y [mm]", "z [mm]");
        assertThat(ruler.labels())
                .filteredOn(label -> label.text().equals("12"))
                .singleElement()
                .satisfies(label -> assertThat(label.place()[0]).isCloseTo(12, within(1e-9)));
    }
}
