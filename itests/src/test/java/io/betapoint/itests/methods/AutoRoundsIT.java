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
import io.betapoint.api.Status;
import io.betapoint.numerics.StandardNormal;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default method under {@code --batch}, on surfaces whose further regions must be traced. */
class AutoRoundsIT {
    private static final Analysis BATCH = Analysis.defaults().withBlackBox(true).withBatch(64);

    /** Each is a union of independent half-spaces at a beta of 3.5, or one such plane with a g that is not linear. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3.5 - (u1 + u2 + u3 + u4)/2                | 1 | 10
            exp(0.7) - exp((u1 - u2)/sqrt(50))         | 1 | 14
            min(3.5 - u1, 1000*(3.5 + u2))             | 2 | 18
            min(3.5 - abs(u1), 0.01*(3.5 - abs(u3)))   | 4 | 24
            """)
    void takesFewRounds(String formula, int planes, int rounds) {
        Result result = run(standard(4, formula), BATCH);
        assertThat(result.status()).isEqualTo(Status.VERIFIED);
        assertThat(pf(result)).isCloseTo(planes * StandardNormal.cdf(-3.5), withinPercentage(8));
        assertThat(result.rounds()).isLessThanOrEqualTo(rounds);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7, 20, 1000})
    void isRightForAnyBatchAndOnAnyNumberOfThreads(int batch) {
        Problem problem = standard(4, "min(3.5 - u1, 1000*(3.5 + u2))");
        Result one = run(problem, BATCH.withBatch(batch).withThreads(1));
        Result two = run(problem, BATCH.withBatch(batch).withThreads(2));
        assertThat(pf(one)).isEqualTo(pf(two)).isCloseTo(2 * StandardNormal.cdf(-3.5), withinPercentage(8));
        assertThat(one.rounds()).isEqualTo(two.rounds()).isLessThan(40 + one.calls() * 3 / (2L * batch));
    }

    /** Each mode is a half-space in two variables of its own, with a g that is not linear. */
    @Test
    void theModesOfASeriesSystemShareRounds() {
        Problem.Builder problem = standard(24);
        for (int k = 1; k <= 12; k++) {
            problem.limitState("g" + k, "%d*(exp(0.7) - exp((u%d - u%d)/sqrt(50)))".formatted(k, 2 * k - 1, 2 * k));
        }
        Result result = run(problem.build(), BATCH.withCov(0.05));
        assertThat(result.status()).isEqualTo(Status.VERIFIED);
        assertThat(pf(result)).isCloseTo(1 - Math.pow(StandardNormal.cdf(3.5), 12), withinPercentage(10));
        assertThat(result.rounds()).isLessThanOrEqualTo(20);
    }

    @Test
    void cutSetsShareRounds() {
        Problem.Builder problem = standard(12);
        for (int k = 1; k <= 12; k++) {
            problem.limitState("g" + k, "2 - u" + k);
        }
        problem.system(IntStream.rangeClosed(1, 6)
                .mapToObj(k -> List.of("g" + k, "g" + (k + 6)))
                .toList());
        Result result = run(problem.build(), BATCH.withCov(0.05));
        assertThat(result.status()).isEqualTo(Status.VERIFIED);
        assertThat(pf(result))
                .isCloseTo(1 - Math.pow(1 - Math.pow(StandardNormal.cdf(-2), 2), 6), withinPercentage(10));
        assertThat(result.rounds()).isLessThanOrEqualTo(15);
    }

    /** The nearest plane is that of a mode which never fails, and the other mode lies far beyond it. */
    @Test
    void aModeFarBeyondTheNearestPlaneIsFollowed() {
        Problem problem = standard(6)
                .limitState("never", "exp(-2*u1)")
                .limitState("far", "6.5 - u2")
                .build();
        Result result = run(problem, BATCH.withCov(0.05));
        assertThat(result.status()).isEqualTo(Status.VERIFIED);
        assertThat(pf(result)).isCloseTo(StandardNormal.cdf(-6.5), withinPercentage(10));
    }

    @Test
    void keepsASmallBudget() {
        for (int budget : new int[] {5, 70, 150, 300}) {
            Result result = run(standard(4, "min(3.5 - u1, 1000*(3.5 + u2))"), BATCH.withMaxCalls(budget));
            assertThat(result.calls()).isLessThanOrEqualTo(budget);
            assertThat(codes(result)).contains("budget-exhausted");
        }
    }
}
