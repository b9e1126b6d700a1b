package io.betapoint.method.montecarlo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Interval;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountTest {
    /** scipy.stats.beta.ppf(0.025, k, n - k + 1) and ppf(0.975, k + 1, n - k). */
    @ParameterizedTest
    @CsvSource({
        "20, 0, 0, 0.168433471",
        "20, 3, 0.0320709372, 0.378926827",
        "20, 20, 0.831566529, 1",
        "10000000, 63416, 0.00629249285, 0.0063909933",
        "1600000000, 3057, 1.84348978e-06, 1.9795802e-06"
    })
    void intervalIsClopperAndPearsons(long samples, long failures, double lower, double upper) {
        Interval interval = new Count(samples, failures).interval();
        assertThat(interval.lower()).isCloseTo(lower, withinPercentage(1e-4));
        assertThat(interval.upper()).isCloseTo(upper, withinPercentage(1e-4));
    }
}
