package io.betapoint.itests.programs;

import static io.betapoint.itests.support.RunningProduct.beta;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Result;
import io.betapoint.itests.support.ChildProcess;
import io.betapoint.itests.support.RequiredPrograms;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Both directions of Dakota's protocol, against Dakota itself. */
class RealDakotaIT {
    /** Computes n R - F_1 - F_2 and a second response, honours the request, and keeps its first parameters file. */
    private static final String DRIVER = """
            #!/bin/sh
            test -e "$SEEN" || cp "$1" "$SEEN"
            awk '
              $1 == "{" {tag = $2; value = $4}
              $1 != "{" {tag = $2; value = $1}
              {v[tag] = value}
              tag ~ /^DVV/ {by[++count] = substr(tag, index(tag, ":") + 1)}
              END {
                first = v["ASV_1:g[1]"]; second = v["ASV_2:2nd"]
                slope["R"] = v["n"]; slope["F_1"] = slope["F_2"] = -1
                if (first % 2) printf "%.15e g[1]\\n", v["n"] * v["R"] - v["F_1"] - v["F_2"]
                if (second % 2) printf "%.15e 2nd\\n", v["R"]
                if (first >= 2) {printf "["; for (k = 1; k <= count; k++) printf " %d", slope[by[k]]; print " ]"}
                if (second >= 2) {printf "["; for (k = 1; k <= count; k++) printf " %d", by[k] == "R"; print " ]"}
              }' "$1" >"$2"
            """;

    @TempDir
    Path folder;

    @BeforeAll
    static void installed() {
        RequiredPrograms.require("Dakota", "dakota");
    }

    private void script(String name, String text) throws IOException {
        assertThat(Files.writeString(folder.resolve(name), text).toFile().setExecutable(true))
                .isTrue();
    }

    /** Runs a study, in which the command betapoint is the product, and returns what Dakota printed. */
    private String dakota(String study) throws IOException, InterruptedException {
        script(
                "betapoint",
                ChildProcess.commandLine(folder).stream()
                        .map(word -> "'" + word.replace("'", "'\\''") + "'")
                        .collect(Collectors.joining(" ", "#!/bin/sh\nexec ", " \"$@\"\n")));
        Files.writeString(folder.resolve("study.in"), study);
        RunningProduct.Outcome outcome = ChildProcess.run(
                folder, "", List.of("env", "SEEN=" + folder.resolve("from-dakota"), "dakota", "-i", "study.in"));
        assertThat(outcome.exit()).as(outcome.out() + outcome.err()).isZero();
        return outcome.out();
    }

    /** The numbers that the pattern's group holds, over all its matches. */
    private static double[] numbers(String text, String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .flatMap(found -> Arrays.stream(found.group(1).strip().split("\\s+")))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Wu, Shin, Sues and Cesare's cantilever has a least area of 9.5203 to first order. */
    @Test
    void theManualsStudyFindsTheOptimum() throws Exception {
        Matcher study = Pattern.compile("(?s)```\n(method.*?)```")
                .matcher(Files.readString(RunningProduct.ROOT.resolve("docs/optimization.md")));
        assertThat(study.find()).isTrue();
        Files.copy(RunningProduct.examplePath("wu-cantilever"), folder.resolve("wu-cantilever.yaml"));
        assertThat(numbers(dakota(study.group(1)), "Best objective function +=\\s+(\\S+)"))
                .containsExactly(new double[] {9.5203}, within(0.005));
    }

    /** Beta is (A[1] + 2 A[2] - 5)/5, and the last point makes a standard deviation negative. */
    @ParameterizedTest
    @ValueSource(strings = {"labeled", "aprepro"})
    void dakotaGetsAnswersUnderItsDefaultLabels(String format) throws Exception {
        Files.writeString(folder.resolve("bar.yaml"), """
                design: {A: {size: 2, lower: 0, upper: 50, start: 7}}
                variables:
                  s: 4
                  R: {distribution: normal, mean: 'A[1] + 2*A[2]', std: 3}
                  S: {distribution: normal, mean: 5, std: s}
                limit_state: R - S
                minimize: A[1]*A[2]
                """);
        String printed = dakota("""
                method list_parameter_study list_of_points 10 5 4  3 6 4  3 6 -1
                variables active all continuous_design 2 continuous_state 1 descriptors 's'
                interface fork %s batch analysis_drivers 'betapoint dakota bar.yaml --method form'
                  analysis_components 'not used' failure_capture recover 99 -99
                responses objective_functions 1 nonlinear_inequality_constraints 1 analytic_gradients no_hessians
                """.formatted(format));
        assertThat(numbers(printed, "(\\S+) obj_fn\n")).startsWith(50, 18, 99);
        assertThat(Arrays.copyOf(numbers(printed, "(\\S+) nln_ineq_con_1\n"), 3))
                .containsExactly(new double[] {3, 2, -99}, within(1e-6));
        assertThat(Arrays.copyOf(numbers(printed, "\\[(.*)] nln_ineq_con_1 gradient"), 3))
                .containsExactly(new double[] {0.2, 0.4, -0.48}, within(1e-4));
    }

    /** The margin has a mean of 2 * 200 - 150 - 160 = 90, and a standard deviation of 30. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void oneDriverServesDakotaAndBetapointAlike(boolean aprepro) throws Exception {
        script("driver", DRIVER);
        String printed = dakota("""
                method local_reliability mpp_search no_approx
                  response_levels 0 num_response_levels 1 0 compute reliabilities
                variables
                  continuous_design 1 initial_point 1.5 descriptors 'w'
                  normal_uncertain 3 means 200 150 160 std_deviations 10 10 20
                    initial_point 200 150 160 descriptors 'R' 'F_1' 'F_2'
                  discrete_state_range 1 initial_state 2 lower_bounds 1 upper_bounds 9 descriptors 'n'
                interface fork labeled %s analysis_drivers './driver' analysis_components 'coarse mesh'
                responses response_functions 2 descriptors 'g[1]' '2nd' analytic_gradients no_hessians
                """.formatted(aprepro ? "aprepro" : ""));
        Path problem =
                Files.writeString(folder.resolve("p.yaml"), """
                variables:
                  w: 1.5
                  n: 2
                  R: {distribution: normal, mean: 200, std: 10}
                  F: {distribution: normal, size: 2, mean: 140 + 10*i, std: 10*i}
                model:
                  provider: dakota
                  run: [./driver]
                  env: {SEEN: '%s'}
                  variables: [w, R, F, n]
                  array_labels: underscore
                  integers: [n]
                  responses: {'g[1]': margin, 2nd: strength}
                  analysis_components: [coarse mesh]
                  gradients: true
                  labeled: true
                  aprepro: %s
                limit_state: margin
                """.formatted(folder.resolve("from-betapoint"), aprepro));
        Result result = RunningProduct.run(RunningProduct.read(problem), "form");

        assertThat(beta(result)).isCloseTo(3, within(1e-6));
        assertThat(result.gradientCalls()).isPositive();
        assertThat(numbers(printed, "Reliability Index.*\n.*\n +\\S+ +\\S+ +(\\S+)"))
                .containsExactly(new double[] {beta(result)}, within(1e-6));
        assertThat(comparable("from-betapoint")).hasSize(17).isEqualTo(comparable("from-dakota"));
    }

    /** Both start at the means. Betapoint writes one more digit, and each asks for gradients when it sees fit. */
    private List<String> comparable(String parameters) throws IOException {
        return Files.readAllLines(folder.resolve(parameters)).stream()
                .map(line -> line.replaceAll("0+e", "e").replaceAll(" +", " "))
                .map(line -> line.contains("ASV_") ? line.replaceFirst(" [0-3] ", " request ") : line)
                .toList();
    }
}
