package io.betapoint.itests.design;

import static io.betapoint.itests.design.DesignProblems.BLACK_BOX;
import static io.betapoint.itests.design.DesignProblems.TARGET;
import static io.betapoint.itests.design.DesignProblems.codes;
import static io.betapoint.itests.design.DesignProblems.optimize;
import static io.betapoint.itests.design.DesignProblems.pair;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Interval;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Problem;
import io.betapoint.api.Service;
import io.betapoint.api.Status;
import io.betapoint.api.design.CompleteStrategy;
import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.design.Plan;
import io.betapoint.api.design.Strategy;
import io.betapoint.api.method.Estimate;
import io.betapoint.itests.support.RunningProduct;
import java.util.ArrayList;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.ServiceRegistration;

/** How the default strategy ends without an optimum, starts anew, and is replaced. */
class DesignEndingsIT {
    private static Problem.Builder two() {
        return pair(2).limitState("p", "a - u1").limitState("q", "b - u2");
    }

    @Test
    void onlyTheTargetOutOfReachIsViolated() {
        Optimum optimum = optimize(two().targetBeta(Map.of("p", 11, "q", 3)));
        assertThat(optimum.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(optimum)).containsExactly("infeasible", "violated");
        assertThat(optimum.violated()).containsExactly("p");
        assertThat(optimum.objective()).isCloseTo(13, withinPercentage(0.2));
        assertThat(optimize(two().systemTargetBeta(10)).violated()).containsExactly("system");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 12, 40, 150})
    void aSpentBudgetLeavesTheBestDesign(long budget) {
        Optimum optimum = optimize(two().targetBeta(3).build(), BLACK_BOX.withMaxCalls(budget), Plan.defaults());
        assertThat(optimum.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(optimum)).containsExactly("budget-exhausted");
        assertThat(optimum.calls()).isLessThanOrEqualTo(budget);
        assertThat(optimum.design().values()).allMatch(size -> size >= 3 && (budget < 150 || size < 3.05));
    }

    @Test
    void aModelThatBreaksLeavesTheBestDesignAndWhatItViolates() {
        Problem problem = pair(1).limitState(x -> {
                    if (x.get("a") > 1.5) {
                        throw new IllegalStateException("mesh distorted");
                    }
                    return x.get("a") - x.get("u1");
                })
                .targetBeta(3)
                .build();
        Optimum optimum = optimize(problem.define("a", 1), BLACK_BOX, Plan.defaults());
        assertThat(optimum.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(optimum.warnings().get(0).message()).contains("mesh distorted");
        assertThat(optimum.violated()).containsExactly("limit_state");
        assertThat(optimum.design().get("a")).isBetween(1.1, 1.5);
        assertThatThrownBy(() -> optimize(problem, BLACK_BOX, Plan.defaults()))
                .isInstanceOf(ModelFailedException.class);
    }

    @Test
    void likelyPointsWithoutAValueWithholdTheVerdict() {
        Optimum optimum =
                optimize(pair(2).limitState("a - u1 + 0*sqrt(u2 + 2.5)").targetBeta(3));
        assertThat(optimum.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(optimum.warnings()).anyMatch(warning -> warning.message().contains("sqrt"));
    }

    /** The objective has a valley at a = 8, beside the start, and a deeper one at a = 4. */
    @ParameterizedTest
    @ValueSource(strings = {"verified", "sora"})
    void furtherStartsFindABetterValley(String strategy) {
        Problem problem = pair(1).limitState("b - u1")
                .minimize("b + (a - 4)^2*(a - 8)^2/10 + a/10")
                .targetBeta(3)
                .build()
                .define("a", 8);
        Plan plan = Plan.defaults().withStrategy(strategy);
        assertThat(optimize(problem, BLACK_BOX, plan).design().get("a")).isCloseTo(8, within(0.1));
        Optimum best = optimize(problem, BLACK_BOX, plan.withStarts(4));
        assertThat(best.status()).isNotEqualTo(Status.INCONCLUSIVE);
        assertThat(best.design().get("a")).isCloseTo(4, within(0.1));
        assertThat(best.notes()).anyMatch(note -> note.startsWith("4 starts"));
    }

    /** The curvature makes the true pf about 1.5 times that of FORM. */
    @Test
    void aNamedMethodOnASystemIsCheckedOnRequest() {
        Problem problem = pair(3).limitState("p", "a - u1 - u3^2/10")
                .limitState("q", "b - u2")
                .systemTargetBeta(3)
                .build();
        Analysis form = Analysis.of("form").withBlackBox(true);
        assertThat(optimize(problem, form, Plan.defaults()).status()).isEqualTo(Status.APPROXIMATE);
        Optimum checked = optimize(problem, form, Plan.defaults().withVerification(true));
        assertThat(checked.system().orElseThrow().method()).isEqualTo("auto");
        assertThat(checked.violated()).containsExactly("system");
    }

    /** The model has no value wherever it fails, as a solver at a collapse. */
    @Test
    void failedCallsMayCountAsFailures() {
        Problem problem =
                pair(2).limitState("sqrt(a - u1 + 0.001*u2)").targetBeta(3).build();
        Optimum optimum = optimize(problem, BLACK_BOX.withErrorsAsFailures(true), Plan.defaults());
        assertThat(optimum.status()).isEqualTo(Status.VERIFIED);
        assertThat(optimum.design().get("a")).isBetween(3.0, 3.035);
        assertThat(codes(optimum)).containsExactly("not-a-number");
    }

    @Test
    void aSystemWithoutItsOwnTargetGetsANote() {
        Optimum optimum = optimize(two().system("parallel").targetBeta(3));
        assertThat(optimum.objective()).isCloseTo(6, withinPercentage(0.5));
        assertThat(optimum.notes()).anyMatch(note -> note.contains("system_target_beta"));
        assertThat(optimize(two().targetBeta(3)).notes()).noneMatch(note -> note.contains("system_target_beta"));
    }

    /** The stand-in claims a pf whose interval reaches above the target, which must not pass as verified. */
    @Test
    void aReplacementGoesOnFromTheLastDesignAndIsHeldToItsFigures() {
        CompleteStrategy hasty = new CompleteStrategy() {
            @Override
            public String summary() {
                return "Stays at its start";
            }

            @Override
            public void optimize(DesignTask task) {
                task.report(task.starts().get(0), 1, Map.of(), Map.of());
                Estimate estimate = Estimate.builder(Status.VERIFIED)
                        .probability(TARGET, 3)
                        .sampled(new Interval(0.9 * TARGET, 1.1 * TARGET), 0.05)
                        .build();
                task.assess("limit_state", estimate, "guess", 3, true);
            }
        };
        List<ServiceRegistration<Strategy>> registered = new ArrayList<>();
        Plan plan = Plan.defaults().withListener(step -> {
            if (registered.isEmpty()) {
                registered.add(RunningProduct.PLATFORM
                        .context()
                        .registerService(
                                Strategy.class,
                                hasty,
                                new Hashtable<>(Map.of(Service.NAME, "verified", "service.ranking", 5))));
            }
        });
        try {
            Optimum optimum =
                    optimize(pair(2).limitState("a - u1 - u2^2/8").targetBeta(3).build(), BLACK_BOX, plan);
            assertThat(optimum.constraints().get("limit_state").method()).isEqualTo("guess");
            assertThat(optimum.design().get("a")).isCloseTo(3, within(0.05));
            assertThat(optimum.status()).isEqualTo(Status.INCONCLUSIVE);
            assertThat(optimum.violated()).containsExactly("limit_state");
        } finally {
            registered.forEach(ServiceRegistration::unregister);
        }
    }
}
