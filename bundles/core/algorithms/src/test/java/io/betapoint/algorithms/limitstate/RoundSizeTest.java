package io.betapoint.algorithms.limitstate;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Analysis;
import io.betapoint.fixtures.DirectContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundSizeTest {
    @ParameterizedTest
    @CsvSource({"180, 1, 180", "180, 64, 192", "128, 64, 128", "10, 1000, 40"})
    void fillsTheLastRoundUnlessThatMultipliesTheCalls(long calls, int batch, long filled) {
        assertThat(RoundSize.filled(calls, new DirectContext(Analysis.defaults().withBatch(batch))))
                .isEqualTo(filled);
    }
}
