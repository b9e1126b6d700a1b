package io.betapoint.itests.methods;

import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.numerics.StandardNormal;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A slope of exactly zero, where g is a staircase, a plateau, or truly free of the variable. */
class ZeroSlopeIT {
    /** The capacity 4 + u1 is known in whole steps, and the load is u2/2. */
    private static Problem stepped(double step) {
        return standard(2)
                .limitState(x -> step * Math.floor((4.013 + x.get("u1")) / step) - x.get("u2") / 2)
                .build();
    }

    /** The sum over the steps of each one's probability times that of a load above it. */
    private static double exact(double step) {
        return IntStream.range(-2000, 2000)
                .mapToDouble(k -> (StandardNormal.cdf((k + 1) * step - 4.013) - StandardNormal.cdf(k * step - 4.013))
                        * StandardNormal.cdf(-2 * k * step))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(strings = {"form", "sospa", "dr-sospa"})
    void fineLoadStepsAreSteppedOver(String method) {
        Result result = run(stepped(0.01), method);
        assertThat(pf(result)).isCloseTo(exact(0.01), withinPercentage(10));
        assertThat(result.notes()).anyMatch(note -> note.contains("no slope by u1"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1, 3})
    void coarseLoadStepsGetAWarning(double step) {
        assertThat(codes(run(stepped(step), "form"))).containsAnyOf("low-precision", "zero-slope", "not-converged");
    }

    @Test
    void theExactSlopeOfAFormulaThatRoundsIsNotBelieved() {
        Result result = run(standard(2, "0.01*floor((4.013 + u1)/0.01) - u2/2"), "form");
        assertThat(pf(result)).isCloseTo(exact(0.01), withinPercentage(10));
    }

    @Test
    void aHiddenModeWithinReachGetsAWarning() {
        Problem problem = standard(2, "min(3 - u1, 100*(1.9 - u2))");
        assertThat(codes(run(problem, Analysis.of("form").withBlackBox(true)))).contains("zero-slope");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3 - u1", "3 - u1 - 0.1*u2*u3"})
    void aTrueSlopeOfZeroGetsNoWarning(String formula) {
        assertThat(codes(run(standard(3, formula), Analysis.of("form").withBlackBox(true))))
                .isEmpty();
    }
}
