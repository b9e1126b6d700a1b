package io.betapoint.method.sorm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.method.Estimate;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.solver.hlrf.ImprovedHlrf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SormTest {
    /** The values are from a separate Python script of the formulas, with Tvedt's in complex arithmetic. */
    @ParameterizedTest
    @CsvSource({
        "BREITUNG, 1.189441351e-03",
        "HOHENBICHLER, 1.186040920e-03",
        "TVEDT, 1.175688308e-03",
        "CAI_ELISHAKOFF, 1.149910872e-03",
        "ASYMPTOTIC, 1.201011818e-03"
    })
    void evaluatesEachFormulaOnBothSidesOfTheOrigin(SormFormula formula, double pf) {
        assertThat(formula.probability(3, new double[] {0.2, -0.1, 0.05})
                        .orElseThrow()
                        .pf())
                .isCloseTo(pf, withinPercentage(1e-6));
        assertThat(1
                        - formula.probability(-3, new double[] {-0.2, 0.1, -0.05})
                                .orElseThrow()
                                .pf())
                .isCloseTo(pf, withinPercentage(1e-6));
    }

    @Test
    void hasNoBreitungValueWhereThePointIsNotTheNearest() {
        assertThat(SormFormula.BREITUNG.probability(3, new double[] {-0.5})).isEmpty();
    }

    @Test
    void takesTheCurvatureFromTheLimitState() {
        Estimate estimate = new Sorm()
                .estimate(
                        FunctionLimitState.of(2, u -> 5 * (3 - u[1] + 0.1 * u[0] * u[0])),
                        new DirectContext(Analysis.defaults().withOption("formula", "breitung"))
                                .withSolver(new ImprovedHlrf()));
        assertThat(estimate.pf()).isCloseTo(StandardNormal.cdf(-3) / Math.sqrt(1 + 3 * 0.2), withinPercentage(0.1));
        assertThat(estimate.alternatives())
                .containsKeys("form", "hohenbichler", "tvedt", "cai-elishakoff", "asymptotic");
    }
}
