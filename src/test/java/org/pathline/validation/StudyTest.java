package org.pathline.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pathline.Flows;
import org.pathline.field.FieldValues;
import org.pathline.numerics.Columns;
import org.pathline.numerics.Vectors;
import org.pathline.options.Options;
import org.pathline.pipeline.FlowValues;
import org.pathline.pipeline.Pathline;
import org.pathline.pipeline.Progress;
import org.pathline.tracks.Frame;

class StudyTest {
    @ParameterizedTest
    @CsvSource({
        "FIRST_DIFFERENCE,1",
        "SECOND_DIFFERENCE,2",
        "POLYNOMIAL_2,2",
        "POLYNOMIAL_3,3",
        "POLYNOMIAL_4,4",
        "B_SPLINE,3"
    })
    void aBaselineIsExactUpToItsDegreeAndNoFurther(Baseline baseline, int degree) {
        double[] slope = baseline.weights(11, 3, 0.1)[1];
        IntToDoubleFunction miss = power -> Vectors.dot(
                        slope,
                        IntStream.range(0, 11)
                                .mapToDouble(i -> Math.pow(0.1 * i, power))
                                .toArray())
                - power * Math.pow(0.3, power - 1);
        assertThat(miss.applyAsDouble(degree)).isCloseTo(0, within(1e-12));
        assertThat(Math.abs(miss.applyAsDouble(degree + 1))).isGreaterThan(1e-4);
    }

    @Test
    void aStudyGivesEachAlgorithmThePapersMeasuresInEachFrame() {
        Recording recording = Recording.of(TestFlow.TAYLOR_GREEN.exact(), 1500, 7, 0.001, 1);
        Map<String, double[][]> errors = Study.run(recording, Options.NONE, Progress.SILENT).stream()
                .collect(Collectors.toMap(Study.Curve::algorithm, Study.Curve::errors));
        Frame measured = recording.measured().frame(3);
        double[][] central = Columns.scaled(
                Columns.plus(
                        recording.measured().frame(4).position(),
                        -1,
                        recording.measured().frame(2).position()),
                1 / 0.2);

        assertThat(errors)
                .containsOnlyKeys(
                        "auto",
                        "published",
                        "first-difference",
                        "second-difference",
                        "polynomial-2",
                        "polynomial-3",
                        "polynomial-4",
                        "b-spline")
                .allSatisfy((algorithm, table) -> assertThat(table).hasDimensions(Study.MEASURES.size(), 7));
        assertThat(errors.get("second-difference")[0][3])
                .isCloseTo(
                        meanPercent(
                                measured.position(), recording.truth().frame(3).position()),
                        within(1e-9));
        assertThat(errors.get("second-difference")[1][3])
                .isCloseTo(meanPercent(central, recording.velocity(3)), within(1e-9));
        assertThat(errors.get("second-difference")[2]).containsOnly(Double.NaN);
        FlowValues auto = Pathline.reconstruct(recording.measured(), Flows.NO_PRESSURE)
                .particles(3)
                .values();
        assertThat(errors.get("auto")[2][3])
                .isCloseTo(meanPercent(auto.gradient(), recording.gradient(3)), within(1e-9))
                .isLessThan(errors.get("published")[2][3]);
        assertThat(errors.get("auto")[4]).containsOnly(new double[] {0}, within(1e-8));
    }

    /** Each error over the largest true value of its component. */
    private static double meanPercent(double[][] found, double[][] truth) {
        return IntStream.range(0, truth.length)
                .boxed()
                .flatMapToDouble(column -> {
                    double largest =
                            Arrays.stream(truth[column]).map(Math::abs).max().orElseThrow();
                    return IntStream.range(0, truth[column].length)
                            .mapToDouble(i -> 100 * Math.abs(found[column][i] - truth[column][i]) / largest);
                })
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "TURBULENCE")
    void aTestFlowIsDivergenceFreeAndStaysEvenlySeeded(TestFlow flow) {
        Recording recording = Recording.of(flow.exact(), 1000, 8, 0, 1);
        assertThat(new FieldValues(recording.velocity(7), recording.gradient(7)).divergence())
                .containsOnly(new double[] {0}, within(1e-7));
        assertThat(recording.truth().frame(7).size()).isBetween(930, 1070);
    }
}
