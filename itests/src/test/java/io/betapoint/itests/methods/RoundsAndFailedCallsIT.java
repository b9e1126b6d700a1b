package io.betapoint.itests.methods;

import static io.betapoint.itests.support.RunningProduct.RELIABILITY;
import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.JavaLimitState;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Status;
import io.betapoint.numerics.StandardNormal;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs every installed method, and the other solvers and reductions, with {@code --batch 64} and with a model that
 * fails in part of its space. Every pf is a normal tail. The margin is four times the target cov.
 */
class RoundsAndFailedCallsIT {

    private static final int BATCH = 64;
    private static final double COV = 0.04;
    private static final double BETA = 2.5;
    private static final double PF = StandardNormal.cdf(-BETA);
    private static final int MANY = 200;

    /** The partly filled rounds of a method that also searches for other regions, and of one that does not. */
    private static final int SEARCH_ROUNDS = 15;

    private static final int FEW_ROUNDS = 10;

    /**
     * Every method but three. {@code sfem} needs a structure and has these tests beside its others, {@code phi2} needs
     * time, and {@code bound} gives no close pf and has tests of its own here.
     */
    static Stream<String> methods() {
        return RELIABILITY.services().stream()
                .filter(service -> service.kind().equals("method"))
                .map(ServiceInfo::name)
                .filter(name -> !name.equals("sfem") && !name.equals("phi2") && !name.equals("bound"));
    }

    /** A flat surface at {@link #BETA} across the first variable, along which g is not linear. */
    private static double margin(double u) {
        return Math.exp(BETA / 8) - Math.exp(u / 8);
    }

    private static Problem failingWhere(Predicate<double[]> fails) {
        return standard(2)
                .limitState(x -> fails.test(x.values()) ? Double.NaN : margin(x.values()[0]))
                .build();
    }

    private static Analysis of(String method) {
        return Analysis.of(method).withCov(COV).withBatch(BATCH);
    }

    private static Analysis below(double pf) {
        return Analysis.of("bound").withOption("below", pf).withBatch(BATCH);
    }

    private static void assertRight(Result result, double pf) {
        assertThat(result.status()).as("%s", result.warnings()).isNotEqualTo(Status.INCONCLUSIVE);
        assertThat(pf(result)).isCloseTo(pf, withinPercentage(400 * COV));
    }

    /** A batch function that counts the rounds which it is given. */
    private static Problem counting(AtomicLong rounds, int dimension, ToDoubleFunction<double[]> g) {
        return standard(dimension)
                .limitState(JavaLimitState.ofBatch(points -> {
                    rounds.addAndGet((points.size() + BATCH - 1) / BATCH);
                    return IntStream.range(0, points.size())
                            .mapToDouble(k -> g.applyAsDouble(points.point(k).values()))
                            .toArray();
                }))
                .build();
    }

    /** Runs on a batch function, checks the count of rounds against it, and returns the rounds that were not needed. */
    private static long spareRounds(int dimension, ToDoubleFunction<double[]> g, Analysis analysis, double pf) {
        AtomicLong rounds = new AtomicLong();

        Result result = run(counting(rounds, dimension, g), analysis);

        assertRight(result, pf);
        assertThat(result.rounds()).isEqualTo(rounds.get());
        return result.rounds() - result.calls() / BATCH;
    }

    @ParameterizedTest
    @MethodSource("methods")
    void fillsItsRoundsAndCountsThemTruly(String method) {
        boolean searches = run(standard(1, "2 - u1"), of(method)).figures().containsKey("searched_beta");

        assertThat(spareRounds(3, u -> margin(u[0]), of(method), PF))
                .isLessThanOrEqualTo(searches ? SEARCH_ROUNDS : FEW_ROUNDS);
    }

    @ParameterizedTest
    @CsvSource({
        "form, solver, hlrf, 6",
        "form, solver, sqp, 6",
        "form, solver, gradient-iteration, 12",
        "form, solver, dominant-gradient, 8",
        "form, solver, relative-importance, 8",
        "sospa, reduce, first-step, 7",
        "sospa, reduce, sketch, 12",
        "sospa, reduce, subspace, 12",
        "monte-carlo, reduce, first-step, 3"
    })
    void solversAndReductionsFillTheirRounds(String method, String setting, String name, int spare) {
        double weak = 0.1 / Math.sqrt(MANY - 1);
        ToDoubleFunction<double[]> g =
                u -> margin((u[0] + weak * Arrays.stream(u, 1, MANY).sum()) / Math.hypot(1, 0.1));

        assertThat(spareRounds(MANY, g, of(method).with(setting, name), PF)).isLessThanOrEqualTo(spare);
    }

    @Test
    void aBoundFillsItsRoundsAndCountsThemTruly() {
        AtomicLong rounds = new AtomicLong();

        Result result = run(counting(rounds, 3, u -> margin(u[0])), below(10 * PF));

        assertThat(result.status()).isEqualTo(Status.VERIFIED);
        assertThat(result.rounds()).isEqualTo(rounds.get());
        assertThat(result.rounds() - result.calls() / BATCH).isLessThanOrEqualTo(SEARCH_ROUNDS);
    }

    @Test
    void theModesOfASystemShareTheirRounds() {
        Problem.Builder series = standard(4);
        IntStream.rangeClosed(1, 4).forEach(k -> series.limitState("g" + k, "exp(3/4) - exp(u" + k + "/4)"));
        Analysis sorm = of("sorm").withBlackBox(true);

        Result all = run(series.build(), sorm);

        assertThat(pf(all)).isCloseTo(1 - Math.pow(StandardNormal.cdf(3), 4), withinPercentage(0.5));
        assertThat(all.rounds())
                .isLessThanOrEqualTo(
                        run(standard(4, "exp(3/4) - exp(u1/4)"), sorm).rounds() + 1);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void failedCallsBesideTheFailureRegionAreCountedOrFlagged(String method) {
        Result result =
                run(failingWhere(u -> u[1] > BETA), of(method).withCov(COV / 2).withErrorsAsFailures(true));

        if (result.status() == Status.VERIFIED) {
            assertRight(result, PF * (2 - PF));
            assertThat(result.figures().get("failed_share")).isCloseTo(1 / (2 - PF), within(0.12));
        } else {
            assertThat(codes(result)).contains("failed-calls");
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void failedCallsBeforeTheSurfaceAreCountedOrInconclusive(String method) {
        Result result = run(failingWhere(u -> u[0] > 2), of(method).withErrorsAsFailures(true));

        if (result.status() == Status.INCONCLUSIVE) {
            assertThat(result.warnings()).anyMatch(warning -> warning.message().contains("use auto"));
        } else {
            assertRight(result, StandardNormal.cdf(-2));
            assertThat(result.figures().get("failed_share")).isCloseTo(1, within(0.01));
        }
    }

    /** Calls fail with the probability 0.067, either before the surface or beside it, or else in a remote tail. */
    @ParameterizedTest
    @CsvSource({"0, 1.5, INCONCLUSIVE", "1, 1.5, INCONCLUSIVE", "0, 4.3, VERIFIED"})
    void failedCallsCountAgainstABound(int variable, double from, Status status) {
        Result result = run(failingWhere(u -> u[variable] > from), below(8 * PF).withErrorsAsFailures(true));

        assertThat(result.status()).as("%s", result.warnings()).isEqualTo(status);
    }

    /** Calls crash in a tail that holds 0.14% of pf. Plain sampling meets it, and bears only a NaN there. */
    @ParameterizedTest
    @MethodSource("methods")
    void aRemoteCrashIsBorne(String method) {
        Problem problem = standard(2)
                .limitState(x -> {
                    if (x.values()[0] > 4.3 && !method.equals("monte-carlo")) {
                        throw new IllegalStateException("no convergence");
                    }
                    return x.values()[0] > 4.3 ? Double.NaN : margin(x.values()[0]);
                })
                .build();

        assertRight(run(problem, of(method)), PF);
    }

    @ParameterizedTest
    @ValueSource(strings = {"random", "sobol"})
    void plainSamplesOfAFormulaBearARareNaNOnAnyNumberOfThreads(String design) {
        Problem problem = standard(1, "2.5 - u1 + 0*sqrt(4.2 - u1)");
        Analysis analysis =
                Analysis.of("monte-carlo").withOption("design", design).withSamples(1_000_000);

        Result result = run(problem, analysis.withThreads(1));

        assertRight(result, PF);
        assertThat(result.notes()).anyMatch(note -> note.contains("went on without them"));
        assertThat(run(problem, analysis.withThreads(3)).notes()).isEqualTo(result.notes());
    }

    /** A third of the failure region has no value. */
    @ParameterizedTest
    @CsvSource({
        "monte-carlo, 10000",
        "importance-sampling, 1000",
        "cross-entropy, 8000",
        "subset, 6000",
        "line-sampling, 1200",
        "directional, 2000",
        "kriging, 200",
        "pce, 200"
    })
    void likelyPointsWithoutAValueEndTheRunEarly(String method, long maxCalls) {
        AtomicLong calls = new AtomicLong();
        Problem problem = failingWhere(u -> calls.incrementAndGet() > 0 && u[0] > 2.86);

        assertThatThrownBy(() -> run(problem, of(method).withThreads(1))).isInstanceOf(ModelFailedException.class);

        assertThat(calls.get()).isLessThanOrEqualTo(maxCalls);
    }

    /** The first full step goes to 8, where the model has no value. */
    @ParameterizedTest
    @ValueSource(strings = {"hlrf", "gradient-iteration"})
    void aSolverWithoutALineSearchStepsBackFromAFailedCall(String solver) {
        Problem problem = standard(1, "exp(2.2) - exp(u1) + 0*sqrt(2.6 - u1)");

        Result result = run(problem, Analysis.of("form").withSolver(solver).withErrorsAsFailures(true));

        assertThat(pf(result)).isCloseTo(StandardNormal.cdf(-2.2), withinPercentage(0.1));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void sensitivitiesToConstantsAreWithheldWhereFailedCallsHoldMuchOfPf() {
        Problem problem = standard(2)
                .constant("c", BETA)
                .limitState("c - u1 + 0*sqrt(c - u2)")
                .build();

        Result result =
                run(problem, of("monte-carlo").withErrorsAsFailures(true).withSensitivities(true));

        assertThat(codes(result)).containsExactly("failed-calls");
        assertThat(result.sensitivities()).extracting(Result.Sensitivity::name).containsOnly("u1", "u2");
    }
}
