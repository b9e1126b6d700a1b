package io.betapoint.method.auto;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.algorithms.designpoint.DesignPointIteration;
import io.betapoint.algorithms.designpoint.ImprovedHlrfStepRule;
import io.betapoint.algorithms.designpoint.SearchFunction;
import io.betapoint.api.Interval;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.SamplerDeclaration.Placement;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Solver;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AutoTest {
    private static final double ONE_MODE = StandardNormal.cdf(-3.5);
    private static final double BOTH_MODES = ONE_MODE * (2 - ONE_MODE);
    private static final Estimate REFUSAL = Estimate.inconclusive(new Warning("refused", "this does not suit me"));

    private final FunctionLimitState g = FunctionLimitState.of(4, u -> Math.min(3.5 - u[0], 1e4 * (3.5 + u[3])));
    private final List<String> asked = new ArrayList<>();
    private final DirectContext context = new DirectContext().withSolver(new Iteration());

    @Test
    void aThirdPartysSamplerIsChosenByItsDeclaration() {
        context.withMethod("undeclared", new Scripted("undeclared", verified(BOTH_MODES), asked));
        install("theirs", Placement.ADAPTIVE, verified(BOTH_MODES));
        install("dearer", Placement.PLAIN, verified(BOTH_MODES));
        Estimate estimate = new Auto().estimate(g, context);
        assertThat(asked).containsExactly("theirs");
        assertThat(estimate.status()).isEqualTo(Status.VERIFIED);
        assertThat(estimate.notes()).anyMatch(note -> note.contains("theirs"));
        assertThat(estimate.designPoints()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"SEARCH", "DESIGN_POINTS", "ADAPTIVE"})
    void aThirdPartysSamplerThatMissesARegionIsNotVerified(Placement placement) {
        install("theirs", placement, verified(ONE_MODE));
        Estimate estimate = new Auto().estimate(g, context);
        assertThat(estimate.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(estimate.warnings()).extracting(Warning::code).contains("missed-region");
    }

    @Test
    void fallsBackInTheOrderOfCost() {
        install("first", Placement.SEARCH, REFUSAL);
        install("second", Placement.DESIGN_POINTS, REFUSAL);
        install("third", Placement.ADAPTIVE, REFUSAL);
        install("fourth", Placement.PLAIN, verified(BOTH_MODES));
        assertThat(new Auto().estimate(g, context).status()).isEqualTo(Status.VERIFIED);
        assertThat(asked).containsExactly("first", "second", "third", "fourth");
    }

    @Test
    void aSamplerAboutDesignPointsIsSkippedWhereThereAreNone() {
        install("first", Placement.DESIGN_POINTS, verified(ONE_MODE));
        install("second", Placement.ADAPTIVE, REFUSAL);
        assertThat(new Auto()
                        .estimate(FunctionLimitState.of(2, u -> 1), context)
                        .status())
                .isEqualTo(Status.INCONCLUSIVE);
        assertThat(asked).containsExactly("second");
    }

    @Test
    void aSpentBudgetEndsTheFallbacks() {
        install("first", Placement.SEARCH, Estimate.inconclusive(new Warning("budget-exhausted", "no call is left")));
        install("second", Placement.PLAIN, verified(BOTH_MODES));
        assertThat(new Auto().estimate(g, context).warnings())
                .extracting(Warning::code)
                .contains("budget-exhausted");
        assertThat(asked).containsExactly("first");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 40})
    void aTinyBudgetVerifiesNothing(int budget) {
        install("theirs", Placement.ADAPTIVE, verified(BOTH_MODES));
        Estimate estimate = new Auto().estimate(g.withMaxCalls(budget), context.withBudgetOf(g));
        assertThat(estimate.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(estimate.warnings()).extracting(Warning::code).contains("budget-exhausted");
    }

    @Test
    void withoutASamplerNothingIsVerified() {
        assertThat(new Auto().estimate(g, context).warnings())
                .extracting(Warning::code)
                .contains("unchecked");
    }

    private void install(String name, Placement placement, Estimate answer) {
        context.withSampler(name, placement, new Scripted(name, answer, asked));
    }

    private static Estimate verified(double pf) {
        return Estimate.builder(Status.VERIFIED)
                .probability(pf, -StandardNormal.quantile(pf))
                .sampled(new Interval(0.96 * pf, 1.04 * pf), 0.02)
                .build();
    }

    /** A sampler that gives a fixed answer, and records that it was asked. */
    private record Scripted(String name, Estimate answer, List<String> asked) implements Method {
        @Override
        public String summary() {
            return "A sampler for a test";
        }

        @Override
        public Estimate estimate(LimitState g, Context context) {
            asked.add(name);
            return answer;
        }
    }

    private static final class Iteration implements Solver {
        @Override
        public String summary() {
            return "A solver for a test";
        }

        @Override
        public Search search(LimitState g, Context context) {
            return DesignPointIteration.search(SearchFunction.of(g), context, ImprovedHlrfStepRule::new);
        }
    }
}
