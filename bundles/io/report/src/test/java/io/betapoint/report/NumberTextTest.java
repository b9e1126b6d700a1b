package io.betapoint.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberTextTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "1, 1",
        "0.25, 0.250",
        "0.0999, 9.99e-2",
        "1.3499e-3, 1.35e-3",
        "6.2e-16, 6.20e-16",
        "0.99925901, 0.99926",
        "0.9996, 0.99960",
        "0.999999999987, 0.999999999987"
    })
    void aProbabilityKeepsThreeDigitsInBothTails(double pf, String text) {
        assertThat(NumberText.probability(pf)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "2.50, 2.5",
        "1234567, 1235000",
        "9999999, 1e7",
        "0.00012344, 0.0001234",
        "-0.000025, -2.5e-5",
        "NaN, none",
        "Infinity, none"
    })
    void roundsToSignificantDigits(double value, String text) {
        assertThat(NumberText.significant(value, 4)).isEqualTo(text);
    }

    @Test
    void zeroHasNoSign() {
        assertThat(NumberText.fixed(-0.0004, 3)).isEqualTo("0.000");
        assertThat(NumberText.fixed(-0.0006, 3)).isEqualTo("-0.001");
    }

    @Test
    void theDefaultLocaleHasNoEffect() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(NumberText.percent(0.125)).isEqualTo("12.50%");
            assertThat(NumberText.count(1000, "call")).isEqualTo("1,000 calls");
            assertThat(NumberText.count(1, "call")).isEqualTo("1 call");
        } finally {
            Locale.setDefault(before);
        }
    }
}
