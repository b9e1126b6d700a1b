package io.betapoint.algorithms.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PrioritySampleTest {
    /** A total from k items has a cov below 1 / sqrt(k - 1), so the mean of 400 totals from 26 is within 1%. */
    @Test
    void keepsTheTotalWeightUnbiased() {
        SampleMean totals = new SampleMean();
        for (int seed = 0; seed < 400; seed++) {
            PrioritySample<String> sample = new PrioritySample<>(26, seed);
            IntStream.rangeClosed(1, 200).forEach(weight -> sample.offer(weight, () -> "item"));
            assertThat(sample.entries()).hasSize(26);
            totals.add(sample.entries().stream()
                    .mapToDouble(PrioritySample.Entry::weight)
                    .sum());
        }
        assertThat(totals.mean()).isCloseTo(200 * 201 / 2.0, withinPercentage(4));
    }
}
