package io.betapoint.solver.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.Warning;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Visit;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import org.junit.jupiter.api.Test;

class SensitivitySolversTest {
    /** A plane at the distance 13 / |(12, 4, 3)| = 1. */
    private final LimitState plane = FunctionLimitState.of(3, u -> 13 - 12 * u[0] - 4 * u[1] - 3 * u[2]);

    private final DirectContext keepingOne =
            new DirectContext(Analysis.defaults().withOption("keep", 1));

    private static double[] betas(Search search) {
        return search.history().stream().skip(1).mapToDouble(Visit::beta).toArray();
    }

    @Test
    void gradientIterationGivesAdhikarisTable1() {
        Search search = new GradientIteration()
                .search(FunctionLimitState.of(2, u -> 4 - 0.16 * Math.pow(u[0] - 1, 2) - u[1]), new DirectContext());
        assertThat(betas(search)).containsExactly(new double[] {3.4854, 3.2815, 3.2307, 3.2231, 3.2222}, within(2e-4));
    }

    @Test
    void dominantGradientHoldsTheOtherVariablesAtZeroAndWarns() {
        Search search = new DominantGradient().search(plane, keepingOne);
        assertThat(search.designPoints().get(0).u()).containsExactly(new double[] {13.0 / 12, 0, 0}, within(1e-6));
        assertThat(search.warnings()).extracting(Warning::code).containsExactly("not-nearest");
    }

    @Test
    void relativeImportanceIsExactOnAPlane() {
        Search search = new RelativeImportance().search(plane, keepingOne);
        assertThat(search.designPoints().get(0).u())
                .containsExactly(new double[] {12.0 / 13, 4.0 / 13, 3.0 / 13}, within(1e-6));
        assertThat(search.warnings()).isEmpty();
    }
}
