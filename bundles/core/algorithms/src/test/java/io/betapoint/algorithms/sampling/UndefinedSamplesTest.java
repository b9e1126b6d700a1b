package io.betapoint.algorithms.sampling;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.NotANumberException;
import org.junit.jupiter.api.Test;

class UndefinedSamplesTest {

    private static final NotANumberException FIRST = new NotANumberException("first");

    private static UndefinedSamples of(int count) {
        UndefinedSamples samples = new UndefinedSamples();
        samples.add(1, FIRST);
        samples.addUnweighted(count - 1, new NotANumberException("later"));
        return samples;
    }

    @Test
    void bearsUnderOnePercentOfTheScores() {
        assertThatCode(() -> of(90).requireNegligible(10_000)).doesNotThrowAnyException();
        assertThatThrownBy(() -> of(120).requireNegligible(10_000)).isSameAs(FIRST);
    }

    @Test
    void allowsOneHeavySampleAFewPercent() {
        assertThatCode(() -> of(1).requireNegligible(50)).doesNotThrowAnyException();
        assertThatThrownBy(() -> of(1).requireNegligible(25)).isSameAs(FIRST);
    }

    @Test
    void stopsEarlyOnlyOnClearEvidence() {
        assertThatCode(() -> of(2).stopIfHopeless(10)).doesNotThrowAnyException();
        assertThatThrownBy(() -> of(1).stopIfHopeless(0)).isSameAs(FIRST);
        assertThatThrownBy(() -> of(9).stopIfHopeless(200)).isSameAs(FIRST);
    }
}
