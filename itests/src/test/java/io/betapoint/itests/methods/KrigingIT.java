package io.betapoint.itests.methods;

import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KrigingIT extends SurrogateContract {
    KrigingIT() {
        super("kriging");
    }

    /** The four-branch series system. Its pf is by quadrature. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void findsFourBranches(long seed) {
        Result result = run(FOUR_BRANCH, method.withSeed(seed));
        assertSound(result, 2.2228e-3, 5);
        assertThat(result.calls()).isLessThanOrEqualTo(150);
    }

    /** Two independent modes of Phi(-3.5) each. The steeper one is the minimum only far from the origin. */
    @Test
    void doesNotSettleForOneOfTwoModes() {
        Problem problem = standard(8, "min(3.5 - (u1 + u2 + u3 + u4)/2, 3*(3.5 - (u5 + u6 - u7 - u8)/2))");
        Result result = run(problem, method.withSeed(1).withOption("limit", 200));
        assertThat(codes(result)).containsExactly("not-converged");
        assertThat(pf(result)).isGreaterThan(1.5 * 2.326291e-4);
    }
}
