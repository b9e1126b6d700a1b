package io.betapoint.method.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.StandardNormal;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class CandidatePoolTest {
    private final CandidatePool pool = Surrogates.trained(2, u -> 3 - u[0]).pool();

    @Test
    void inclusionProbabilitiesArePositiveAndAddUpToTheCount() {
        for (int count : new int[] {1, 40, CandidatePool.MAX_CHOSEN}) {
            double[] inclusion = pool.inclusion(count);
            assertThat(Arrays.stream(inclusion)).allMatch(p -> p > 0 && p <= 1);
            assertThat(Arrays.stream(inclusion).sum()).isCloseTo(count, within(1e-6));
            assertThat(CandidatePool.choose(inclusion, new RandomStream(count)))
                    .hasSize(count)
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void eachCandidateIsChosenAsOftenAsItsProbabilitySays() {
        int repeats = 4000;
        double[] inclusion = pool.inclusion(CandidatePool.MAX_CHOSEN);
        double[] frequencies = new double[inclusion.length];
        RandomStream random = new RandomStream(1);
        for (int repeat = 0; repeat < repeats; repeat++) {
            for (int k : CandidatePool.choose(inclusion, random)) {
                frequencies[k] += 1.0 / repeats;
            }
        }
        for (int k = 0; k < inclusion.length; k++) {
            assertThat(frequencies[k]).isCloseTo(inclusion[k], within(5 * Math.sqrt(inclusion[k] / repeats)));
        }
    }

    @Test
    void theWeightsGiveThePlanesProbability() {
        assertThat(pool.probability()).isCloseTo(StandardNormal.cdf(-3), withinPercentage(20));
    }
}
