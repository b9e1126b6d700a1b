package io.betapoint.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictBoxTest {
    @ParameterizedTest
    @CsvSource({"VERIFIED, 1.00e-3", "APPROXIMATE, ≈ 1.00e-3", "INCONCLUSIVE, (1.00e-3)"})
    void aFigureCarriesTheMarkOfItsStatus(Status status, String text) {
        assertThat(VerdictBox.pf(SampleResults.of(status, 1e-3, 0.05))).isEqualTo(text);
    }

    @Test
    void noSampledFailureGivesABoundAndNotZero() {
        assertThat(VerdictBox.pf(SampleResults.of(Status.VERIFIED, 0, 3e-6))).isEqualTo("< 3.00e-6");
    }

    @Test
    void aWarningChangesTheLabelOfAVerifiedResult() {
        assertThat(VerdictBox.tag(SampleResults.of(Status.VERIFIED, 1e-3, 0.05)).toString())
                .contains(">verified<");
        assertThat(VerdictBox.tag(SampleResults.of(Status.VERIFIED, 1e-3, 0.05, new Warning("weights", "")))
                        .toString())
                .contains(">verified, with doubt<");
    }
}
