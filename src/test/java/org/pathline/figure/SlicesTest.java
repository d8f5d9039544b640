package org.pathline.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.Flows;
import org.pathline.Lopsided;
import org.pathline.analysis.Measurements;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.options.MacroText;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Reconstruction;
import org.pathline.pipeline.Settings;
import org.pathline.tracks.InputException;
import org.pathline.trajectory.Verdict;

/** The right value's colour must lie at the right place. */
class SlicesTest {
    private static final Reconstruction FLOW = Lopsided.flow();

    private static Section section(Reconstruction flow, String options) {
        return new Section(flow, MacroText.parse("size=500x400 " + options, SliceOptions.OPTIONS));
    }

    private static PlaneFigure draw(String options) {
        return new Slices(List.of(section(FLOW, options))).draw(0, 2);
    }

    private static int colourAt(PlaneFigure figure, double first, double second) {
        Point2D place = figure.toPage(first, second);
        double scale = figure.size().scale();
        return figure.image().getRGB((int) (scale * place.getX()), (int) (scale * place.getY())) & 0xFFFFFF;
    }

    private static double valueOf(int rgb, double min, double max) {
        Colouring scale = new Colouring("", "", min < 0 ? ColourMap.DIVERGING : ColourMap.SEQUENTIAL, min, max);
        return IntStream.rangeClosed(0, 500)
                .mapToObj(i -> min + (max - min) * i / 500)
                .min(Comparator.comparingDouble(value -> IntStream.of(0, 8, 16)
                        .map(shift -> Math.abs((scale.rgb(value) >> shift & 255) - (rgb >> shift & 255)))
                        .sum()))
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "'quantity=u plane=z=-51', 12, -2.5, 0, 12, -2.5, -51",
        "'quantity=velocity channel=v plane=y=-2', 13, -50.5, 1, 13, -2, -50.5",
        "'quantity=u plane=x=11', -2.2, -51.5, 0, 11, -2.2, -51.5",
        "'quantity=w plane=z=-51 window=12:13,-2.5:-1.5', 12.8, -2, 2, 12.8, -2, -51",
        "'quantity=v plane=12,-2,-51,3,4,0', -1, -51, 1, 12.8, -2.6, -51"
    })
    void aValueHasItsColourAtItsPlace(
            String options, double first, double second, int axis, double x, double y, double z) {
        assertThat(valueOf(colourAt(draw(options + " time=0.125 range=-2:2"), first, second), -2, 2))
                .isCloseTo(Lopsided.velocity(0.125, new double[] {x, y, z})[axis], within(0.03));
    }

    @Test
    void theFirstAxisRunsRightAndTheSecondUp() {
        PlaneFigure figure = draw("plane=z=-51");
        assertThat(Vectors.minus(figure.onPlane(260, 190), figure.onPlane(250, 200)))
                .satisfies(step -> {
                    assertThat(step[0]).isPositive();
                    assertThat(step[1]).isCloseTo(step[0], within(1e-12));
                });
    }

    @Test
    void vorticityIsThatNormalToThePlane() {
        assertThat(valueOf(colourAt(draw("quantity=vorticity plane=y=-2 range=-1:1"), 12, -51), -1, 1))
                .isCloseTo(-0.3, within(0.03));
    }

    @Test
    void missingAndUncertainDataAreAGreyThatNoMapHolds() {
        double sigma =
                Columns.lengths(FLOW.probe(0.15, Flows.point(11, -2, -51)).sigma())[0];
        assertThat(colourAt(draw("plane=z=-51"), 13.7, -0.15)).isEqualTo(ColourMap.MISSING);
        assertThat(colourAt(
                        new Slices(List.of(section(FLOW, "plane=z=-51 max_uncertainty=" + sigma / 2))).draw(0, 8),
                        11,
                        -2))
                .isEqualTo(ColourMap.MISSING);
        for (ColourMap map : ColourMap.values()) {
            assertThat(IntStream.rangeClosed(0, 1000).map(i -> map.rgb(i / 1000.0)))
                    .noneMatch(rgb -> IntStream.of(0, 8, 16)
                            .allMatch(shift -> Math.abs((rgb >> shift & 255) - (ColourMap.MISSING & 255)) < 30));
        }
    }

    @Test
    void aBodyIsDrawnSolid() {
        Reconstruction planar = Pathline.reconstruct(
                Flows.vortices(200, 4, 0.001).measured(), Flows.NO_PRESSURE.with(Settings.BODIES, "circle:2,4,0.8"));
        assertThat(colourAt(new Slices(List.of(section(planar, ""))).draw(0, 2), 2.3, 4.2))
                .isEqualTo(Slices.SOLID);
    }

    @Test
    void anArrowPointsAlongTheVelocityThatIsLeft() {
        // One arrow, at x = 13 and y = -2, where the velocity is (0.55, 1.1).
        String one = "quantity=none plane=z=-51 window=12.9:13.1,-2.1:-1.9 vectors=1 time=0.15 ";
        ToDoubleFunction<PlaneFigure> direction = figure -> {
            BufferedImage image = figure.image();
            double[] sum = new double[2];
            Point2D middle = figure.toPage(13, -2);
            // Its head makes that end the heavier.
            for (int i = 0; i < 81 * 81; i++) {
                double x = figure.size().scale() * middle.getX() + i % 81 - 40;
                double y = figure.size().scale() * middle.getY() + Math.floorDiv(i, 81) - 40;
                double ink = 255 - (image.getRGB((int) x, (int) y) & 255);
                sum[0] += ink * ((int) x + 0.5 - figure.size().scale() * middle.getX());
                sum[1] -= ink * ((int) y + 0.5 - figure.size().scale() * middle.getY());
            }
            return Math.atan2(sum[1], sum[0]);
        };
        assertThat(direction.applyAsDouble(draw(one))).isCloseTo(Math.atan2(1.1, 0.55), within(0.1));
        assertThat(direction.applyAsDouble(draw(one + "subtract=1.55,1.6,0")))
                .isCloseTo(Math.atan2(-0.5, -1), within(0.1));
    }

    @Test
    void streamlinesGoRoundTheAxis() {
        PlaneFigure figure = draw("quantity=none plane=z=-51 window=10.4:11.6,-1.6:-0.4 streamlines=3");
        BufferedImage image = figure.image();
        double[] radii = IntStream.range(0, image.getWidth() * image.getHeight())
                .filter(i -> (image.getRGB(i % image.getWidth(), i / image.getWidth()) & 255) < 140)
                .mapToObj(i -> figure.onPlane(i % image.getWidth() + 0.5, Math.floorDiv(i, image.getWidth()) + 0.5))
                .mapToDouble(point -> Math.hypot(point[0] - 11, point[1] + 1))
                .filter(radius -> radius < 0.55)
                .toArray();
        // The ink of circles lies at few radii.
        assertThat(radii).hasSizeGreaterThan(150);
        assertThat(Arrays.stream(radii)
                        .map(radius -> Math.floor(100 * radius))
                        .distinct()
                        .count())
                .isLessThan(16);
    }

    @Test
    void aParticleNearThePlaneHasTheColourOfItsVerdict() {
        Measurements frame = Measurements.of(FLOW, 3);
        double[] place = Columns.row(
                frame.position(),
                Columns.rowsWhere(
                        frame.size(),
                        i -> Math.abs(frame.position()[0][i] - 11.5) < 0.2
                                && Math.abs(frame.position()[1][i] + 2) < 0.5)[0]);
        String options = "quantity=none particles=verdict trail=0 slab=0.002 plane=z=";
        assertThat(colourAt(draw(options + place[2]), place[0], place[1]))
                .isEqualTo(ParticleMarks.colourOf(Verdict.GOOD));
        assertThat(colourAt(draw(options + (place[2] + 0.01)), place[0], place[1]))
                .isEqualTo(0xFFFFFF);
    }

    @Test
    void aMovieHasOneColourRange() {
        Slices movie = new Slices(Stream.of(0, 0.3)
                .map(time -> section(FLOW, "quantity=vorticity plane=z=-51 time=" + time))
                .toList());
        Colouring range = movie.colouring().orElseThrow();
        assertThat(IntStream.of(0, 1)
                        .mapToDouble(
                                index -> valueOf(colourAt(movie.draw(index, 4), 11.5, -1.5), range.min(), range.max()))
                        .toArray())
                .containsExactly(new double[] {0.8, 1.4}, within(0.03));
    }

    @Test
    void aPlaneOrATimeOutsideTheDataIsRefused() {
        assertThatThrownBy(() -> draw("plane=z=0"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("misses the data");
        assertThatThrownBy(() -> draw("time=1"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("outside the recording");
    }

    @ParameterizedTest
    @CsvSource({
        "1/s^2, s\u207B\u00B2",
        "mm/s, mm s\u207B\u00B9",
        "Pa/mm, Pa mm\u207B\u00B9",
        "viscosity*1/s^2, viscosity s\u207B\u00B2"
    })
    void unitsAreSetWithSuperscripts(String written, String set) {
        assertThat(Typeface.unit(written)).isEqualTo(set);
    }
}
