package io.betapoint.itests.methods;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.itests.support.RunningProduct;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Design points on a strongly curved surface, and those of systems whose medians fail. */
class DifficultSearchesIT {
    /** A two-degree-of-freedom oscillator under white noise, whose failures lie along a narrow ridge of resonance. */
    @Test
    void formConvergesOnADampedOscillator() {
        Problem.Builder oscillator = Problem.builder();
        String[] names = {"mp", "ms", "kp", "ks", "zp", "zs", "Fs", "S0"};
        double[] means = {1.5, 0.01, 1, 0.01, 0.05, 0.02, 27.5, 100};
        double[] covs = {0.1, 0.1, 0.2, 0.2, 0.4, 0.5, 0.1, 0.1};
        for (int i = 0; i < names.length; i++) {
            oscillator.variable(names[i], "lognormal", Map.of("mean", means[i], "std", means[i] * covs[i]));
        }
        oscillator.limitState(x -> {
            double primary = Math.sqrt(x.get("kp") / x.get("mp"));
            double secondary = Math.sqrt(x.get("ks") / x.get("ms"));
            double frequency = (primary + secondary) / 2;
            double damping = (x.get("zp") + x.get("zs")) / 2;
            double tuning = (primary - secondary) / frequency;
            double resonance = x.get("zp") * x.get("zs") * (4 * damping * damping + tuning * tuning)
                    + x.get("ms") / x.get("mp") * damping * damping;
            double dissipation = x.get("zp") * Math.pow(primary, 3) + x.get("zs") * Math.pow(secondary, 3);
            double variance = Math.PI
                    * x.get("S0")
                    * dissipation
                    * primary
                    / (16 * Math.pow(secondary, 3) * Math.pow(frequency, 4) * resonance);
            return x.get("Fs") - 3 * x.get("ks") * Math.sqrt(variance);
        });
        Result result = run(oscillator.build(), "form");
        assertThat(beta(result)).isCloseTo(4.47124, within(1e-3));
        assertThat(result.calls()).isLessThan(300);
    }

    /** The safe probabilities are a product of normal tails, and for the curved mode a quadrature over u1. */
    @ParameterizedTest
    @CsvSource({
        "form, u1 - 3, u2 - 4, -5.355107, 1e-5",
        "sorm, u1 - 30, exp(u2/10) - exp(4), -50.08187, 1e-3",
        "form, u1 - 3, u2 - 2 - 0.1*u1^2, -4.661817, 0.01"
    })
    void aSeriesSystemWhoseMediansFail(String method, String first, String second, double beta, double tolerance) {
        Result result = run(
                standard(2).limitState("one", first).limitState("two", second).build(), method);
        assertThat(beta(result)).isCloseTo(beta, within(tolerance));
        assertThat(RunningProduct.codes(result)).containsExactly("fails-at-medians");
        assertThat(result.designPoints().get(0).u().values())
                .allSatisfy(u -> assertThat(u).isGreaterThan(2.8));
    }

    /** It is safe with the probability Phi(-9) + Phi(-10). The first mode's tangent at the median would be far off. */
    @Test
    void aParallelSystemWhoseMediansFail() {
        Problem problem = standard(2)
                .limitState("one", "exp(u1) - exp(9)")
                .limitState("two", "u2 - 10")
                .system("parallel")
                .build();
        assertThat(beta(run(problem, "form"))).isCloseTo(-8.999993, within(1e-4));
    }
}
