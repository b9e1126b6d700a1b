package io.betapoint.itests.methods;

import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.example;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.itests.support.RunningProduct;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every surrogate method must do, against closed forms. */
abstract class SurrogateContract {
    static final Problem FOUR_BRANCH =
            standard(2, "min(3 + 0.1*(u1 - u2)^2 - abs(u1 + u2)/sqrt(2), 7/sqrt(2) - abs(u1 - u2))");

    final Analysis method;

    SurrogateContract(String name) {
        method = Analysis.of(name).withBlackBox(true);
    }

    static void assertSound(Result result, double expected, double percent) {
        assertThat(result.warnings()).isEmpty();
        assertThat(result.status()).isEqualTo(Status.APPROXIMATE);
        assertThat(pf(result)).isCloseTo(expected, withinPercentage(percent));
        assertThat(result.gradientCalls()).isZero();
    }

    /** The figure is that of the second-order method on Yin and Du's first example, under the same reduction. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void worksInAReducedSpace(long seed) {
        Result result =
                run(example("parabolic"), method.withReduction("first-step").withSeed(seed));
        assertSound(result, 6.3047e-3, 4);
        assertThat(result.calls()).isLessThanOrEqualTo(200);
    }

    /**
     * The closed forms are Phi(-3), Phi(-5.2), 2 Phi(-5), the chi-square tail exp(-25/2), and Phi(-2) with no value
     * below -4.5.
     */
    @ParameterizedTest
    @CsvSource({
        "1, 3 - u1, 1.349898e-3",
        "3, exp(1.56) - exp(0.3*(u1 + u2 + u3)/sqrt(3)), 9.964426e-8",
        "4, 25 - (u1 + u2)^2/2, 5.733031e-7",
        "2, 25 - u1^2 - u2^2, 3.726653e-6",
        "2, log(1 + 0.22*u1) - log(0.56), 2.275013e-2"
    })
    void matchesClosedForms(int dimension, String limitState, double expected) {
        assertSound(run(standard(dimension, limitState), method), expected, 4);
    }

    @Test
    void keepsTheDigitsOfSafetyWhenTheMedianFails() {
        Result result = run(standard(2, "exp(0.2*(u1 + u2)/sqrt(2)) - exp(0.6)"), method);
        assertThat(codes(result)).containsExactly("fails-at-medians");
        assertThat(1 - pf(result)).isCloseTo(1.349898e-3, withinPercentage(4));
    }

    @Test
    void givesOneResultOnAnyNumberOfThreads() {
        Problem problem = standard(2, "3 - u1*u2");
        assertThat(pf(run(problem, method.withThreads(1)))).isEqualTo(pf(run(problem, method.withThreads(4))));
    }

    @Test
    void paysOnceForTheNeighboursOfAPointWithoutAValue() {
        List<List<Double>> defined = new ArrayList<>();
        List<Double> undefined = new ArrayList<>();
        Problem problem = standard(2)
                .limitState(x -> {
                    if (x.get("u1") < -3.9) {
                        undefined.add(x.get("u1"));
                        return Double.NaN;
                    }
                    defined.add(List.of(x.get("u1"), x.get("u2")));
                    return 2 - x.get("u1");
                })
                .build();
        assertThat(pf(run(problem, method))).isCloseTo(2.275013e-2, withinPercentage(4));
        assertThat(undefined).isNotEmpty();
        assertThat(defined).doesNotHaveDuplicates();
    }

    @Test
    void saysWhenItFindsNoFailure() {
        Result result = run(standard(2, "1 + u1^2 + u2^2"), method);
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(result.pf()).isEmpty();
        assertThat(codes(result)).containsExactly("no-failure-seen");
    }

    @Test
    void saysWhenItCannotFollowAJump() {
        Result result = run(standard(2, "if(u1 > 2.5, -1, 1)"), method.withOption("limit", 60));
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(result)).containsExactly("not-converged");
        assertThat(result.calls()).isEqualTo(60);
    }

    @Test
    void givesWhatItHasWhenTheBudgetRunsOut() {
        Result result = run(standard(2, "3 - u1*u2"), method.withMaxCalls(20));
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(result)).containsExactly("budget-exhausted");
        assertThat(result.calls()).isLessThanOrEqualTo(20);
        assertThat(result.pf()).isPresent();
    }

    @Test
    void stopsWhenCancelled() {
        AtomicInteger asked = new AtomicInteger();
        Monitor impatient = new Monitor() {
            @Override
            public boolean cancelled() {
                return asked.incrementAndGet() > 3;
            }
        };
        Result result = RunningProduct.RELIABILITY.analyze(FOUR_BRANCH, method, impatient);
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(result)).containsExactly("cancelled");
    }

    @Test
    void refusesManyVariablesAndNamesTheRemedy() {
        assertThatThrownBy(() -> run(example("parabolic"), method))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--reduce");
    }
}
