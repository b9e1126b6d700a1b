package io.betapoint.itests.design;

import static io.betapoint.itests.support.RunningProduct.command;
import static io.betapoint.itests.support.RunningProduct.example;
import static io.betapoint.itests.support.RunningProduct.examplePath;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Service;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Levels;
import io.betapoint.api.design.Optimization;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.design.Plan;
import io.betapoint.api.design.Studies;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.ServiceRegistration;

/** The strategies that a named method or strategy brings, and inverse FORM. */
class OptimizationIT {
    private static final Optimization OPTIMIZATION = RunningProduct.PLATFORM.service(Optimization.class);
    private static final Analysis BLACK_BOX = Analysis.of("form").withBlackBox(true);

    private static Optimum optimize(Problem problem, Analysis analysis, Plan plan) {
        return OPTIMIZATION.optimize(problem, analysis, plan, Monitor.NONE);
    }

    private static List<String> codes(Optimum optimum) {
        return optimum.warnings().stream().map(Warning::code).toList();
    }

    /** R - S has a beta of (m - 5)/5. */
    private static Problem.Builder bar(double upper) {
        return Problem.builder()
                .design("m", 0, upper, 7)
                .variable("R", "normal", Map.of("mean", "m", "std", 3))
                .variable("S", "normal", Map.of("mean", 5, "std", 4))
                .minimize("m")
                .targetBeta(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ria", "pma", "sora"})
    void everyStrategyFindsThePublishedOptima(String strategy) {
        Map.of("youn-choi", 6.725659, "wu-cantilever", 9.520251).forEach((name, expected) -> {
            Optimum optimum = optimize(example(name), BLACK_BOX, Plan.defaults().withStrategy(strategy));
            assertThat(optimum.status()).isEqualTo(Status.APPROXIMATE);
            assertThat(optimum.warnings()).isEmpty();
            assertThat(optimum.objective()).isCloseTo(expected, withinPercentage(0.1));
            assertThat(optimum.calls()).isBetween(1L, 400L);
        });
    }

    @Test
    void correlationAndFarLimitStatesAreHandled() {
        Problem.Builder problem =
                bar(100).correlation("R", "S", 0.5).limitState("near", "R - S").limitState("never", "1 + S^2");
        IntStream.range(1, 6).forEach(k -> problem.limitState("far" + k, "R + 1e" + (k + 2) + " - S"));
        Optimum optimum = OPTIMIZATION.optimize(problem.build(), BLACK_BOX);
        assertThat(optimum.status()).isEqualTo(Status.APPROXIMATE);
        assertThat(optimum.objective()).isCloseTo(5 + 3 * Math.sqrt(13), withinPercentage(0.05));
        assertThat(optimum.constraints().get("never").beta()).isEmpty();
    }

    @Test
    void aDesignVariableMayBeAScatter() {
        Problem problem = Problem.builder()
                .design("s", 0.01, 10, 0.1)
                .variable("R", "normal", Map.of("mean", 20, "std", "s"))
                .variable("S", "normal", Map.of("mean", 5, "std", 4))
                .limitState("R - S")
                .minimize("1/s")
                .targetBeta(3)
                .build();
        assertThat(OPTIMIZATION.optimize(problem, BLACK_BOX).design().get("s")).isCloseTo(3, withinPercentage(0.1));
    }

    /** By Lagrange, A[i] goes with sqrt(i). The bounds of zero are singular. */
    @Test
    void anArrayIsSized() {
        Problem problem = Problem.builder()
                .design("A", Spec.of(Map.of("size", 6, "lower", 0, "upper", 1, "start", "0.1*i")))
                .variable("F", "normal", Map.of("mean", 10, "std", 2))
                .limitState("50000 - F*sum(i=1..6, i/A[i])")
                .minimize("sum(i=1..6, A[i])")
                .targetBeta(3)
                .build();
        double roots = IntStream.rangeClosed(1, 6).mapToDouble(Math::sqrt).sum();
        Optimum optimum = OPTIMIZATION.optimize(problem, Analysis.of("form"));
        assertThat(optimum.status()).isEqualTo(Status.APPROXIMATE);
        assertThat(optimum.objective()).isCloseTo(roots * roots * 16 / 50000, withinPercentage(0.1));
    }

    @Test
    void aMinimumMayBeHeldByADeterministicConstraintOrByNothing() {
        Problem.Builder problem =
                bar(100).design("b", -10, 10, 0).limitState("R - S").minimize("(m - 30)^2 + 10*(b + 2)^2");
        Optimum free = OPTIMIZATION.optimize(problem.build(), BLACK_BOX);
        assertThat(free.status()).isEqualTo(Status.APPROXIMATE);
        assertThat(free.design().get("m")).isCloseTo(30, within(0.05));
        Optimum held =
                OPTIMIZATION.optimize(problem.constraint("room", "m <= 25").build(), BLACK_BOX);
        assertThat(held.objective()).isCloseTo(25, withinPercentage(0.1));
        assertThat(held.violated()).isEmpty();
    }

    /** The band from m - 15 to m + 15 must lie within the limit, which is least for m = 0. */
    @Test
    void bothSidesOfALimitAreKeptSafe() {
        Problem problem = Problem.builder()
                .design("m", -20, 20, 4)
                .design("limit", 1, 100, 50)
                .variable("x", "normal", Map.of("mean", "m", "std", 5))
                .limitState("limit - abs(x)")
                .minimize("limit + m/2")
                .targetBeta(3)
                .build();
        Optimum optimum = OPTIMIZATION.optimize(problem, BLACK_BOX);
        assertThat(optimum.objective()).isCloseTo(15, withinPercentage(0.1));
        assertThat(codes(optimum)).containsExactly("several-design-points");
    }

    @Test
    void javaCodeThatAlsoReadsAMeanIsCountedAndDifferentiatedRightly() {
        AtomicLong calls = new AtomicLong();
        Problem problem = bar(100).limitState(x -> {
                    calls.incrementAndGet();
                    return x.get("R") - x.get("S") + x.get("m");
                })
                .build();
        Optimum optimum = optimize(problem, Analysis.defaults(), Plan.defaults().withStrategy("ria"));
        assertThat(optimum.objective()).isCloseTo(10, withinPercentage(0.05));
        assertThat(optimum.calls()).isEqualTo(calls.get());
    }

    @Test
    void aMeanCostsNoCallOnceTheGradientIsKnown() {
        try (Study study = RunningProduct.PLATFORM
                .service(Studies.class)
                .open(bar(100).limitState("R^2 - S").build(), BLACK_BOX, Monitor.NONE)) {
            double[] u = {1, 0};
            LimitState g = study.limitState("limit_state", study.start());
            g.value(u);
            g.gradient(u);
            long calls = study.calls();
            assertThat(study.designGradient("limit_state", study.start(), u)[0]).isCloseTo(20, withinPercentage(0.1));
            assertThat(study.calls()).isEqualTo(calls);
        }
    }

    /** g1 fails where x2 is below 20/x1^2, so its pf is an integral over x1. */
    private static double truePfOfG1(Optimum optimum) {
        return IntStream.rangeClosed(-800, 800)
                .mapToDouble(k -> {
                    double x1 = optimum.design().get("d1") + 0.003 * k;
                    return 0.01
                            * StandardNormal.density(0.01 * k)
                            * StandardNormal.cdf(
                                    (20 / (x1 * x1) - optimum.design().get("d2")) / 0.3);
                })
                .sum();
    }

    @Test
    void verificationFindsTheMissThatABetterMethodMends() {
        double target = StandardNormal.cdf(-3);
        Optimum first = optimize(
                example("youn-choi"),
                Analysis.of("form").withCov(0.01),
                Plan.defaults().withVerification(true));
        assertThat(truePfOfG1(first) / target).isBetween(1.08, 1.12);
        assertThat(first.constraints().get("g1").pf().orElseThrow()).isCloseTo(truePfOfG1(first), withinPercentage(4));
        assertThat(codes(first)).containsExactly("target-missed");
        assertThat(first.violated()).containsExactly("g1");
        Optimum second = OPTIMIZATION.optimize(example("youn-choi"), Analysis.of("sospa"));
        assertThat(second.warnings()).isEmpty();
        assertThat(truePfOfG1(second)).isCloseTo(target, withinPercentage(2));
        Optimum sampled = OPTIMIZATION.optimize(example("youn-choi"), Analysis.of("auto"));
        assertThat(sampled.status()).isNotEqualTo(Status.INCONCLUSIVE);
        assertThat(truePfOfG1(sampled) / target).isBetween(0.9, 1.06);
    }

    @Test
    void aSwapTakesEffectInTheNextCycle() {
        List<ServiceRegistration<Method>> registered = new ArrayList<>(List.of(offer(0, 1)));
        try {
            Plan plan = Plan.defaults().withListener(step -> {
                if (registered.size() == 1) {
                    registered.add(offer(0.5, 2));
                }
            });
            Optimum optimum = optimize(bar(100).limitState("R - S").build(), Analysis.of("wary"), plan);
            assertThat(optimum.objective()).isCloseTo(5 + 5 * 3.5, withinPercentage(0.05));
            assertThat(optimum.history().stream()
                            .flatMap(step -> step.services().stream())
                            .filter(service -> service.name().equals("wary"))
                            .map(ServiceInfo::summary)
                            .distinct())
                    .containsExactly("less 0.0", "less 0.5");
        } finally {
            registered.forEach(ServiceRegistration::unregister);
        }
    }

    private static ServiceRegistration<Method> offer(double less, int ranking) {
        Method method = new Method() {
            @Override
            public String summary() {
                return "less " + less;
            }

            @Override
            public Estimate estimate(LimitState g, Context context) {
                double beta =
                        context.estimate(g, Analysis.of("form")).orElseThrow().beta() - less;
                return Estimate.builder(Status.APPROXIMATE)
                        .probability(StandardNormal.cdf(-beta), beta)
                        .build();
            }
        };
        return RunningProduct.PLATFORM
                .context()
                .registerService(
                        Method.class,
                        method,
                        new Hashtable<>(Map.of(Service.NAME, "wary", "service.ranking", ranking)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ria", "pma", "sora"})
    void anInfeasibleProblemEndsAtItsBestDesign(String strategy) {
        Optimum optimum = optimize(
                bar(15).limitState("R - S").build(), BLACK_BOX, Plan.defaults().withStrategy(strategy));
        assertThat(optimum.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(optimum)).containsExactly("infeasible", "violated");
        assertThat(optimum.violated()).containsExactly("limit_state");
        assertThat(optimum.constraints().get("limit_state").beta().orElseThrow())
                .isCloseTo(2, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 20, 100})
    void theBudgetIsKept(long budget) {
        Optimum optimum = OPTIMIZATION.optimize(example("youn-choi"), BLACK_BOX.withMaxCalls(budget));
        assertThat(optimum.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(optimum)).contains("budget-exhausted");
        assertThat(optimum.calls()).isLessThanOrEqualTo(budget);
    }

    @Test
    void inverseFormGivesEitherTail() {
        Problem problem = bar(100).limitState("R - S").build();
        for (double beta : new double[] {3, 0, -2}) {
            Levels levels = OPTIMIZATION.inverse(problem, BLACK_BOX, beta, Monitor.NONE);
            assertThat(levels.levels().get("limit_state").value()).isCloseTo(2 - 5 * beta, within(1e-4));
        }
    }

    /** On the sphere, 3 - u1 - u2^2/2 has a saddle at u1 = 3, and its least value of -2 at u1 = 1. */
    @Test
    void inverseFormLeavesASaddle() {
        Levels levels = OPTIMIZATION.inverse(
                RunningProduct.standard(2, "3 - u1 - u2^2/2"), Analysis.defaults(), 3, Monitor.NONE);
        assertThat(levels.levels().get("limit_state").value()).isCloseTo(-2, within(1e-4));
    }

    @Test
    void theCommandsReportAndRefuse() {
        RunningProduct.Outcome outcome = command("optimize", examplePath("youn-choi"), "--method", "form", "--json");
        assertThat(JsonOutput.json(outcome.out()).number("constraints", "g1", "beta"))
                .isCloseTo(3, within(1e-3));
        assertThat(outcome.err()).contains("cycle", "d1 = 5");
        assertThat(command("inverse", examplePath("youn-choi"), "--beta", 3).out())
                .contains("g3 = ");
        assertThat(command("optimize", examplePath("youn-choi"), "--strategy", "sorra")
                        .err())
                .contains("sora");
        assertThat(command("optimize", examplePath("youn-choi"), "--define", "d1=11")
                        .err())
                .contains("must start from");
        assertThat(command("optimize", examplePath("parabolic")).exit()).isEqualTo(2);
        assertThatThrownBy(() -> RunningProduct.RELIABILITY.check(
                        bar(100).limitState("R - S").minimize("mm").build()))
                .hasMessageContaining("mm");
    }

    @Test
    void theDomeIsSizedUnderAReduction() {
        Optimum optimum = OPTIMIZATION.optimize(
                example("dome-sizing"), Analysis.defaults().withBlackBox(true));
        assertThat(optimum.status()).isEqualTo(Status.APPROXIMATE);
        assertThat(optimum.calls()).isLessThan(3000);
        for (String name : List.of("down", "up")) {
            Problem sized = example("dome-sizing").only(name).define(optimum.design());
            assertThat(RunningProduct.beta(RunningProduct.run(sized, "sospa"))).isCloseTo(3, within(0.03));
        }
    }
}
