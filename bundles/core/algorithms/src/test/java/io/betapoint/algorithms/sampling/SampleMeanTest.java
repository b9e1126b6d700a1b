package io.betapoint.algorithms.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleMeanTest {
    /** The scores 0, 1, 2 and 5 have the mean 2 and the sample variance 14 / 3. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-200})
    void hasTheTextbookErrorAtAnyScale(double unit) {
        SampleMean scores = SampleMean.of(new double[] {0, 5 * unit});
        scores.add(unit);
        scores.add(SampleMean.of(new double[] {2 * unit}));
        assertThat(scores.mean() / unit).isCloseTo(2, within(1e-12));
        assertThat(scores.cov()).isCloseTo(Math.sqrt(14.0 / 3 / 4) / 2, within(1e-12));
        assertThat(scores.effective()).isCloseTo(64.0 / 30, within(1e-12));
        assertThat(scores.dominance()).isCloseTo(25.0 / 30, within(1e-12));
    }

    /** Student's 97.5% quantile for 10 degrees of freedom is 2.228. */
    @Test
    void givesAnIntervalWithStudentsQuantileInTheLogarithm() {
        Interval interval = new SampledProbability(Side.FAILURE, 1e-3, 1e-4, 11).interval();
        assertThat(Math.log(interval.upper() / 1e-3)).isCloseTo(0.2228, within(1e-4));
        assertThat(Math.log(interval.lower() / 1e-3)).isCloseTo(-0.2228, within(1e-4));
    }
}
