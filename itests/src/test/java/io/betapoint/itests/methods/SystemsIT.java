package io.betapoint.itests.methods;

import static io.betapoint.itests.support.RunningProduct.codes;
import static io.betapoint.itests.support.RunningProduct.command;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static io.betapoint.itests.support.RunningProduct.standard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.numerics.StandardNormal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems of modes, and limit states with several design points. */
class SystemsIT {
    private static final String CONCAVE = "3 - u2 - 0.25*u1^2";

    /** Fails if a and b both do, or c alone. The modes are independent. */
    private static Problem.Builder bridge() {
        return standard(3)
                .limitState("a", "1 - u1")
                .limitState("b", "10*(2 - u2)")
                .limitState("c", "2.5 - u3")
                .system(List.of(List.of("a", "b"), List.of("c")));
    }

    private static double tail(double beta) {
        return StandardNormal.cdf(-beta);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "form",
                "sospa",
                "monte-carlo",
                "importance-sampling",
                "cross-entropy",
                "subset",
                "line-sampling",
                "directional",
                "auto"
            })
    void cutSetsGiveTheirProbabilityAndShares(String method) {
        Result result = run(bridge().build(), Analysis.of(method).withCov(0.03));
        double pair = tail(1) * tail(2);
        double pf = pair + tail(2.5) - pair * tail(2.5);
        boolean sampled = result.status() == Status.VERIFIED;
        assertThat(result.warnings()).isEmpty();
        assertThat(pf(result)).isCloseTo(pf, withinPercentage(sampled ? 10 : 0.1));
        assertThat(result.modes()).extracting(Result.Mode::name).containsExactly("a", "b", "c");
        assertThat(result.modes().get(2).share()).isCloseTo(tail(2.5) / pf, within(sampled ? 0.06 : 0.005));
        assertThat(result.modes().stream().mapToDouble(Result.Mode::share).sum())
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void oneCallServesAllModes() {
        Problem series =
                standard(2).limitState("a", "3 - u1").limitState("b", "3 - u2").build();
        long alone = run(standard(2, "3 - u1"), Analysis.of("form").withBlackBox(true))
                .calls();
        Result both = run(series, Analysis.of("form").withBlackBox(true));
        // The value and the gradient at the origin are shared.
        assertThat(both.calls()).isEqualTo(2 * alone - 3);
        assertThat(both.modes())
                .allSatisfy(mode -> assertThat(mode.beta().orElseThrow()).isCloseTo(3, within(1e-6)));
        assertThat(run(series, Analysis.of("monte-carlo").withSamples(5000)).calls())
                .isEqualTo(5000);
    }

    @Test
    void aParallelSystemIsLinearizedAtItsCorner() {
        Result result = run(
                standard(2)
                        .limitState("a", "u1^2 - 8*u2 + 16")
                        .limitState("b", "32 - 16*u1 + u2")
                        .system("parallel")
                        .build(),
                "form");
        // Both limit states are zero where u1^2 - 128 u1 + 272 = 0.
        double u1 = 64 - Math.sqrt(64 * 64 - 272);
        assertThat(result.designPoints().get(0).beta()).isCloseTo(Math.hypot(u1, 16 * u1 - 32), within(2e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hdmr", "dr-sospa"})
    void aRouteThatCannotSeeTheModesSaysSo(String method) {
        Problem series = standard(2)
                .limitState("a", "3 - u1")
                .limitState("b", "5.5 - u2")
                .build();
        assertThat(codes(run(series, method))).contains("modes-ignored");
    }

    @Test
    void aModeWithoutADesignPointIsNamed() {
        Result result = run(
                standard(2)
                        .limitState("a", "3 - u1")
                        .limitState("never", "2 + sin(u2)")
                        .build(),
                "form");
        assertThat(result.warnings()).anyMatch(warning -> warning.message().startsWith("never: "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "limit_states: {a: x, b: x}|system: serial; series, parallel",
                "limit_states: {a: x, b: x}|system: [[a, c]]; 'c' is not one of",
                "limit_states: {a: x, b: x}|system: [[a]]; 'b' is in no cut set",
                "limit_states: {a: x, b: x}|system: [a, b]; each cut set must be a list",
                "limit_state: x|system: series; needs limit_states",
                "limit_state: x|limit_states: {x: 1}; defined twice"
            },
            quoteCharacter = '"')
    void aWrongSystemIsRefusedAtItsLine(String lines, String cause, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("p.yaml"),
                "variables: {x: {distribution: normal, mean: 3, std: 1}}\n" + lines.replace('|', '\n'));
        RunningProduct.Outcome outcome = command("run", file);
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains("p.yaml:3", cause);
    }

    @Test
    void multistartFindsMirroredPointsAndEachMethodCombinesThem() {
        Analysis form = Analysis.of("form").withSolver("multistart");
        Result result = run(standard(2, CONCAVE), form);
        assertThat(result.designPoints())
                .hasSize(2)
                .allSatisfy(point -> assertThat(point.beta()).isCloseTo(Math.sqrt(8), within(2e-3)));
        // The two normals are at right angles.
        assertThat(pf(result)).isCloseTo(1 - Math.pow(StandardNormal.cdf(Math.sqrt(8)), 2), withinPercentage(1));
        // The quadratic at either design point is already all of g, so its probability must not count twice.
        assertThat(pf(run(standard(2, CONCAVE), form.with("method", "sospa"))))
                .isCloseTo(pf(run(standard(2, CONCAVE), "sospa")), withinPercentage(0.1));
        Result sorm = run(standard(2, "min(3 - u2 + 0.1*u1^2, 3 + u2 + 0.1*u1^2)"), form.with("method", "sorm"));
        assertThat(pf(sorm)).isCloseTo(2 * pf(run(standard(2, "3 - u2 + 0.1*u1^2"), "sorm")), withinPercentage(0.5));
    }

    @Test
    void whereTheMedianFailsThePointsBoundTheSafeRegion() {
        Result result =
                run(standard(1, "abs(u1 - 0.5) - 2"), Analysis.of("form").withSolver("multistart"));
        assertThat(pf(result)).isCloseTo(StandardNormal.between(-1.5, 2.5), withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 24})
    void multistartFindsEveryMemberOfAMaximum(int members) {
        String largest =
                IntStream.rangeClosed(1, members).mapToObj(i -> "u" + i).collect(Collectors.joining(", "));
        Result result = run(
                standard(members, "3.5 - max(" + largest + ")"),
                Analysis.of("form").withSolver("multistart").withBlackBox(true));
        assertThat(result.designPoints()).hasSize(members);
        assertThat(pf(result)).isCloseTo(1 - Math.pow(StandardNormal.cdf(3.5), members), withinPercentage(0.5));
    }
}
