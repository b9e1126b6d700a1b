package io.betapoint.itests.papers;

import static io.betapoint.itests.support.RunningProduct.example;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Examples 1 and 2 of Yin and Du. The probabilities were recomputed in NumPy; the calls are the paper's. */
class YinDuIT {
    @ParameterizedTest
    @CsvSource({
        "parabolic, form, 3.9966e-3, 404",
        "parabolic, sospa, 6.3519e-3, 5555",
        "parabolic, dr-sospa-m, 6.1504e-3, 146",
        "parabolic, dr-sospa, 6.3047e-3, 146",
        "cantilever, form, 1.7969e-6, 648",
        "cantilever, sospa, 1.9208e-6, 24084",
        "cantilever, dr-sospa-m, 1.8928e-6, 301",
        "cantilever, dr-sospa, 1.9208e-6, 301"
    })
    void reproducesThePaperInNoMoreCalls(String name, String method, double expected, long calls) {
        Result byDifferences = run(example(name), Analysis.of(method).withBlackBox(true));
        Result exact = run(example(name), method);
        for (Result result : List.of(byDifferences, exact)) {
            assertThat(pf(result)).isCloseTo(expected, withinPercentage(0.02));
            assertThat(result.status()).isEqualTo(Status.APPROXIMATE);
            assertThat(result.warnings()).isEmpty();
        }
        assertThat(byDifferences.calls()).isLessThanOrEqualTo(calls);
        assertThat(byDifferences.gradientCalls()).isZero();
        assertThat(exact.calls()).isLessThan(20);
    }

    @Test
    void findsThePapersDesignPointInTheReducedSpace() {
        Result result = run(example("parabolic"), "dr-sospa");
        Result.Reduced reduced = result.reduction().orElseThrow();
        assertThat(reduced.important()).containsExactly("U[1]", "U[2]", "U[3]", "U[4]", "U[5]");
        assertThat(reduced.betaUnimportant()).isCloseTo(0.3419, within(1e-4));
        assertThat(result.designPoints().get(0).u().get("U[3]")).isCloseTo(1.1770, within(1e-3));
        assertThat(result.importance().values().stream()
                        .mapToDouble(share -> share)
                        .sum())
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void keepsNineVariablesOfTheCantilever() {
        Result result = run(example("cantilever"), Analysis.of("dr-sospa"));
        assertThat(result.method()).isEqualTo("dr-sospa");
        assertThat(result.dimension()).isEqualTo(215);
        assertThat(result.reduction().orElseThrow().important())
                .containsExactly("Sy", "w", "h", "F[1]", "F[2]", "F[3]", "F[4]", "F[5]", "F[6]");
    }
}
