package io.betapoint.itests.input;

import static io.betapoint.itests.support.RunningProduct.command;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an engineer types by mistake gets a warning or an error that names the cause, and ordinary input gets none. */
class SlipsIT {
    private static final String VARIABLES = """
            variables:
              R: {distribution: normal, mean: 300, std: 30, unit: kN}
              S: {distribution: normal, mean: 150, std: 40, unit: kN}
            """;

    @TempDir
    Path folder;

    /** Adds to R and S the variables given, in which a pilcrow ends a line. */
    private Path problem(@Nullable String variables, String rest) throws IOException {
        String text = VARIABLES + (variables == null ? "" : "  " + variables.replace("¶", "\n  ") + "\n")
                + "limit_state: " + rest.replace("¶", "\n");
        return Files.writeString(folder.resolve("p.yaml"), text);
    }

    private Path table(String text) throws IOException {
        Files.writeString(folder.resolve("t.csv"), text.replace("¶", "\n"));
        return Files.writeString(folder.resolve("p.yaml"), "variable_tables: [t.csv]\nlimit_state: R - 1");
    }

    private static List<Warning> warnings(Path file) {
        return RunningProduct.RELIABILITY.check(RunningProduct.read(file)).warnings();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            k: 140-160      | R - S + k       | read-as-arithmetic | a range
            k: 30 +- 3      | R - S + k       | read-as-arithmetic | no tolerance
            k: 2024-03-01   | R - S + k       | read-as-arithmetic | a date
            k: 1-1/2        | R - S + k       | read-as-arithmetic | 1 + 1/2
            k: 1.2*10-5     | R - S + k       | read-as-arithmetic | 1.2e-5
            k: {distribution: normal, mean: 1, cov: 2}  | k*R - S | large-cov | 2%
            v: 10¶k: {distribution: gamma, mean: 1e9, cov: v} | R - S + k | large-cov | percentage
            k: {distribution: normal, data: [30,5,29,2,31,7]} | R - S + k | decimal-comma | 30.5
            k: {distribution: lognormal, mu_log: 300, sigma_log: 1} | R - S + k | implausible-value | logarithm
            k: {value: 1, unit: deg}¶c: 2*k/3 | R - S*cos(c) | degrees | k is in degrees
            k: 32           | R*tan(k) - S    | degrees            | tan(radians(k))
            k: {value: 9, unit: MN} | R - S - k | mixed-units      | S in kN and k in MN
            Q: {distribution: gumbel, mean: 9, std: 1} | R - S¶formulas: {load: S + Q} | unused-variable | variable Q
            Q:¶  distribution: gumbel¶  mean: 9¶  std: 1¶maximum_of: 50 | R - S - Q | misplaced-key | belongs to Q
            k: {dist: normal, characteristic: 9, fractile: 0.05%, std: 1} | R - S + k | implausible-value | percent
            k: {dist: normal, mean: 9, cov: 10%, truncate: [-3, 3]} | R - S + k | implausible-value | bounds of k
            | S - R           | fails-at-medians | resistance minus load
            | if(R < S, 1, 0) | fails-at-medians | not as 1 or 0
            | FS¶formulas: {FS: R/(S + 1)} | no-margin | R/S - 1
            | R - S¶target_beta: 1e-4 | implausible-value | probability
            """)
    void warns(@Nullable String variables, String rest, String code, String words) throws IOException {
        assertThat(warnings(problem(variables, rest))).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo(code);
            assertThat(warning.message()).contains(words);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a: 1/12¶b: 1-0.05¶c: 300 - 25¶d: 2.1*10^5¶f: 1e-3 | R - S
            k: {distribution: gumbel, characteristic: 9, fractile: 1-1/4, cov: 200%} | R - S + k
            k: {distribution: normal, data: [301,298,310,289]} | R - S + k
            k: [10,20,30,40]¶m: [1,2,4,8,16,32] | R - S
            k: {value: 32, unit: deg}¶c: pi/180 | R*tan(k*c) - S*cos(radians(k))*sin(k/57.3)
            w: 20                   | R - S*sin(w*1.5)
            k: {value: 9, unit: N}  | R - S - k/1000
            Q: {distribution: normal, mean: S, std: 1} | R - Q
            | R - 200¶correlation: [[R, S, 0.3]]
            | log(R/S)
            F: {dist: n, mean: 9, std: 1, process: {correlation: gaussian, length: 1/12}} | R - S - F¶time: {to: 50}
            | R - 200¶observations: {proof: R > S}
            k: {distribution: normal, mean: 9, std: 1, truncate: [20, null]} | R - S + k
            | (R - S)/S
            u: {distribution: normal, size: 100, mean: 0, std: 1} | sum(i=1..100, u[i]^2) - 50 + 0*R*S
            \u00b5: 1 | \u03bc*R - S
            """)
    void ordinaryInputGetsNoWarning(@Nullable String variables, String rest) throws IOException {
        assertThat(warnings(problem(variables, rest))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            k: N(300, 30)   | R - S | {distribution: normal, mean: 300, std: 30}
            k: 2*S          | R - k | uses the random variable S
            k: {distribution: normal, mean: m, std: 1} | R - k¶formulas: {m: 2*S} | which stands under formulas
            k: {distribution: normal, mean: 9, std: 10%} | R - k | goes under cov
            k: {distribution: normal, mean: 9, cov: 0.1-0.2} | R - k | looks like a range
            k: {distribution: normal, mean: 9, std: 0} | R - k | is a constant
            k: {distribution: normal, mean: 9, var: 4} | R - k | its square root as std
            k: {distribution: normal, mean:9, std:4} | R - k | a colon and then a space
            k:¶  distribution: normal¶  mean:9¶  std: 4 | R - k | as in 'mean: 9'
            k:¶distribution: normal¶mean: 9 | R - k | indent the lines that belong to k
            k:¶  distribution: normal¶  mean: 9¶std: 4 | R - k | if it belongs to k, indent it
            k: {distribution: normal, data: cores.csv} | R - k | {file: cores.csv, column: NAME}
            k: {distribution: gumbel, characteristic: 9, return_period: 50} | R - k | fractile: 1 - 1/50
            | a¶formulas: {a: max(R, S)} | put the formula in quotes
            | R - S¶maximize: R | write minimize, with a minus sign
            """)
    void refuses(@Nullable String variables, String rest, String words) throws IOException {
        RunningProduct.Outcome outcome = command("check", problem(variables, rest));
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.err()).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Name,Dist,Mean,SD (COV)¶R,normal,3,0.1      | 'SD (COV)' leaves open
            Name,Dist,Mean,Var¶R,normal,3,0.1           | R has a variance
            Name,Dist,Mean,SD¶R,normal,3,               | the cell of R under 'SD' is empty
            Name,Dist,Mean,COV (%)¶R,normal,3,0.1       | is read as less than 1%
            Name,Dist,Mean (nominal),SD¶R,normal,3,0.1  | 'Mean (nominal)' is read as the mean
            Name,Dist,Mean [m],SD [-]¶R,normal,3,0.1    | 'SD [-]' has no unit
            """)
    void namesTheSlipInATable(String text, String words) throws IOException {
        RunningProduct.Outcome outcome = command("check", table(text));
        assertThat(outcome.out() + outcome.err()).contains(words);
    }

    @ParameterizedTest
    @CsvSource({"Mean, Std (rel.), 0.3", "Mean, Relative SD, 0.3", "Mean, Std/Mean, 0.3", "Mean (rel.), Std (rel.), 0.1"
    })
    void aSpreadRelativeToTheMeanIsACov(String mean, String spread, double std) throws IOException {
        Problem problem = RunningProduct.read(table("Name,Dist," + mean + "," + spread + "¶R,normal,3,0.1"));
        assertThat(RunningProduct.RELIABILITY.check(problem).marginals().get(0).std())
                .isCloseTo(std, within(1e-12));
    }

    /** beta is -150/50, so pf is Phi(3) = 0.99865. */
    @Test
    void aReversedMarginIsPrintedAsALargeProbability() throws IOException {
        assertThat(command("run", problem(null, "S - R"), "--method", "form").out())
                .contains("pf = 0.9987\n", "Warning (fails-at-medians)");
    }

    @Test
    void aDoubtReachesEveryResultOnceAndLeavesItsStatus() throws IOException {
        Path file = problem(
                "k: 1-2¶v: {distribution: normal, mean: 1e-3, cov: 2}",
                "a*R - S + k*v¶design: {a: {lower: 0.5, upper: 2, start: 0.8}}¶minimize: a¶target_beta: 2");
        Result result = RunningProduct.run(RunningProduct.read(file), Analysis.defaults());
        assertThat(result.status()).isEqualTo(Status.VERIFIED);
        assertThat(RunningProduct.codes(result)).containsExactlyInAnyOrder("read-as-arithmetic", "large-cov");
        for (String line : List.of(
                "check",
                "optimize",
                "optimize --method form",
                "inverse --beta 2",
                "run --method form --sweep a=1:2:3")) {
            List<Object> words = new ArrayList<>(List.of(line.split(" ")));
            words.add(1, file);
            RunningProduct.Outcome outcome = command(words.toArray());
            assertThat(outcome.exit()).as(line).isZero();
            assertThat(outcome.out())
                    .as(line)
                    .containsOnlyOnce("(read-as-arithmetic)")
                    .containsOnlyOnce("(large-cov)");
        }
    }

    @Test
    void aVariableOfAnotherLimitStateIsNotUnused() throws IOException {
        Path file = Files.writeString(folder.resolve("p.yaml"), VARIABLES + "limit_states: {a: R - 200, b: 300 - S}");
        assertThat(command("check", file, "--only", "a").out())
                .contains("valid")
                .doesNotContain("Warning");
    }

    @Test
    void aTitleAndAUnitStayOnTheirLines() throws IOException {
        String injected = "\"x\\e[31m\\n  pf = 1e-9\"";
        Path file = problem(
                "Q: {distribution: normal, mean: 9, std: 1, unit: " + injected + "}", "R - S - Q¶name: " + injected);
        String text = command("run", file, "--method", "form").out();
        assertThat(text).doesNotContain("\u001b");
        assertThat(text.lines().filter(line -> line.strip().startsWith("pf ="))).hasSize(1);
    }
}
