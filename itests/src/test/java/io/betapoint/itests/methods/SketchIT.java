package io.betapoint.itests.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are closed forms, or integrals over the few sums that g depends on, by SciPy. */
class SketchIT {
    private static final Analysis SKETCH =
            Analysis.of("sospa").withReduction("sketch").withBlackBox(true);
    private static final double WIDE_PF = 6.35125e-3;

    /** In the standard normals u[1], u[2] and v[1] to v[n], with w the sum of all v scaled to variance 1. */
    private static Problem crowd(int n, String limitState) {
        return crowd(n).limitState(limitState).build();
    }

    private static Problem.Builder crowd(int n) {
        return Problem.builder()
                .constant("n", n)
                .variable("u", "normal", Map.of("mean", 0, "std", 1, "size", 2))
                .variable("v", "normal", Map.of("mean", 0, "std", 1, "size", "n"))
                .formula("w", "sum(i=1..n, v[i])/sqrt(n)");
    }

    private static Problem wide(int n, double q) {
        return RunningProduct.example("wide").define("n", n).define("q", q);
    }

    private static void assertSound(Result result, double pf, double percent) {
        assertThat(RunningProduct.codes(result))
                .isSubsetOf(RunningProduct.pf(result) > 0.5 ? List.of("fails-at-medians") : List.of());
        assertThat(RunningProduct.pf(result)).isCloseTo(pf, withinPercentage(percent));
    }

    @ParameterizedTest
    @CsvSource({
        "95, 0, 6.35125e-3, 130",
        "995, 0.002, 1.224339e-2, 200",
        "9995, 0, 6.35125e-3, 200",
        "99995, 0, 6.35125e-3, 250"
    })
    void callsGrowWithTheLogarithmOfTheDimension(int n, double q, double pf, int calls) {
        Result result = RunningProduct.run(wide(n, q), SKETCH);
        assertSound(result, pf, 4);
        assertThat(result.calls()).isLessThanOrEqualTo(calls);
        assertThat(result.reduction().orElseThrow().important()).hasSize(5).allMatch(name -> name.startsWith("strong"));
        assertThat(result.figures().get("rest_mean")).isCloseTo(-q * n, within(0.05));
        // The range is wide, since a variance from twenty pairs has a standard error of about a third.
        assertThat(result.figures().get("rest_variance")).isBetween(0.2, 1.3);
        assertThat(result.designPoints().get(0).u()).hasSize(n + 5).containsEntry("weak[1]", 0.0);
    }

    @Test
    void theCantileverTakesFewerCallsThanItHasVariables() {
        Result result = RunningProduct.run(RunningProduct.example("cantilever"), SKETCH);
        assertSound(result, 1.9212e-6, 10);
        assertThat(result.calls()).isLessThan(215);
    }

    @Test
    void theReportedErrorIsTheScatterOverSeeds() {
        Problem problem = crowd(200, "3 - u[1] - 0.1*w");
        double exact = 1.41737e-3;
        double mean = LongStream.rangeClosed(1, 40)
                .mapToObj(seed -> RunningProduct.run(problem, SKETCH.withSeed(seed)))
                .mapToDouble(result -> Math.pow(
                        (RunningProduct.pf(result) / exact - 1)
                                / result.figures().get("sketch_error"),
                        2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(mean)).isBetween(0.6, 1.8);
    }

    @Test
    void aSmallerErrorTakesMorePairs() {
        Problem problem = crowd(3000, "3 - u[1] - 0.1*w");
        Result fine = RunningProduct.run(problem, SKETCH.withOption("error", 0.005));
        assertThat(fine.figures().get("sketch_error")).isLessThanOrEqualTo(0.005);
        assertThat(fine.figures().get("sketch_pairs")).isGreaterThan(100);
        assertSound(fine, 1.41737e-3, 1.5);
    }

    @Test
    void manySkewsMakeAShiftThatTurnsASafeMedianIntoFailure() {
        Problem problem = Problem.builder()
                .variable("R", "normal", Map.of("mean", 2600, "std", 200))
                .variable("x", "exponential", Map.of("rate", 1, "size", 2000))
                .limitState("R - sum(i=1..2000, x[i])")
                .build();
        Result result = RunningProduct.run(problem, SKETCH);
        assertSound(result, 1.7106e-3, 8);
        assertThat(result.figures().get("rest_mean")).isCloseTo(-2000 * (1 - Math.log(2)), withinPercentage(1));
        assertThat(result.calls()).isLessThan(2000);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "3 - u[1]*(1 + 0.3*w) | 4.9907e-3",
                "4.5 - u[1] - exp(0.3*w) | 6.2128e-4",
                "3 - u[1] + 0.25*v[1]^2 | 8.2082e-4",
                "3.5 - w | 2.32629e-4",
                "0.1*sum(i=1..n, v[i]^2) - 22 - u[1] | 6.4059e-4",
                "-2 - u[1] - 0.1*w | 0.976709",
                "1e-200*(3 - u[1] - 0.1*w) | 1.41737e-3"
            })
    void isRightWhereTheRestIsMoreThanASmallSum(String limitState, double pf) {
        assertSound(RunningProduct.run(crowd(300, limitState), SKETCH), pf, 7);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "min(3 - u[1], 3 - u[2]) - 0.1*w",
                "min(3 - u[1], 3 - w)",
                "3 - abs(u[1]) - 0.1*w",
                "3 - u[1] - 5*max(0, v[7] - 2.3) - 0.1*w",
                "3 - u[1] - 0.25*v[1]^2 - 0.1*w",
                "max(2 - u[1], 1.5 - u[2]) - 0.01*w",
                "3 - u[1] - 0.5*u[2]*sum(i=1..n, (-1)^i*v[i])/sqrt(n) - 0.5*u[2] - 0.4*(u[2] - 1)*w"
            })
    void warnsWhereOneDesignPointAndOneVariableDoNotTellAll(String limitState) {
        for (long seed = 1; seed <= 2; seed++) {
            assertThat(RunningProduct.run(crowd(300, limitState), SKETCH.withSeed(seed))
                            .warnings())
                    .isNotEmpty();
        }
    }

    @Test
    void aDenseGradientIsTakenInFullOrWarnedOf() {
        Problem problem = crowd(2000, "3.5 - w");
        assertThat(RunningProduct.run(problem, SKETCH).notes()).anyMatch(note -> note.contains("full gradient"));
        Result declined =
                RunningProduct.run(problem, SKETCH.withOption("dense", "warn").withOption("pairs", 50));
        assertThat(RunningProduct.codes(declined)).contains("reduction-noisy");
        assertThat(declined.calls()).isLessThan(1000);
        Result poor = RunningProduct.run(problem, SKETCH.withMaxCalls(500));
        assertThat(poor.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(RunningProduct.codes(poor)).contains("budget-exhausted");
        assertThat(poor.pf()).isPresent();
    }

    @Test
    void sixDigitsAreEnough() {
        Problem problem = RunningProduct.standard(400)
                .limitState(x -> {
                    double load = 100;
                    for (int i = 1; i <= 400; i++) {
                        double u = x.get("u" + i);
                        load += i <= 5 ? 3 * u + 0.3 * u * u : 0.08 * Math.sqrt(95.0 / 395) * u;
                    }
                    return 120 - Double.parseDouble(String.format(Locale.ROOT, "%.5e", load));
                })
                .build();
        assertSound(RunningProduct.run(problem, SKETCH), WIDE_PF, 5);
    }

    @Test
    void exactGradientsTakeThePlaceOfTheSketch() {
        Result result = RunningProduct.run(wide(995, 0.002), SKETCH.withBlackBox(false));
        assertSound(result, 1.224339e-2, 1);
        assertThat(result.figures().get("rest_variance")).isCloseTo(0.616, withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sorm", "udr", "hdmr", "monte-carlo"})
    void composesWithOtherMethods(String method) {
        Result result = RunningProduct.run(wide(95, 0), SKETCH.with("method", method));
        assertSound(result, WIDE_PF, 10);
        assertThat(result.status()).isEqualTo(Status.APPROXIMATE);
    }

    @Test
    void fewVariablesAreAllKept() {
        Result result = RunningProduct.run(RunningProduct.standard(3, "3 - u1 - 0.01*u2*u3"), SKETCH);
        assertThat(result.reduction().orElseThrow().important()).hasSize(3);
        assertSound(result, 1.3499e-3, 1);
    }

    @Test
    void aLimitStateThatNeverFailsIsInconclusive() {
        assertThat(RunningProduct.run(crowd(100, "1 + 0*w"), SKETCH).status()).isEqualTo(Status.INCONCLUSIVE);
    }

    @ParameterizedTest
    @CsvSource({"series, 1.4138e-1", "parallel, 6.6681e-3"})
    void eachModeOfASystemHasItsOwnRest(String system, double pf, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("system.yaml"), """
                variables:
                  u: {distribution: normal, mean: 0, std: 1, size: 2}
                  v: {distribution: normal, mean: 0, std: 1, size: 100}
                limit_states:
                  a: 1.5 - u[1] - 0.02*sum(i=1..100, v[i])
                  b: 100*(2.5 - u[2] - 0.03*sum(i=1..100, v[i]) - 0.01*sum(i=1..100, v[i]^2))
                system: %s
                """.formatted(system));
        assertSound(RunningProduct.run(RunningProduct.read(file), SKETCH.with("method", "monte-carlo")), pf, 10);
    }
}
