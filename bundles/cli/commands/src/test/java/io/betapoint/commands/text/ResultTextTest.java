package io.betapoint.commands.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Interval;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.commands.SampleResults;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ResultTextTest {
    private static String print(Map<String, ?> replaced) {
        StringWriter text = new StringWriter();
        ResultText.write("Beam", SampleResults.with(replaced), new PrintWriter(text));
        return text.toString();
    }

    @Test
    void sharedRoundsAreShown() {
        assertThat(print(Map.of("rounds", 6250L))).contains("400,000 model calls in 6,250 rounds, for 2 variables");
    }

    @Test
    void aSampledResultHasItsInterval() {
        assertThat(print(Map.of()))
                .contains(
                        "pf = 1.00e-3  (95% interval 9.00e-4 to 1.10e-3, cov 5.00%)",
                        "beta = 3.090", "400,000 model calls, for 2 variables");
    }

    @Test
    void noSampledFailureGivesABoundAndNotZero() {
        assertThat(print(Map.of("pf", OptionalDouble.of(0), "interval", Optional.of(new Interval(0, 3e-6)))))
                .contains("pf < 3.00e-6")
                .doesNotContain("pf = ");
    }

    @Test
    void anInconclusiveResultSaysSoAndWhy() {
        assertThat(print(Map.of(
                        "status",
                        Status.INCONCLUSIVE,
                        "pf",
                        OptionalDouble.empty(),
                        "warnings",
                        List.of(new Warning("budget", "the budget ran out")))))
                .contains("No figure for pf.", "do not rely on this result", "Warning (budget): the budget ran out.");
    }
}
