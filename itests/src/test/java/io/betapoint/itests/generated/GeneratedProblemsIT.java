package io.betapoint.itests.generated;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On problems with several failure modes, the default method's {@code verified} and its interval must be true. */
class GeneratedProblemsIT {
    private static final int FIRST = 2001;

    /** Each problem takes seconds, and so few show only gross faults. The benchmark measures the rates closely. */
    private static final int COUNT = 10;

    private static final int MAX_CALLS = 50_000;

    /** A normal estimate with the default coefficient of variation is over 15% off this often: 2e-9. */
    private static final double FALSE_VERIFIED_RATE =
            2 * Marginal.phi(-Trial.MAX_VERIFIED_ERROR / Analysis.defaults().cov());

    private static final double INTERVAL_MISS_RATE = 0.05;

    /** A method that has exactly those rates breaks a bound with at most this probability. */
    private static final double SIGNIFICANCE = 0.01;

    @ParameterizedTest(name = "black box: {0}")
    @ValueSource(booleans = {true, false})
    void verifiedResultsAreRightAndTheirIntervalsHold(boolean blackBox) throws IOException {
        Analysis analysis = Analysis.defaults().withBlackBox(blackBox).withMaxCalls(MAX_CALLS);
        List<Trial> trials = new ArrayList<>();
        for (int number = FIRST; number < FIRST + COUNT; number++) {
            trials.add(Trial.run(GeneratedProblem.of(number), analysis));
        }
        int verified = (int) trials.stream().filter(Trial::verified).count();
        SoftAssertions softly = new SoftAssertions();
        assertAtMost(softly, "threw", 0, trials.stream().filter(Trial::threw).toList());
        // A method may decline a problem, but the two rates say little if it declines most.
        assertAtMost(
                softly,
                "not verified",
                COUNT / 2,
                trials.stream().filter(trial -> !trial.verified()).toList());
        assertAtMost(
                softly,
                "falsely verified",
                bound(verified, FALSE_VERIFIED_RATE),
                trials.stream().filter(Trial::falselyVerified).toList());
        assertAtMost(
                softly,
                "verified with an interval that misses",
                bound(verified, INTERVAL_MISS_RATE),
                trials.stream()
                        .filter(trial -> trial.verified() && !trial.intervalHolds())
                        .toList());
        softly.assertAll();
    }

    /** Otherwise a parameter or an operator that the product reads differently would be blamed on the method. */
    @Test
    void theProductReadsTheProblemsAsTheGeneratorMeansThem() throws IOException {
        int samples = 100_000;
        for (int number = FIRST; number < FIRST + COUNT; number++) {
            GeneratedProblem problem = GeneratedProblem.withPf(number, 0.1);
            Trial trial = Trial.run(problem, Analysis.of("monte-carlo").withSamples(samples));
            double standardError = Math.sqrt(problem.pf() * (1 - problem.pf()) / samples);
            assertThat(trial.result().map(RunningProduct::pf).orElse(Double.NaN))
                    .as("%s", trial)
                    .isCloseTo(problem.pf(), within(4 * standardError));
        }
    }

    private static int bound(int trials, double rate) {
        return new BinomialDistribution(trials, rate).inverseCumulativeProbability(1 - SIGNIFICANCE);
    }

    private static void assertAtMost(SoftAssertions softly, String what, int bound, List<Trial> trials) {
        softly.assertThat(trials.size())
                .as("%s:%n%s%n", what, trials.stream().map(Trial::toString).collect(joining("\n")))
                .isLessThanOrEqualTo(bound);
    }
}
