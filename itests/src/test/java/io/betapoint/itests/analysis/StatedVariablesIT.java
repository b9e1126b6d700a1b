package io.betapoint.itests.analysis;

import static io.betapoint.itests.support.RunningProduct.RELIABILITY;
import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.command;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.read;
import static io.betapoint.itests.support.RunningProduct.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Inspection;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.itests.support.JsonOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Variables that are stated by quantiles, as a maximum or minimum, or as a mixture. */
class StatedVariablesIT {
    private static final Analysis FORM = Analysis.of("form").withOption("tolerance", 1e-8);

    @TempDir
    Path folder;

    private Problem problem(String x, String limitState, String... more) throws IOException {
        String text = "variables:\n  n: 50\n  levels: [2, 2.9, 3.5]\n  x: {distribution: " + x + "}\nlimit_state: "
                + limitState + "\n" + String.join("\n", more);
        return read(Files.writeString(folder.resolve("p.yaml"), text));
    }

    /** The quantiles of a member that is stated by its parameters give that member back, in any unit. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            normal      | mean: -3e9, std: 20                  | ''
            normal      | mean: 0, std: 1e-9                   | ''
            lognormal   | mu_log: 19, sigma_log: 0.07          | ''
            lognormal   | mu_log: -8, sigma_log: 3             | ''
            lognormal   | mu_log: 1, sigma_log: 0.5            | location: -40,
            gumbel      | location: 1013, scale: 558           | ''
            gumbel_min  | location: -2, scale: 0.01            | ''
            weibull     | shape: 0.3, scale: 1e4               | ''
            weibull     | shape: 80, scale: 2e-3               | ''
            frechet     | shape: 0.8, scale: 7                 | ''
            frechet     | shape: 12, scale: 7                  | location: 100,
            gamma       | shape: 0.25, scale: 1e6              | ''
            gamma       | shape: 900, scale: 1e-5              | ''
            uniform     | lower: -1, upper: 40                 | ''
            beta        | alpha: 0.6, beta: 9                  | lower: 10, upper: 30,
            logistic    | location: 5, scale: 2                | ''
            exponential | rate: 0.02, location: 7              | ''
            rayleigh    | scale: 3, location: -1               | ''
            student_t   | location: 5, scale: 2                | dof: 1.5,
            gev         | scale: 2, shape: -0.2                | location: 50,
            pareto      | scale: 400, shape: 0.4               | location: 2,
            triangular  | lower: 1, upper: 9                   | mode: 3,
            """)
    void twoQuantilesGiveTheMember(String family, String free, String known) throws IOException {
        String head = family + ", " + known + " ";
        Inspection.Marginal wanted =
                RELIABILITY.check(problem(head + free, "x")).marginals().get(0);
        String quantiles = "quantiles: {1%: " + wanted.quantiles().lower() + ", 0.99: "
                + wanted.quantiles().upper() + "}";
        Map<String, Double> found = RELIABILITY
                .check(problem(head + quantiles, "x"))
                .marginals()
                .get(0)
                .parameters();
        double width = wanted.quantiles().upper() - wanted.quantiles().lower();
        wanted.parameters().forEach((name, value) -> {
            if (Double.isFinite(value)) {
                assertThat(found.get(name))
                        .as(name)
                        .isCloseTo(value, within(1e-7 * (value == 0 ? width : Math.abs(value))));
            }
        });
    }

    /** Each pf is a closed form. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lognormal, characteristic: 355, fractile: 5%, cov: 7%           | x - 355 | 0.05
            gumbel, characteristic: 2, fractile: 0.98, std: 0.4             | 2 - x   | 0.02
            weibull, characteristic: 24, fractile: 5%, mean: 35             | x - 24  | 0.05
            lognormal, median: 1, sigma_log: 0.5                            | x - exp(-1.5) | 1.349898e-3
            exponential, median: 3                                          | 30 - x  | 9.765625e-4
            gev, median: 10, quantiles: {10%: 8, 99%: 25}                   | 25 - x  | 0.01
            gumbel, characteristic: 1, fractile: 98%, cov: 30%, maximum_of: n | 1 - x | 0.6358303
            gumbel, characteristic: 1, fractile: 98%, cov: 30%, maximum_of: 1/n | 1 - x | 4.039725e-4
            uniform, lower: 0, upper: 1, truncate: [0.5, null], maximum_of: 3 | x - 0.55 | 1e-3
            exponential, rate: 1, minimum_of: 2.5                           | 20 - x  | 1.928750e-22
            table, values: levels, exceedance: [10%, 1%, 0.1%]              | 4.1 - x | 1e-4
            normal, mean: 0, std: 1 | interpolate(x, levels, [1, 0.5, -2.5]) | 1.349898e-3
            'mixture, components: [{distribution: uniform, lower: 0, upper: 1, weight: 99%}, \
            {distribution: exponential, median: 1, minimum_of: 2, weight: 1%}], maximum_of: 2' | 5 - x | 1.953115e-5
            """)
    void hasItsExactTail(String x, String limitState, double pf) throws IOException {
        assertThat(pf(run(problem(x, limitState), FORM))).isCloseTo(pf, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lognormal, characteristic: 355, cov: 7%                         | needs its fractile
            lognormal, characteristic: 355, fractile: 5, cov: 7%            | between 0 and 1
            lognormal, characteristic: 355, fractile: 5%, cov: -1           | cov must be above 0
            lognormal, characteristic: 355, fractile: 5%, mean: 400, std: 9 | stands for one parameter
            lognormal, median: 355                                          | stands for one parameter
            lognormal, quantiles: {5%: -1, 95%: 4}                          | no single lognormal
            normal, mean: 3, median: 3                                      | no single normal
            logistic, mean: 3, median: 3                                    | no single logistic
            normal, characteristic: 5, fractile: 5%, cov: 70%               | no single normal
            weibull, quantiles: {5%: 60, 95%: 25}                           | must rise
            weibull, quantiles: [25, 60]                                    | as in {5%: 25, 95%: 60}
            normal, mean: 0, std: 1, maximum_of: 0                          | maximum_of must be above 0
            normal, mean: 0, std: 1, maximum_of: 2, minimum_of: 2           | give one
            gamma, mean: 5, std: 1, location: 6                             | mean must be above location
            mixture, components: [1, 2]                                     | must list distributions
            mixture, components: [{distribution: normal, mean: 0, std: 1}]  | a distribution and a weight
            mixture, components: [{distribution: normal, mean: 0, std: 0, weight: 1}] | component 1 of x: std must
            """)
    void refuses(String x, String reason) throws IOException {
        Problem problem = problem(x, "x");
        assertThatThrownBy(() -> RELIABILITY.check(problem))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("p.yaml:4", reason)
                .hasMessageContaining(reason);
    }

    @Test
    void theCharacteristicValueIsKeptThroughTheSerialForm() {
        Problem problem = Problem.builder()
                .variable(
                        "Q",
                        "gumbel",
                        Map.of("characteristic", "2*i", "fractile", "98%", "cov", 0.3, "maximum_of", 50, "size", 2))
                .variable("R", "normal", Map.of("mean", 10, "std", 1, "fractile", 0.05))
                .variable("G", "normal", Map.of("mean", 1.05, "std", 0.1, "characteristic", 1))
                .variable("W", "weibull", Map.of("quantiles", Map.of(0.05, 25, "95%", 60)))
                .limitState("R - G")
                .build();
        List<Inspection.Marginal> rows =
                RELIABILITY.check(Problem.fromSpec(problem.toSpec())).marginals();
        assertThat(rows.stream()
                        .mapToDouble(row -> row.characteristic().orElse(-1))
                        .toArray())
                .containsExactly(new double[] {2, 4, 8.355146373, 1, -1}, within(1e-9));
        assertThat(rows.get(0).maximumOf()).hasValue(50);
    }

    /** A family that can be given by its moments keeps its kind and its location as they change. */
    @ParameterizedTest
    @ValueSource(strings = {"lognormal", "gamma", "weibull"})
    void sensitivitiesOfAShiftedFamilyAreThoseOfItsDeclaredMean(String family) throws IOException {
        Result result =
                run(problem(family + ", mean: n, std: 5, location: 20", "x - 36"), FORM.withSensitivities(true));
        Map<String, Double> slopes = new HashMap<>();
        result.sensitivities().forEach(each -> slopes.put(each.name() + " " + each.parameter(), each.beta()));
        assertThat(slopes).containsOnlyKeys("x mean", "x std", "n value");
        assertThat(slopes.get("x mean")).isCloseTo(slopes.get("n value"), withinPercentage(0.01));
    }

    @Test
    void aCharacteristicValueMayBeADesignVariable() throws IOException {
        problem(
                "lognormal, characteristic: k, fractile: 5%, sigma_log: 0.1",
                "x - 100", "design: {k: {lower: 50, upper: 300}}", "minimize: k", "target_beta: 3");
        JsonOutput optimum = JsonOutput.json(
                command("optimize", folder.resolve("p.yaml"), "--json").out());
        assertThat(((Number) optimum.at("design", "k")).doubleValue())
                .isCloseTo(100 * Math.exp(0.1 * (3 - 1.6448536)), withinPercentage(0.3));
    }

    /** Each component gives a normal margin, so pf is 0.9999 Phi(-50 / sqrt(126)) + 0.0001 / 2. */
    @Test
    void aRareAndFarComponentIsFoundByAutoAndFlaggedByForm() {
        Function<Integer, Problem> withAccidentOf = mean -> Problem.builder()
                .variable("R", "normal", Map.of("mean", 100, "std", 10))
                .variable("G", "normal", Map.of("mean", 10, "std", Math.sqrt(5), "size", 5))
                .variable(
                        "A",
                        "mixture",
                        Map.of(
                                "components",
                                List.of(
                                        Map.of("distribution", "normal", "mean", 0, "std", 1, "weight", 0.9999),
                                        Map.of("distribution", "normal", "mean", mean, "std", 5, "weight", 0.0001))))
                .limitState("R - sum(k=1..5, G[k]) - A")
                .build();
        Result checked = run(withAccidentOf.apply(50), Analysis.of("auto").withBlackBox(true));
        assertThat(checked.status()).isEqualTo(Status.VERIFIED);
        assertThat(pf(checked)).isCloseTo(5.4207e-5, withinPercentage(10));
        assertThat(codes(checked)).isEmpty();
        assertThat(codes(run(withAccidentOf.apply(50), FORM))).containsExactly("rare-component");
        assertThat(codes(run(withAccidentOf.apply(2), FORM))).isEmpty();
    }

    /** The middle component always fails, so pf is above 1e-3, while the design point gives 3e-7. */
    @Test
    void aFailingComponentBetweenSafeOnesContradictsTheFigure() throws IOException {
        String component = "{distribution: normal, std: 1, mean: ";
        Problem problem = problem(
                "mixture, components: [" + component + "0, weight: 0.99}, " + component + "20, weight: 0.001}, "
                        + component + "40, weight: 0.009}]}\n  r: {distribution: normal, mean: 5, std: 1",
                "r - 20*exp(-(x - 20)^2/20)");
        Result result = run(problem, FORM);
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(codes(result)).containsExactly("rare-component");
    }
}
