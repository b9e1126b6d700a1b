package io.betapoint.itests.papers;

import static io.betapoint.itests.support.RunningProduct.example;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Result;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ten-bar truss. The probabilities were recomputed in NumPy; the calls are the paper's. */
class WeiRahmanTrussIT {
    @ParameterizedTest
    @CsvSource({
        "breitung, 0.12867",
        "hohenbichler, 0.15242",
        "tvedt, 0.14501",
        "cai-elishakoff, 0.13960",
        "asymptotic, 0.13878"
    })
    void sormGivesEachFormula(String formula, double expected) {
        Result result = run(example("ten-bar-truss"), Analysis.of("sorm").withOption("formula", formula));
        assertThat(pf(result)).isCloseTo(expected, withinPercentage(0.02));
        assertThat(result.warnings()).isEmpty();
    }

    /** The tolerance is three standard errors of sampling the surrogate. */
    @ParameterizedTest
    @CsvSource({"mean, 0.1361, 51", "mpp, 0.1444, 177"})
    void udrNeedsNoMoreCallsThanThePaper(String point, double expected, long calls) {
        Result result = run(
                example("ten-bar-truss"),
                Analysis.of("udr").withOption("point", point).withBlackBox(true));
        assertThat(pf(result)).isCloseTo(expected, withinPercentage(0.6));
        assertThat(result.calls()).isLessThanOrEqualTo(calls);
        assertThat(result.warnings()).isEmpty();
    }
}
