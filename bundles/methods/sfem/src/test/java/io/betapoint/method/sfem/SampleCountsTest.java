package io.betapoint.method.sfem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Interval;
import io.betapoint.api.model.Block;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the parts that a pass counts its samples in. */
class SampleCountsTest {
    @Test
    void rankingBreaksTiesByIndexWhateverTheOrder() {
        SampleRanking late = new SampleRanking(3);
        SampleRanking early = new SampleRanking(3);
        LongStream.of(9, 8, 7, 6).forEach(index -> late.offer(index == 8 ? 0 : 1, index));
        LongStream.of(3, 2).forEach(index -> early.offer(1, index));
        late.addAll(early);
        assertThat(late.first(5)).containsExactly(8L, 2L, 3L);
    }

    @Test
    void extremesAreTheLargestOfBothTails() {
        ExtremeSamples first = new ExtremeSamples(2);
        ExtremeSamples second = new ExtremeSamples(2);
        first.add(Block.over(new double[][] {{1, -3}, {0, 0.5}}, 2), 0);
        second.add(Block.over(new double[][] {{0, 0}, {-2, 4}}, 2), 2);
        first.addAll(second);
        assertThat(first.farthest(3)).containsExactlyInAnyOrder(3L, 1L, 2L);
    }

    @Test
    void histogramWidensItsOuterBinsToTheExtremes() {
        ResponseHistogram histogram = new ResponseHistogram(new Interval(0, 40));
        Stream.of(-100.0, 10.2, 10.7, 500.0).forEach(histogram::add);
        assertThat(histogram.table("y").rows().stream().filter(row -> row.get(2) > 0))
                .containsExactly(List.of(-100.0, -39.0, 1.0), List.of(10.0, 11.0, 2.0), List.of(79.0, 500.0, 1.0));
    }

    /** Where g has an exponential lower tail, pf over the density is that tail's scale at every threshold. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-4, 1e-7})
    void failureScaleIsThatOfAnExponentialTail(double pf) {
        ThresholdCounts counts = new ThresholdCounts(100);
        int samples = 100_000;
        for (int s = 0; s < samples; s++) {
            counts.add(3 * Math.log((s + 0.5) / samples / pf), s);
        }
        assertThat(counts.failureScale()).isCloseTo(3, withinPercentage(3));
    }
}
