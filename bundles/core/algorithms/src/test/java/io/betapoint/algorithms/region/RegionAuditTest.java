package io.betapoint.algorithms.region;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Interval;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.StandardNormal;
import org.junit.jupiter.api.Test;

class RegionAuditTest {
    private static final double ONE_MODE = StandardNormal.cdf(-3.5);

    private final FunctionLimitState g = FunctionLimitState.of(5, u -> Math.min(3.5 - u[0], 1e4 * (3.5 + u[3])));

    @Test
    void aRightFigureStaysVerifiedAndSaysWhatWasSearched() {
        Estimate audited = audit(verified(ONE_MODE * (2 - ONE_MODE)));
        assertThat(audited.status()).isEqualTo(Status.VERIFIED);
        assertThat(audited.figures().get(RegionAudit.SEARCHED_BETA)).isGreaterThan(3);
        assertThat(audited.notes()).isNotEmpty();
    }

    @Test
    void aFigureThatLacksOneOfTwoModesIsNotVerified() {
        Estimate audited = audit(verified(ONE_MODE));
        assertThat(audited.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(audited.warnings()).extracting(Warning::code).contains("missed-region");
    }

    @Test
    void aSearchThatIsCutShortVerifiesNothing() {
        g.withMaxCalls(20);
        Estimate audited = audit(verified(2 * ONE_MODE));
        assertThat(audited.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(audited.warnings()).extracting(Warning::code).contains("budget-exhausted");
    }

    @Test
    void anInconclusiveEstimateCostsNoCall() {
        Estimate none = Estimate.inconclusive(new Warning("no-failure-seen", "no sample failed"));
        assertThat(audit(none)).isSameAs(none);
        assertThat(g.calls()).isZero();
    }

    @Test
    void aModelWithoutAValueAtTheMedianAloneKeepsItsFigure() {
        LimitState quotient = FunctionLimitState.of(2, u -> 3.5 - u[0] * u[1] / u[1]);
        assertThat(RegionAudit.of(verified(ONE_MODE), false, quotient, new DirectContext())
                        .pf())
                .isEqualTo(ONE_MODE);
    }

    private Estimate audit(Estimate estimate) {
        return RegionAudit.of(estimate, false, g, new DirectContext());
    }

    private static Estimate verified(double pf) {
        return Estimate.builder(Status.VERIFIED)
                .probability(pf, -StandardNormal.quantile(pf))
                .sampled(new Interval(0.96 * pf, 1.04 * pf), 0.02)
                .build();
    }
}
