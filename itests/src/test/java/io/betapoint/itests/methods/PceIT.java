package io.betapoint.itests.methods;

import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import org.junit.jupiter.api.Test;

class PceIT extends SurrogateContract {
    PceIT() {
        super("pce");
    }

    @Test
    void doubtsAPolynomialThroughTheKinksOfASystem() {
        Result result = run(FOUR_BRANCH, method.withOption("limit", 100));
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(result)).containsExactly("not-converged");
    }

    @Test
    void choosesTheDegreeOfAPolynomialAndDoubtsALowerOne() {
        Problem quartic = standard(2, "2 - u2 + 0.1*u1^4");
        assertThat(run(quartic, method).notes()).anyMatch(note -> note.contains("degree 4"));
        assertThat(codes(run(quartic, method.withOption("degree", 1).withOption("limit", 60))))
                .containsExactly("not-converged");
    }
}
