package io.betapoint.algorithms.limitstate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.fixtures.FunctionLimitState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChunkedEvaluatorTest {

    @Test
    void keepsRoundsWholeAndFinishesABlockWithAPointWithoutAValue() {
        List<Integer> chunks = new ArrayList<>();
        LimitState whole = FunctionLimitState.of(1000, u -> u[0] == 5 ? Double.NaN : u[0]);
        Evaluator evaluator = new ChunkedEvaluator(whole, new double[1000], 250, 100, (reduced, from, points) -> {
            chunks.add(points.size());
            Arrays.setAll(points.row(0), s -> from + s);
        });
        Block values = Block.of(1, 250);

        assertThatThrownBy(() -> evaluator.evaluate(Block.of(1, 250), values)).isInstanceOf(NotANumberException.class);

        assertThat(chunks).containsExactly(100, 100, 50);
        assertThat(values.row(0)[5]).isNaN();
        assertThat(values.row(0)[249]).isEqualTo(249);
    }
}
