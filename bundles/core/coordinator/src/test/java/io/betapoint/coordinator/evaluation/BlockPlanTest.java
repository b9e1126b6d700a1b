package io.betapoint.coordinator.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockPlanTest {
    @ParameterizedTest
    @CsvSource({"0, 3", "1, 3", "4096, 3", "100001, 3", "50, 1000000"})
    void theBlocksHoldEverySampleAndHaveDistinctSeeds(long count, int dimension) {
        BlockPlan plan = BlockPlan.of(count, 9, dimension, 1);
        List<Integer> sizes =
                LongStream.range(0, plan.blocks()).mapToObj(plan::size).toList();
        assertThat(sizes).allMatch(size -> size >= 1 && size <= plan.capacity());
        assertThat(sizes.stream().mapToLong(Integer::longValue).sum()).isEqualTo(count);
        assertThat(LongStream.range(0, plan.blocks()).map(plan::seed)).doesNotHaveDuplicates();
    }

    @Test
    void theLargestCountDoesNotOverflow() {
        BlockPlan plan = new BlockPlan(Long.MAX_VALUE, 1, 1024);
        assertThat(plan.blocks()).isEqualTo(1L << 53);
        assertThat(plan.size(plan.blocks() - 1)).isEqualTo(1023);
    }
}
