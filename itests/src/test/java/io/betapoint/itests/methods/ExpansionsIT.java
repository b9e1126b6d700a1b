package io.betapoint.itests.methods;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.example;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** sorm, udr and hdmr, on the papers' formulas and on closed forms. */
class ExpansionsIT {
    @Test
    void sormSeesNoCurvatureInTheQuartic() {
        Result result = run(example("quartic"), "sorm");
        assertThat(pf(result)).isCloseTo(6.208e-3, withinPercentage(0.1));
        assertThat(result.alternatives()).containsOnlyKeys("form", "breitung", "tvedt", "cai-elishakoff", "asymptotic");
        assertThat(result.alternatives().values())
                .allSatisfy(pf -> assertThat(pf).isCloseTo(6.209e-3, withinPercentage(0.1)));
    }

    @Test
    void udrAtTheDesignPointIsExactOnTheQuartic() {
        Result result = run(example("quartic"), Analysis.of("udr").withBlackBox(true));
        assertThat(pf(result)).isCloseTo(2.86128e-3, withinPercentage(0.8));
        assertThat(result.calls()).isLessThanOrEqualTo(31);
    }

    @Test
    void udrAtTheMeanFindsNoFailureInTheQuarticAndSaysSo() {
        Result result = run(example("quartic"), Analysis.of("udr").withOption("point", "mean"));
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(result)).containsExactly("no-failure-region");
        assertThat(result.calls()).isEqualTo(9);
    }

    @ParameterizedTest
    @CsvSource({"mpp, 6", "mean, 6", "mpp, -4", "mean, -4"})
    void udrReachesBothTails(String point, double beta) {
        Result result = run(
                standard(3, beta + " - (u1 + 2*u2 - 2*u3)/3"),
                Analysis.of("udr").withOption("point", point));
        assertThat(beta(result)).isCloseTo(beta, within(2e-3));
    }

    @Test
    void udrWarnsOfAnInteractionThatItsAxesCannotSee() {
        // The interaction more than triples pf. Eight check points could miss a much weaker one.
        for (int seed = 1; seed <= 10; seed++) {
            Analysis udr = Analysis.of("udr").withSeed(seed);
            assertThat(codes(run(standard(3, "3 - u3 - 0.5*u1*u2"), udr))).containsExactly("surrogate-doubtful");
            assertThat(codes(run(standard(3, "3 - u3 - 0.1*u1^2"), udr))).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.7, 1})
    void udrInventsNoFailureWhereItsPolynomialTurnsRound(double rate) {
        assertThat(beta(run(standard(1, "exp(5*%1$s) - exp(%1$s*u1)".formatted(rate)), "udr")))
                .isCloseTo(5, within(2e-3));
    }

    @ParameterizedTest
    @CsvSource({"3, 201", "5, 401"})
    void hdmrIsExactOnAnAdditiveQuadratic(int points, long calls) {
        Result result = run(example("parabolic"), Analysis.of("hdmr").withOption("points", points));
        assertThat(pf(result)).isCloseTo(6.3519e-3, withinPercentage(0.02));
        assertThat(result.calls()).isEqualTo(calls);
        Result reduced = run(
                example("parabolic"),
                Analysis.of("hdmr").withOption("points", points).withReduction("first-step"));
        assertThat(pf(reduced)).isCloseTo(6.3047e-3, withinPercentage(0.02));
    }

    @ParameterizedTest
    @ValueSource(strings = {"breitung", "hohenbichler", "tvedt", "cai-elishakoff", "asymptotic"})
    void sormGivesTheComplementForTheNegatedLimitState(String formula) {
        Analysis sorm = Analysis.of("sorm").withOption("formula", formula);
        String g = "(2 - u1 + 0.05*u2^2 - 0.02*u3^2)";
        assertThat(beta(run(standard(3, "-" + g), sorm))).isCloseTo(-beta(run(standard(3, g), sorm)), within(1e-9));
    }

    @Test
    void sormBuildsNothingOnAFalseDesignPoint() {
        Result result = run(standard(2, "3 - u2 - 0.25*u1^2"), "sorm");
        assertThat(result.pf()).isEmpty();
        assertThat(codes(result)).containsExactly("not-nearest");
    }

    @Test
    void sormWarnsNearItsSingularity() {
        assertThat(codes(run(standard(2, "3 - u2 - 0.145*u1^2"), "sorm"))).containsExactly("formula-inaccurate");
    }
}
