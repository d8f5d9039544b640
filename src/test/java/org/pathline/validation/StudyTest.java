package org.pathline.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pathline.field.FieldValues;
import org.pathline.numerics.Vectors;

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

    @ParameterizedTest
    @EnumSource(TestFlow.class)
    void aTestFlowIsDivergenceFreeAndStaysEvenlySeeded(TestFlow flow) {
        Recording recording = Recording.of(flow.exact(), 1000, 8, 0, 1);
        assertThat(new FieldValues(recording.velocity(7), recording.gradient(7)).divergence())
                .containsOnly(new double[] {0}, within(1e-7));
        assertThat(recording.truth().frame(7).size()).isBetween(930, 1070);
    }
}
