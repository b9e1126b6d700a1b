package io.betapoint.itests.design;

import static io.betapoint.itests.design.StudyFixture.BLACK_BOX;
import static io.betapoint.itests.design.StudyFixture.ONLY;
import static io.betapoint.itests.design.StudyFixture.bar;
import static io.betapoint.itests.design.StudyFixture.of;
import static io.betapoint.itests.design.StudyFixture.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.JavaLimitState;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.EstimateRequest;
import io.betapoint.api.design.Studies;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.Estimate;
import io.betapoint.itests.support.RunningProduct;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Several estimates at one design. */
class StudyEstimatesIT {
    private static final Analysis AUTO = Analysis.of("auto");
    private static final double[] ORIGIN = new double[2];

    /** At the start, the betas are 3, 2.5, 6 and 6.25. */
    private static final Problem MODES = bar().limitState("yield", "R - S")
            .limitState("load", "15 - S")
            .limitState("reserve", "yield + 15")
            .limitState("ultimate", "load + 15")
            .build();

    private static final List<EstimateRequest> REQUESTS = List.of(
            request(AUTO, "yield"),
            request(AUTO, "load"),
            request(Analysis.of("bound").withOption("below", 1e-4), "reserve", "ultimate"));

    private static EstimateRequest request(Analysis changes, String... names) {
        return EstimateRequest.of(List.of(names), changes, ORIGIN);
    }

    private static List<String> codes(Estimate estimate) {
        return estimate.warnings().stream().map(Warning::code).toList();
    }

    @ParameterizedTest
    @CsvSource({"1, true", "32, true", "1, false"})
    void theyAreRightAndDoNotDependOnTheThreads(int batch, boolean blackBox) {
        List<List<Object>> results = new ArrayList<>();
        for (int threads : new int[] {1, 3}) {
            try (Study study = open(
                    MODES,
                    Analysis.defaults().withBlackBox(blackBox).withBatch(batch).withThreads(threads))) {
                List<Estimate> estimates = study.estimate(study.start(), REQUESTS);
                assertThat(estimates).allMatch(estimate -> estimate.status() == Status.VERIFIED);
                assertThat(estimates.get(0).beta()).isCloseTo(3, within(0.04));
                assertThat(estimates.get(1).beta()).isCloseTo(2.5, within(0.04));
                assertThat(estimates.get(2).interval().orElseThrow().upper()).isLessThanOrEqualTo(1e-4);
                results.add(List.of(
                        estimates.stream().map(Estimate::pf).toList(),
                        study.calls(),
                        study.rounds(),
                        study.services()));
            }
        }
        assertThat(results.get(1)).isEqualTo(results.get(0));
    }

    @Test
    void theyShareCallsAndRounds() {
        long calls = 0;
        for (EstimateRequest request : REQUESTS) {
            try (Study study = open(MODES, BLACK_BOX)) {
                study.estimate(study.start(), List.of(request));
                calls += study.calls();
            }
        }
        try (Study study = open(MODES, BLACK_BOX)) {
            study.estimate(study.start(), REQUESTS);
            assertThat(study.calls()).isLessThan(calls);
        }
        try (Study study = open(MODES, BLACK_BOX.withBatch(16))) {
            study.estimate(study.start(), REQUESTS);
            assertThat(study.rounds() * 16).isBetween(study.calls(), 2 * study.calls());
        }
    }

    @Test
    void codeThatIsNotThreadSafeIsCalledOnTheStudysThreadAndOnceForEachPoint() {
        Set<Thread> threads = new HashSet<>();
        List<List<Double>> points = new ArrayList<>();
        Problem problem = bar().limitState(JavaLimitState.of(x -> {
                            threads.add(Thread.currentThread());
                            points.add(List.of(x.get("R"), x.get("S")));
                            return x.get("R") - x.get("S");
                        })
                        .notThreadSafe())
                .build();
        try (Study study = open(problem, Analysis.defaults().withBatch(8))) {
            study.estimate(study.start(), List.of(request(AUTO, ONLY), request(Analysis.of("form"), ONLY)));
            assertThat(threads).containsExactly(Thread.currentThread());
            assertThat(points).doesNotHaveDuplicates().hasSize((int) study.calls());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 16})
    void anExhaustedBudgetLeavesThemInconclusive(int batch) {
        try (Study study = open(MODES, BLACK_BOX.withBatch(batch).withMaxCalls(40))) {
            assertThat(study.estimate(study.start(), REQUESTS.subList(0, 2))).allSatisfy(estimate -> {
                assertThat(estimate.status()).isNotEqualTo(Status.VERIFIED);
                assertThat(codes(estimate)).contains("budget-exhausted");
            });
            assertThat(study.calls()).isBetween(1L, 40L);
        }
    }

    @Test
    void cancellingLeavesThemInconclusive() {
        AtomicInteger calls = new AtomicInteger();
        Problem problem = bar().limitState(x -> x.get("R") - x.get("S") + 0 * calls.incrementAndGet())
                .build();
        Monitor monitor = new Monitor() {
            @Override
            public boolean cancelled() {
                return calls.get() > 5;
            }
        };
        try (Study study = RunningProduct.PLATFORM.service(Studies.class).open(problem, Analysis.defaults(), monitor)) {
            assertThat(study.estimate(study.start(), List.of(request(AUTO, ONLY), request(AUTO.withSeed(5), ONLY))))
                    .allMatch(estimate -> estimate.status() == Status.INCONCLUSIVE
                            && codes(estimate).contains("cancelled"));
        }
    }

    /** The root has no value where S is above 13, which has a probability of 0.0228. */
    @Test
    void theRuleForFailedCallsAppliesToEachAlone() {
        Problem problem = bar().limitState("yield", "R - S")
                .limitState("root", "1 + sqrt(13 - S)")
                .build();
        Analysis sampled = Analysis.of("monte-carlo").withSamples(20_000);
        List<EstimateRequest> requests = List.of(request(Analysis.of("form"), "yield"), request(sampled, "root"));
        try (Study study = open(problem, BLACK_BOX.withBatch(64).with("on_error", "fail"))) {
            List<Estimate> estimates = study.estimate(study.start(), requests);
            assertThat(estimates.get(0).beta()).isCloseTo(3, within(1e-3));
            assertThat(estimates.get(1).pf()).isCloseTo(0.0228, withinPercentage(15));
        }
        try (Study study = open(problem, BLACK_BOX.withBatch(64).withBoundedErrors(true))) {
            assertThat(codes(study.estimate(study.start(), requests).get(1))).contains("failed-calls");
        }
        try (Study study = open(problem, BLACK_BOX.withBatch(64))) {
            assertThatThrownBy(() -> study.estimate(study.start(), requests)).isInstanceOf(ModelFailedException.class);
        }
    }

    /** Each limit state fails on both sides, and the far side is found only from a start there. */
    @Test
    void aRequestKeepsItsStartAndItsReduction() {
        Problem problem = bar().limitState("band", "min(13 - S, S + 7)")
                .limitState("other", "min(R - 11, 32 - R) + 0*band")
                .build();
        try (Study study = open(problem, BLACK_BOX)) {
            List<Estimate> estimates = study.estimate(
                    study.start(),
                    List.of(
                            EstimateRequest.ofSystem(Analysis.of("form"), of(3, -2)),
                            request(Analysis.of("form").with("reduce", "subspace"), "band")));
            assertThat(estimates.get(0).pf()).isCloseTo(1.350e-3 + 3.17e-5, withinPercentage(0.5));
            assertThat(study.services()).anyMatch(service -> service.name().equals("subspace"));
        }
    }
}
