package io.betapoint.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Interval;
import org.junit.jupiter.api.Test;

class BinomialProportionTest {
    /** The values are SciPy's quantiles of the beta distribution. */
    @Test
    void hasClopperAndPearsonsInterval() {
        Interval few = new BinomialProportion(1000, 7).interval();
        assertThat(few.lower()).isCloseTo(0.002818858759620525, withinPercentage(1e-8));
        assertThat(few.upper()).isCloseTo(0.014369194978918632, withinPercentage(1e-8));
        assertThat(new BinomialProportion(1_000_000_000, 2_390_000).interval().lower())
                .isCloseTo(0.0023869745326151213, withinPercentage(1e-5));
    }

    @Test
    void boundsNoFailureAndNoSurvivor() {
        double bound = Math.pow(0.025, 1e-3);
        assertThat(new BinomialProportion(1000, 0).interval().upper()).isCloseTo(1 - bound, withinPercentage(1e-8));
        assertThat(new BinomialProportion(1000, 1000).interval().lower()).isCloseTo(bound, withinPercentage(1e-8));
        assertThat(new BinomialProportion(1, 1).interval().upper()).isOne();
    }
}
