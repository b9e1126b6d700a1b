package io.betapoint.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class FailureProbabilityTest {
    @Test
    void comparesTheRarerEvent() {
        assertThat(FailureProbability.ofPf(1e-4).ratioTo(FailureProbability.ofPf(3e-4)))
                .isCloseTo(3, within(1e-9));
        assertThat(FailureProbability.ofPf(0.99).ratioTo(FailureProbability.ofPf(0.999)))
                .isCloseTo(10, within(1e-9));
    }
}
