package io.betapoint.coordinator.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Interval;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.numerics.StandardNormal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerificationRuleTest {
    @Test
    void aNarrowIntervalWithAHarmlessWarningStaysVerified() {
        Estimate estimate = verified(1e-3, 9e-4, 1.1e-3)
                .warning(new Warning("low-precision", "the model rounds"))
                .build();
        assertThat(VerificationRule.apply(estimate).status()).isEqualTo(Status.VERIFIED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"missed-region", "unresolved-region"})
    void contraryEvidenceWithholdsTheStatusButKeepsTheFigure(String code) {
        Estimate estimate = VerificationRule.apply(verified(1e-3, 9e-4, 1.1e-3)
                .warning(new Warning(code, "there is more"))
                .build());
        assertThat(estimate.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(estimate.pf()).isEqualTo(1e-3);
        assertThat(estimate.warnings()).extracting(Warning::code).containsExactly(code);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-4})
    void aWideIntervalIsNotVerified(double lower) {
        Estimate estimate = VerificationRule.apply(verified(1e-3, lower, 5e-3).build());
        assertThat(estimate.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(estimate.warnings()).extracting(Warning::code).containsExactly("few-failures");
    }

    @Test
    void samplesWithoutAFailureDoNotVerifyZero() {
        // The usual interval of pf plus or minus two standard errors has no width when no sample fails.
        assertThat(VerificationRule.apply(verified(0, 0, 0).build()).status()).isEqualTo(Status.INCONCLUSIVE);
    }

    @Test
    void anApproximationIsLeftAlone() {
        Estimate estimate =
                Estimate.builder(Status.APPROXIMATE).probability(0.5, 0).build();
        assertThat(VerificationRule.apply(estimate)).isSameAs(estimate);
    }

    private static Estimate.Builder verified(double pf, double lower, double upper) {
        return Estimate.builder(Status.VERIFIED)
                .probability(pf, -StandardNormal.quantile(pf))
                .sampled(new Interval(lower, upper), 0.05);
    }
}
