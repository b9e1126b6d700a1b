package io.betapoint.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Status;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private static final Comparison.Row ROUGH = row("subset", Status.VERIFIED, 1.2e-3, 0.1);
    private static final Comparison.Row PRECISE = row("monte-carlo", Status.VERIFIED, 1e-3, 0.02);
    private static final Comparison.Row UNCHECKED = row("kriging", Status.APPROXIMATE, 2e-3, 0.001);
    private static final Comparison.Row FAILED = new Comparison.Row("sfem", Optional.empty(), "no matrices");

    private static Comparison.Row row(String label, Status status, double pf, double cov) {
        return new Comparison.Row(label, Optional.of(SampleResults.of(status, pf, cov)), "");
    }

    @Test
    void theReferenceIsTheMostPreciseVerifiedRow() {
        Comparison comparison = Comparison.of(List.of(ROUGH, UNCHECKED, PRECISE, FAILED), OptionalDouble.empty());
        assertThat(comparison.referenceSource()).isEqualTo("monte-carlo");
        assertThat(comparison.error(ROUGH)).isCloseTo(0.2, within(1e-12));
        assertThat(comparison.error(FAILED)).isNaN();
    }

    @Test
    void aGivenReferenceWins() {
        assertThat(Comparison.of(List.of(PRECISE), OptionalDouble.of(2e-3)).error(PRECISE))
                .isEqualTo(-0.5);
    }

    @Test
    void anUncheckedFigureIsNeverTheReference() {
        assertThat(Comparison.of(List.of(UNCHECKED, FAILED), OptionalDouble.empty())
                        .reference())
                .isNaN();
    }
}
