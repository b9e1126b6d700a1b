package io.betapoint.probability.nataf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Names;
import io.betapoint.api.Place;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CorrelationFactorTest {
    private static final Names NAMES = Names.of("a", "b", "c", "d", "e", "f");

    private static CorrelationFactor.Entry entry(int first, int second, double value) {
        return new CorrelationFactor.Entry(first, second, value, new Place("problem", first + second));
    }

    /** Two groups that interleave, and one independent variable. */
    private static final List<CorrelationFactor.Entry> ENTRIES =
            List.of(entry(0, 2, 0.5), entry(5, 2, -0.4), entry(0, 5, 0.1), entry(4, 1, 0.8));

    @Test
    void timesItsTransposeIsTheMatrix() {
        double[][] matrix = new double[6][6];
        IntStream.range(0, 6).forEach(i -> matrix[i][i] = 1);
        ENTRIES.forEach(entry -> {
            matrix[entry.first()][entry.second()] = entry.value();
            matrix[entry.second()][entry.first()] = entry.value();
        });
        CorrelationFactor factor = new CorrelationFactor(ENTRIES, NAMES, 0);
        for (int i = 0; i < 6; i++) {
            double[] unit = new double[6];
            unit[i] = 1;
            assertThat(factor.times(factor.transposeTimes(unit))).containsExactly(matrix[i], within(1e-15));
            assertThat(factor.transposeSolve(factor.transposeTimes(unit))).containsExactly(unit, within(1e-15));
        }
    }

    @Test
    void anImpossibleMatrixIsRefusedAtItsVariable() {
        assertThatThrownBy(() -> new CorrelationFactor(List.of(entry(0, 1, 0.9), entry(1, 2, 0.9)), NAMES, 0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("problem:3", "not positive definite", "as c and");
    }

    @Test
    void aSingularGroupGetsANuggetAndLeavesTheOthersAlone() {
        CorrelationFactor factor = new CorrelationFactor(
                List.of(entry(0, 1, 0.9), entry(1, 2, 0.9), entry(0, 2, 0.62), entry(3, 4, 0.6)), NAMES, 0);
        assertThat(factor.times(factor.transposeTimes(new double[] {1, 0, 0, 0, 0, 0})))
                .containsExactly(new double[] {1, 0.9, 0.62, 0, 0, 0}, within(1e-9));
        assertThat(factor.times(new double[] {0, 0, 0, 1, 0, 0})[4]).isEqualTo(0.6);
        assertThat(factor.isSingular(3)).isFalse();
        assertThat(factor.note(NAMES).orElseThrow()).contains("a and 2 more", "1e-10");
    }

    /** Three variables with a common correlation r have the eigenvalue 1 + 2 r. */
    @Test
    void aNegativeEigenvalueIsExcusedOnlyAsFarAsRoundingExplainsIt() {
        List<CorrelationFactor.Entry> entries =
                List.of(entry(0, 1, -0.5001), entry(1, 2, -0.5001), entry(0, 2, -0.5001));
        assertThat(new CorrelationFactor(entries, NAMES, 2e-4).note(NAMES)).isPresent();
        assertThatThrownBy(() -> new CorrelationFactor(entries, NAMES, 5e-5)).isInstanceOf(BadInputException.class);
    }
}
