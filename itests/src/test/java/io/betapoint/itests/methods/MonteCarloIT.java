package io.betapoint.itests.methods;

import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.example;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.betapoint.api.Analysis;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.itests.support.RunningProduct;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MonteCarloIT {
    private static final Analysis SAMPLING = Analysis.of("monte-carlo");

    @Test
    void dependsOnTheSeedAndNeverOnTheThreads() {
        Result one = run(example("parabolic"), SAMPLING.withThreads(1));
        Result five = run(example("parabolic"), SAMPLING.withThreads(5));
        assertThat(five.pf()).isEqualTo(one.pf());
        assertThat(five.calls()).isEqualTo(one.calls());
        assertThat(run(example("parabolic"), SAMPLING.withSeed(2)).pf()).isNotEqualTo(one.pf());
        assertThat(one.status()).isEqualTo(Status.VERIFIED);
        assertThat(one.cov().orElseThrow()).isBetween(0.022, 0.025);
        assertThat(pf(one)).isCloseTo(6.35125e-3, withinPercentage(10));
    }

    @Test
    void intervalCoversTheTruthWhenItChoosesWhereToStop() {
        Problem problem = standard(2, "2*sqrt(2) - u1 - u2");
        long covered = IntStream.range(0, 400)
                .mapToObj(seed ->
                        run(problem, SAMPLING.withCov(0.1).withSeed(seed).withThreads(1)))
                .filter(result -> result.interval().orElseThrow().contains(0.022750131948179))
                .count();
        // The bound is 95% of 400 runs, less three binomial standard deviations.
        assertThat(covered).isGreaterThanOrEqualTo(367);
    }

    @Test
    void takesExactlyTheSamplesAskedFor() {
        assertThat(run(standard(3, "u1"), SAMPLING.withSamples(12_345)).calls()).isEqualTo(12_345);
    }

    @Test
    void noFailureGivesAnUpperBound() {
        Result result = run(standard(1, "9 - u1"), SAMPLING.withSamples(1000));
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(result.beta()).isEmpty();
        assertThat(result.interval().orElseThrow().upper()).isCloseTo(1 - Math.pow(0.025, 1e-3), within(1e-12));
        assertThat(codes(run(standard(1, "9 - u1"), SAMPLING.withOption("limit", 5000))))
                .containsExactly("cov-not-met", "no-failure-seen");
    }

    @Test
    void zeroFailsAndCertainFailureEnds() {
        Result result = run(standard(1, "0*u1"), SAMPLING);
        assertThat(pf(result)).isEqualTo(1);
        assertThat(result.interval().orElseThrow().lower()).isGreaterThan(0.97);
    }

    @Test
    void cancellingGivesTheEstimateSoFar() {
        AtomicLong reported = new AtomicLong();
        Monitor monitor = new Monitor() {
            @Override
            public void progress(String stage, long done, long total) {
                reported.set(done);
            }

            @Override
            public boolean cancelled() {
                return reported.get() > 100_000;
            }
        };
        Result result = RunningProduct.RELIABILITY.analyze(
                standard(1, "u1"), SAMPLING.withSamples(1_000_000_000_000L), monitor);
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(result)).containsExactly("cancelled");
        assertThat(pf(result)).isCloseTo(0.5, within(0.01));
    }

    @Test
    void theFirstNanIsTheSameOnAnyNumberOfThreads() {
        Set<String> messages = new HashSet<>();
        for (int threads : new int[] {1, 2, 7}) {
            messages.add(assertThrows(
                            ModelFailedException.class,
                            () -> run(standard(1, "sqrt(u1 + 4)"), SAMPLING.withThreads(threads)))
                    .getMessage());
        }
        assertThat(messages).singleElement().asString().contains("u1 = -4.");
    }

    @Test
    void aModelThatThrowsIsReportedWithItsInputs() {
        Problem problem =
                standard(1).limitState(x -> 1 / (x.get("u1") > 2 ? 0 : 1)).build();
        assertThatThrownBy(() -> run(problem, SAMPLING))
                .isInstanceOf(ModelFailedException.class)
                .hasMessageMatching(".*by zero at u1 = [23]\\..*");
    }
}
