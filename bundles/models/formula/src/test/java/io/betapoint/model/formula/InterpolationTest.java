package io.betapoint.model.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Spec;
import io.betapoint.api.model.Differentiable;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InterpolationTest {
    private static double value(String formula, double a) {
        return TestFormulas.value(TestFormulas.model(formula), a, 3, 0, 0, 0, 0);
    }

    private static double[] gradient(String formula, double a) {
        return TestFormulas.model(formula)
                .ability(Differentiable.class)
                .orElseThrow()
                .gradient(new double[] {a, 3, 0, 0, 0, 0}, new double[] {1});
    }

    @ParameterizedTest
    @CsvSource({"-1, -10, 10", "0, 0, 10", "0.5, 5, 10", "1, 10, 15", "2, 25, 15", "3, 40, 15", "5, 70, 15"})
    void isLinearBetweenThePointsAndBeyondThem(double a, double expected, double slope) {
        for (String formula :
                List.of("interpolate(a, [0, 1, 3], [0, 10, 40])", "interpolate(a, [3, 1, 0], [40, 10, 0])")) {
            assertThat(value(formula, a)).isEqualTo(expected);
            assertThat(gradient(formula, a)[0]).isEqualTo(slope);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-2, 0.25, 1.5, 2.5, 3.5, 4.75, 9})
    void aRandomOrdinateActsAsItsValueWould(double a) {
        String random = "interpolate(a, [0, 1, 2, 3, 4, 5], [b, 7, 2*b, 1, b^2, b])";
        String table = "interpolate(a, [0, 1, 2, 3, 4, 5], ";
        assertThat(value(random, a)).isCloseTo(value(table + "[3, 7, 6, 1, 9, 3])", a), within(1e-12));
        assertThat(gradient(random, a)[1]).isCloseTo(value(table + "[1, 0, 2, 0, 6, 1])", a), within(1e-12));
    }

    @Test
    void worksInSumsAndInItselfAndPassesNanOn() {
        assertThat(value("sum(k=1..5, interpolate(k*a, [0, 2, 3], [0, 2, 2]))", 1))
                .isEqualTo(9);
        assertThat(value("b + interpolate(interpolate(a, [0, 1], [0, 2]), [0, 4], [b, 7])*a", 1))
                .isEqualTo(8);
        assertThat(value("interpolate(sqrt(a), [0, 1], [2, 2])", -1)).isNaN();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            interpolate(a, [0, 1], [1, 2, 3])    | have 2 and 3 entries
            interpolate(a, [0], [1])             | at least 2
            interpolate(a, [0, 2, 1], [1, 2, 3]) | 2.0 beside 1.0
            interpolate(a, [0, b], [1, 2])       | nothing random
            interpolate(a, b, [1, 2])            | expected a list
            interpolate(a, [0, 1])               | write interpolate(x,
            """)
    void refuses(String formula, String reason) {
        assertThatThrownBy(() -> TestFormulas.model(formula)).hasMessageContaining(reason);
    }

    /** The values are mpmath's. */
    @Test
    void theNormalFunctionsKeepTheirDigitsInTheTail() {
        assertThat(value("normal_cdf(a)", -9)).isCloseTo(1.1285884059538406e-19, withinPercentage(1e-11));
        assertThat(value("normal_quantile(a)", 1.1285884059538406e-19)).isCloseTo(-9, within(1e-13));
        assertThat(value("normal_quantile(a)", 1.5)).isNaN();
        assertThat(gradient("normal_cdf(a)", 1)[0]).isCloseTo(0.24197072451914335, within(1e-15));
        assertThat(gradient("normal_quantile(normal_cdf(a))", -4)[0]).isCloseTo(1, within(1e-12));
    }

    @Test
    void theNamesOfTheFunctionsStayFreeForConstants() {
        Map<String, Double> constants = Map.of("interpolate", 2.0, "normal_cdf", 0.0, "xs[1]", 0.0, "xs[2]", 4.0);
        Spec formula = Spec.of("interpolate(interpolate, xs, [0, 10]) + normal_cdf(normal_cdf)");
        assertThat(new FormulaCompiler().evaluate(formula, constants)).isEqualTo(5.5);
    }
}
