package org.pathline.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pathline.Experiments;
import org.pathline.Flows;
import org.pathline.analysis.Measurements;
import org.pathline.analysis.NumberTable;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.statistics.bins.Bins;
import org.pathline.tracks.Box;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Tracks;

class FlowStatisticsTest {
    private static final Box SQUARE = Flows.box(-1, 1, -1, 1);
    private static final Box ROOMY = Flows.box(-99, 99, -99, 99);
    private static final double[] TWO_PULSES = {0, 0.001};

    private static NumberTable table(Tracks tracks, String options) {
        return Experiments.statistics(tracks, options).averages().table();
    }

    private static double mean(NumberTable table, String name) {
        return Columns.finiteMean(table.column(name));
    }

    /** Each particle keeps its y, and swings along x about the speed 1 - y^2. Its uu is 0.04. */
    private static DoubleFunction<double[]> swinging(Random random) {
        double[] start = Experiments.within(SQUARE, random);
        double rate = random.nextDouble(5, 15);
        double phase = random.nextDouble(2 * Math.PI);
        double reach = 0.2 * Math.sqrt(2) / rate;
        return t ->
                new double[] {start[0] + (1 - start[1] * start[1]) * t + reach * Math.sin(rate * t + phase), start[1]};
    }

    /** Waves of random direction and phase, whose uu and vv are 1 and whose uv is 0.6. */
    private static UnaryOperator<double[]> waves(Random random) {
        double[] phase = random.doubles(2, 0, 2 * Math.PI).toArray();
        return x -> {
            double first = Math.sqrt(2) * Math.sin(2 * Math.PI * x[0] + phase[0]);
            return new double[] {
                first, 0.6 * first + 0.8 * Math.sqrt(2) * Math.sin(2 * Math.PI * x[0] + 2 * Math.PI * x[1] + phase[1])
            };
        };
    }

    @Test
    void aCurvedMeanIsNeitherSmearedByItsBinsNorTakenForAStress() {
        Tracks tracks = Experiments.bursts(
                Flows.box(-1, 1, -1, 1, -1, 1),
                6,
                TWO_PULSES,
                2000,
                0,
                1,
                any -> x -> new double[] {1 - x[1] * x[1], x[0] * x[2], 3 * x[0]});

        NumberTable table = table(tracks, "bin=0.5,0.4,1");

        double[][] centres = {table.column("x"), table.column("y"), table.column("z")};
        assertThat(table.size()).isEqualTo(40);
        assertThat(table.column("u"))
                .containsExactly(Flows.at(centres, x -> new double[] {1 - x[1] * x[1]})[0], within(5e-4));
        assertThat(table.column("v"))
                .containsExactly(Flows.at(centres, x -> new double[] {x[0] * x[2]})[0], within(5e-4));
        assertThat(table.column("ww")).containsOnly(new double[] {0}, within(1e-5));
    }

    @Test
    void noiseLargerThanTheFluctuationLeavesNoStress() {
        FlowStatistics found = Experiments.statistics(
                Experiments.of(ROOMY, Experiments.frames(100, 0.01), 1500, 0.002, 1, FlowStatisticsTest::swinging),
                "homogeneous=x bin=0.25");

        assertThat(mean(found.averages().table(), "uu")).isCloseTo(0.04, withinPercentage(3));
        assertThat(mean(found.averages().table(), "vv")).isCloseTo(0, within(0.001));
        assertThat(Math.sqrt(Columns.meanSquare(Measurements.noise(found.flow(Optional.empty())))))
                .isCloseTo(0.002, withinPercentage(1));
    }

    @Test
    void brownianMotionIsNoStress() {
        Tracks tracks = Experiments.of(ROOMY, Experiments.frames(60, 0.01), 1500, 0, 1, random -> {
            DoubleFunction<double[]> path = swinging(random);
            double[] walk = new double[2];
            return t -> {
                Arrays.setAll(walk, axis -> walk[axis] + 0.002 * random.nextGaussian());
                return Vectors.plus(path.apply(t), 1, walk);
            };
        });

        assertThat(mean(table(tracks, "homogeneous=x bin=0.25"), "uu")).isCloseTo(0.04, withinPercentage(4));
    }

    @ParameterizedTest
    @CsvSource({"'0,0.001','',neighbours", "'0,0.001',noise=0.0003,given", "'0,0.001,0.0015,0.0025','',tracks"})
    void burstsGiveTheirStresses(String pulses, String noise, String source) {
        double[] times = Stream.of(pulses.split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();

        FlowStatistics found = Experiments.statistics(
                Experiments.bursts(SQUARE, 60, times, 600, 0.0003, 1, FlowStatisticsTest::waves),
                "homogeneous=x,y " + noise);

        NumberTable table = found.averages().table();
        assertThat(Stream.of("uu", "uv", "vv")
                        .mapToDouble(name -> mean(table, name))
                        .toArray())
                .containsExactly(new double[] {1, 0.6, 1}, within(0.03));
        assertThat(found.report().estimated()).containsEntry("noise_source", source);
    }

    /** An eddy that all particles share lasts for some frames, and each particle's own swing for longer. */
    @Test
    void errorBarsHoldOverManySeeds() {
        List<double[]> scores = new ArrayList<>();
        for (int seed = 0; seed < 40; seed++) {
            Random eddies = new Random(new SplittableRandom(seed).nextLong());
            double[] shift = new double[200];
            double gust = eddies.nextGaussian();
            for (int frame = 1; frame < shift.length; frame++) {
                gust = 0.8 * gust + 0.6 * eddies.nextGaussian();
                shift[frame] = shift[frame - 1] + 0.001 * gust;
            }
            Tracks own = Experiments.of(
                    ROOMY, Experiments.frames(200, 0.01), 60, 0.0005, seed, FlowStatisticsTest::swinging);
            NumberTable table = table(
                    Flows.moved(own, (frame, track) -> new double[] {shift[frame], 0}),
                    "homogeneous=x bin=0.5 noise=0.0005");
            for (int row = 0; row < table.size(); row++) {
                double u = 1 - Math.pow(table.column("y")[row], 2);
                scores.add(new double[] {
                    table.column("u")[row] - u,
                    table.column("sigma_u")[row],
                    table.column("uu")[row] - 0.05,
                    table.column("sigma_uu")[row]
                });
            }
        }

        double[][] columns = Columns.ofRows(scores, 4);
        assertThat(Math.sqrt(Columns.meanSquare(columns[0]) / Columns.meanSquare(columns[1])))
                .isBetween(0.6, 1.3);
        assertThat(Math.sqrt(Columns.meanSquare(columns[2]) / Columns.meanSquare(columns[3])))
                .isBetween(0.6, 1.3);
    }

    /** Cells whose sign is random have no mean, so their pressure is all owed to the stresses. */
    @Test
    void theMeanPressureHasTheStressesInIt() {
        AtomicInteger burst = new AtomicInteger();
        Tracks tracks = Experiments.bursts(Flows.box(0, 4, 0, 4), 32, TWO_PULSES, 1500, 0, 1, any -> {
            int sign = burst.getAndIncrement() % 2 * 2 - 1;
            return x -> new double[] {sign * Math.sin(x[0]) * Math.cos(x[1]), -sign * Math.cos(x[0]) * Math.sin(x[1])};
        });

        NumberTable table = table(tracks, "bin=0.2 density=2");

        double[][] truth = Flows.centred(
                Flows.at(new double[][] {table.column("x"), table.column("y")}, x ->
                        new double[] {(Math.cos(2 * x[0]) + Math.cos(2 * x[1])) / 2})[0]);
        assertThat(Flows.error(new double[][] {table.column("p")}, truth)).isLessThan(0.04);
        assertThat(mean(table, "sigma_p")).isBetween(0.001, 0.03);
    }

    @Test
    void aPhaseAverageHasTheValueAtItsOwnPhaseAndThePressureThatDrivesIt() {
        Tracks tracks = Experiments.of(SQUARE, Experiments.frames(400, 0.0127), 300, 1e-5, 1, random -> {
            double[] start = Experiments.within(Flows.box(-1.2, 1.2, -1, 1), random);
            return t -> new double[] {start[0] + Math.sin(2 * Math.PI * t) / (2 * Math.PI), start[1]};
        });

        FlowStatistics found = Experiments.statistics(tracks, "period=1 phases=16 bin=0.5 homogeneous=y");

        NumberTable table = found.averages().table();
        double[][] rows = {table.column("x"), table.column("phase")};
        assertThat(table.column("u"))
                .containsExactly(
                        Flows.at(rows, row -> new double[] {Math.cos(2 * Math.PI * row[1])})[0], within(0.003));
        assertThat(Flows.error(new double[][] {table.column("p")}, Flows.at(rows, row ->
                        new double[] {2 * Math.PI * Math.sin(2 * Math.PI * row[1]) * row[0]})))
                .isLessThan(0.01);
        assertThat(found.flow(Optional.empty())
                        .probe(0.25, Flows.point(0.1, 0.3))
                        .acceleration()[0][0])
                .isCloseTo(-2 * Math.PI, withinPercentage(1));
    }

    @Test
    void wrongLinksAreLeftOutButRareEventsAreNot() {
        Tracks sound = Experiments.of(ROOMY, Experiments.frames(50, 0.01), 1000, 1e-4, 1, FlowStatisticsTest::swinging);
        Tracks jumping = Flows.moved(sound, (frame, track) ->
                new double[] {frame > 1 + track % 47 ? 0.02 * (1 + track % 9) : 0, 0});
        Tracks gusty = Flows.moved(sound, (frame, track) -> new double[] {track % 100 == 0 ? 0.03 * frame : 0, 0});

        FlowStatistics mended = Experiments.statistics(jumping, "homogeneous=x bin=0.5");

        assertThat(mean(mended.averages().table(), "uu")).isCloseTo(0.04, withinPercentage(3));
        assertThat(mended.report().counts()).containsEntry("outlier_links", 1000L);
        assertThat(mended.report().warningCodes()).contains("outliers");
        assertThat(mean(table(jumping, "homogeneous=x bin=0.5 outliers=false"), "uu"))
                .isNotCloseTo(0.04, withinPercentage(50));
        assertThat(Experiments.statistics(gusty, "homogeneous=x bin=0.5")
                        .report()
                        .counts())
                .containsEntry("outlier_links", 0L);
    }

    @Test
    void defaultBinsAreNarrowWhereTheMeanChanges() {
        Bins bins = Experiments.statistics(
                        Experiments.bursts(
                                SQUARE,
                                8,
                                TWO_PULSES,
                                1000,
                                1e-5,
                                1,
                                any -> x -> new double[] {Math.tanh(4 * x[1]), 0}),
                        "")
                .averages()
                .bins();

        assertThat(bins.size()[1]).isGreaterThan(20).isGreaterThan(5 * bins.size()[0]);
    }

    @Test
    void threadsChangeNoBit() {
        Tracks tracks =
                Experiments.of(ROOMY, Experiments.frames(37, 0.01), 300, 0.001, 1, FlowStatisticsTest::swinging);

        assertThat(Arrays.deepToString(table(tracks, "threads=1").columns()))
                .isEqualTo(Arrays.deepToString(table(tracks, "threads=5").columns()));
    }

    @Test
    void oneSnapshotHasAMeanButNoErrorBars() {
        double[][] points = Flows.scatter(SQUARE, 2000, 1);

        FlowStatistics found =
                Experiments.statistics(Flows.snapshot(points, points), "bin=0.5 bodies=circle:0.25,0.25,0.2");

        NumberTable table = found.averages().table();
        assertThat(Columns.orElse(new double[][] {table.column("u")}, new double[][] {table.column("x")})[0])
                .containsExactly(table.column("x"), within(1e-4));
        assertThat(table.where("x", 0.25).where("y", 0.25).column("u")).containsExactly(Double.NaN);
        assertThat(table.column("sigma_u")).containsOnly(Double.NaN);
        assertThat(found.report().warningCodes()).contains("short-record", "short-tracks");
        assertThat(found.report().counts().get("links_inside_bodies")).isBetween(40L, 90L);
    }

    @ParameterizedTest
    @CsvSource({
        "homogeneous=z,planar",
        "phases=10,--period",
        "fit_wall,--bodies",
        "bin=1e-6,larger --bin",
        "bin=0.01,too few links",
        "'bin=1,1,1',3 values"
    })
    void whatCannotBeDoneIsRefused(String options, String cause) {
        Tracks tracks = Experiments.of(SQUARE, Experiments.frames(3, 0.01), 50, 0, 1, FlowStatisticsTest::swinging);

        assertThatThrownBy(() -> Experiments.statistics(tracks, options))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
