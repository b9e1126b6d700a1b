package io.betapoint.reduction.sketch.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.reduction.sketch.space.CallAllowance;
import io.betapoint.reduction.sketch.space.LimitStateProbe;
import io.betapoint.reduction.sketch.space.RetainedSubspace;
import java.util.Arrays;
import java.util.BitSet;
import org.junit.jupiter.api.Test;

class GradientSketchTest {
    @Test
    void recoversASparseGradientAndTheNormOfWhatIsLeft() {
        int n = 2500;
        FunctionLimitState g = FunctionLimitState.of(
                n, u -> 3 * u[7] - 2 * u[1900] + 0.002 * Arrays.stream(u).sum());
        LimitStateProbe probe =
                new LimitStateProbe(g, new CallAllowance(g::remainingCalls), false, new DirectContext());
        GradientSketch.Recovery found = new GradientSketch(probe, RetainedSubspace.empty(n), new double[n], 1)
                .run(partial -> partial.unexplained() > 0.2 ? 1000 : 0);
        assertThat(found.slopes()[7]).isCloseTo(3.002, within(1e-9));
        assertThat(found.slopes()[1900]).isCloseTo(-1.998, within(1e-9));
        // The other slopes have a norm of 0.1, which some 30 directions estimate to about 13%.
        assertThat(found.unexplained()).isCloseTo(0.1, withinPercentage(40));
        assertThat(g.calls()).isLessThan(100);
    }

    @Test
    void selectsOnlyVariablesAboveTheThreshold() {
        double[] slopes = new double[400];
        Arrays.fill(slopes, 0.01);
        slopes[3] = -1;
        slopes[9] = 0.2;
        slopes[11] = 0.09;
        BitSet strong = new BitSet();
        new StrongVariableSelection(slopes.length, strong, 0.1).replaceSlopes(slopes, 0);
        assertThat(strong.stream()).containsExactly(3, 9);
    }
}
