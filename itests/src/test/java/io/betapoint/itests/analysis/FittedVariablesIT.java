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
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Variables that are fitted to data. */
class FittedVariablesIT {
    private static final List<Double> CORES = List.of(34.1, 38.7, 31.9, 36.4, 40.2, 35.3, 33.0, 37.8);
    private static final Analysis FORM = Analysis.of("form").withOption("tolerance", 1e-8);

    @TempDir
    Path folder;

    private static Problem fitted(String family, Object data, String more, String limitState) {
        Map<String, Object> keys = new HashMap<>(Map.of("data", data));
        for (String pair : more.isEmpty() ? new String[0] : more.split(" ", -1)) {
            keys.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
        }
        return Problem.builder()
                .variable("x", family, keys)
                .limitState(limitState)
                .build();
    }

    /**
     * The values are closed forms, or else sums over a grid of both parameters with SciPy's densities, in which no
     * parameter is integrated out by hand.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            normal      | ''    | x - 24   | 2.9520434e-3
            normal      | std=3 | x - 24   | 8.9243876e-5
            lognormal   | ''    | x - 24   | 1.1069264e-3
            gumbel      | ''    | x - 24   | 4.8188572e-4
            gumbel      | ''    | 60 - x   | 1.2347673e-3
            gumbel      | ''    | 2000 - x | 3.1718126e-16
            gumbel_min  | ''    | x - 24   | 1.8979818e-2
            weibull     | ''    | x - 15   | 3.6286798e-4
            frechet     | ''    | 80 - x   | 5.7030951e-4
            gamma       | ''    | x - 20   | 2.1825682e-4
            gamma       | ''    | 70 - x   | 2.3480734e-5
            exponential | ''    | 300 - x  | 3.2841469e-3
            rayleigh    | ''    | 150 - x  | 9.8814467e-5
            """)
    void thePredictiveDistributionIsTheDefault(String family, String known, String limitState, double pf) {
        Result result = run(fitted(family, CORES, known, limitState), FORM);
        assertThat(pf(result)).isCloseTo(pf, withinPercentage(1e-3));
        assertThat(result.notes()).anyMatch(note -> note.startsWith("x is the predictive " + family));
    }

    /** The values come from SciPy's fits. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            normal    | x - 24 | 4.9030018e-6
            lognormal | x - 24 | 4.9934998e-8
            gumbel    | 50 - x | 1.6017586e-3
            weibull   | x - 20 | 1.0132891e-4
            frechet   | 60 - x | 3.0012910e-4
            gamma     | x - 24 | 2.7719766e-7
            logistic  | x - 20 | 6.2290912e-5
            gev       | x - 30 | 1.8269192e-2
            """)
    void maximumLikelihoodTakesTheFitAsCertain(String family, String limitState, double pf) {
        Result result = run(fitted(family, CORES, "fit=maximum-likelihood", limitState), FORM);
        assertThat(pf(result)).isCloseTo(pf, withinPercentage(1e-3));
        assertThat(result.notes()).anyMatch(note -> note.startsWith("x is the maximum-likelihood " + family));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            normal    | 1 2       | ''                     | at least 3 values
            normal    | 5 5 5 5   | ''                     | show no scatter
            lognormal | 3 -1 4    | ''                     | value 2 of the data is -1.0
            weibull   | 3 0 4     | ''                     | value 2 of the data is 0.0
            gamma     | 3 -1 4    | fit=maximum-likelihood | can give data from -1.0 to 4.0
            uniform   | 3 1 4 2   | fit=maximum-likelihood | no smooth maximum
            gev       | 3 1 4     | fit=maximum-likelihood | need more than 3 values
            gev       | 3 1 4 2 9 | ''                     | gev has no predictive distribution
            normal    | 3 1 4     | mean=2                 | no predictive distribution with a given mean
            normal    | 3 1 4     | mean=2 std=1           | parameters that are left out
            normal    | 3 1 4     | median=2               | go with no quantile
            normal    | 3 1 4     | fit=moments            | predictive or maximum-likelihood
            """)
    void refuses(String family, String data, String more, String reason) {
        Problem problem = fitted(family, List.of(data.split(" ")), more, "x");
        assertThatThrownBy(() -> RELIABILITY.check(problem))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void theSensitivityToTheMeanIsThatToAShiftOfTheData() {
        Result result = run(fitted("lognormal", CORES, "", "x - 24"), FORM.withSensitivities(true));
        Result moved = run(fitted("lognormal", CORES.stream().map(x -> x + 1e-3).toList(), "", "x - 24"), FORM);
        assertThat(result.sensitivities().get(0).pf())
                .isCloseTo((pf(moved) - pf(result)) / 1e-3, withinPercentage(0.1));
    }

    @Test
    void anArrayIsWarnedThatItsElementsDoNotShareTheErrorOfTheFit() {
        assertThat(codes(run(fitted("normal", CORES, "size=2", "x[1] + x[2] - 50"), FORM)))
                .contains("shared-fit");
    }

    private Path cores() throws IOException {
        return Files.writeString(
                folder.resolve("the cores.csv"),
                CORES.stream().map(x -> "1," + x).collect(Collectors.joining("\n", "floor,f c [MPa]\n", "")));
    }

    /** SciPy gives the log-likelihoods, which put gamma first, and the distance. */
    @Test
    void fitRanksTheFamiliesAndItsLineRuns() throws IOException {
        JsonOutput fit = JsonOutput.json(command("fit", cores(), "--column", "f c", "--family", "lognormal", "--json")
                .out());
        JsonOutput best = new JsonOutput(((List<?>) fit.at("families")).get(0));
        assertThat(best.at("distribution")).isEqualTo("gamma");
        assertThat(((Number) best.at("log_likelihood")).doubleValue()).isCloseTo(-19.277814626, within(1e-8));
        assertThat(((Number) best.at("anderson_darling")).doubleValue()).isCloseTo(0.1670775, within(1e-6));
        assertThat(fit.at("refused", "uniform").toString()).contains("no smooth maximum");
        Path file = Files.writeString(
                folder.resolve("p.yaml"), "variables:\n  " + fit.at("line") + "\nlimit_state: f_c - 24");
        assertThat(pf(run(read(file), FORM))).isCloseTo(1.1069264e-3, withinPercentage(1e-3));
    }

    @Test
    void fitDrawsEveryValueAndOverwritesNoData() throws IOException {
        Path page = folder.resolve("fit.html");
        String text =
                command("fit", cores(), "--column", "fc", "--report", page).out();
        assertThat(text)
                .contains("8 values", "The data cannot decide between gamma, lognormal", "fc: {distribution: gamma");
        assertThat(text.lines().filter(line -> line.matches(".*\\|.*o.*"))).hasSize(8);
        assertThat(Files.readString(page)).contains("<svg", "gamma, predictive");
        assertThat(command("fit", cores(), "--report", cores()).err()).contains("is the table");
        assertThat(command("fit", cores()).err()).contains("all hold numbers");
        assertThat(command("fit", cores(), "--column", "floor").err()).contains("show no scatter");
    }

    /** The values are means of the exact tail of one variable over 4 million NumPy samples of the others. */
    @ParameterizedTest
    @CsvSource({"dike, 2.540e-04", "cores/column, 1.941e-05"})
    void theExamplesAreVerified(String example, double pf) {
        Result result = run(RunningProduct.example(example), "auto");
        assertThat(result.status()).isEqualTo(Status.VERIFIED);
        assertThat(pf(result)).isCloseTo(pf, withinPercentage(10));
    }

    /** The data are the quantiles at (i - 1/2) / 60, and the parameters those of SciPy's fit. */
    @ParameterizedTest
    @CsvSource({"student_t, dof, 2.1707703", "pareto, shape, -0.2346182"})
    void aShapeIsFittedToo(String family, String shape, double expected) {
        double[] data = IntStream.range(0, 60)
                .mapToDouble(i -> (i + 0.5) / 60)
                .map(p -> family.equals("pareto")
                        ? (1 - Math.pow(1 - p, 0.2)) / 0.2
                        : (2 * p - 1) / Math.sqrt(2 * p * (1 - p)))
                .toArray();
        Inspection fit = RELIABILITY.check(fitted(family, data, "fit=maximum-likelihood", "x"));
        assertThat(fit.marginals().get(0).parameters().get(shape)).isCloseTo(expected, withinPercentage(1e-3));
    }
}
