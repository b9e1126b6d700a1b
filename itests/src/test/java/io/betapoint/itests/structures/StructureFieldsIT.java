package io.betapoint.itests.structures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Random fields and relative outputs, on structures whose answer is a closed form. */
class StructureFieldsIT {
    /** Two bars in a row, of unit length, whose middles are 1 apart. */
    private static final String ROD = """
            variables:
              c: 1.3
            model:
              provider: structure
              fields:
                f: {distribution: normal, mean: 10, std: 1, kernel: exponential, length: 2, variance: 100%}
              nodes: {1..3: [i - 1, 0]}
              supports: {1: pinned, 2..3: [y]}
              members: {rod: {bars: [[1, 2], [2, 3]], EA: 1}}
              loads: [{nodes: 2..3, x: f}]
              outputs: {tip: {value: ux, node: 3}}
            limit_state: 30*c - tip
            """;

    private static final String PLATE = """
            variables:
              P: {distribution: normal, mean: 1, std: 0.1}
            model:
              provider: structure
              plate: {size: [4, 2], mesh: [4, 2], thickness: 0.1, E: 1e6, poisson: 0.3}
              supports: {edges: simple}
              loads: [{pressure: P}]
              outputs: {w: {value: uz, at: [2, 1]}}
            limit_state: 1 + w
            """;

    /** The tip moves by f at node 2, and twice f at node 3. */
    private static final double BETA = 9 / Math.sqrt(1 + 4 + 4 * Math.exp(-0.5));

    @TempDir
    Path folder;

    @Test
    void anyMethodSeesTheCoefficients() throws IOException {
        Result result = RunningProduct.run(RunningProduct.read(write(ROD)), "form");
        assertThat(RunningProduct.beta(result)).isCloseTo(BETA, within(1e-6));
        assertThat(result.importance()).containsOnlyKeys("f_xi[1]", "f_xi[2]");
        assertThat(result.notes()).anyMatch(note -> note.contains("2 terms, with 100.00% of its variance"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Plates", "Random fields"})
    void theManualsProblemRuns(String heading) throws IOException {
        String text = Files.readString(RunningProduct.ROOT.resolve("docs/structures.md"))
                .split("## " + heading)[1]
                .split("```(yaml)?")[1];
        Problem problem = RunningProduct.read(write(text));
        double sampled = RunningProduct.pf(
                RunningProduct.run(problem, Analysis.of("sfem").withCov(0.05)));
        assertThat(RunningProduct.pf(RunningProduct.run(problem, "form"))).isCloseTo(sampled, withinPercentage(20));
    }

    @Test
    void checkShowsTheShareOfVariance() throws IOException {
        Path file = write(ROD.replace("variance: 100%", "terms: 1"));
        // The larger eigenvalue of a correlation matrix of order 2 is 1 + rho.
        assertThat(RunningProduct.command("check", file).out())
                .contains("f_xi[1]", "1 term, with 80.33% of its variance");
        assertThat(JsonOutput.json(
                                RunningProduct.command("check", file, "--json").out())
                        .at("notes", 0))
                .asString()
                .contains("80.33%");
    }

    @Test
    void aLognormalFieldHasItsMeanAndSpread() throws IOException {
        String text = ROD.replace("normal, mean: 10, std: 1", "lognormal, mean: 10, cov: 30%")
                .replace("EA: 1", "EA: 2*f")
                .replace("nodes: 2..3, x: f", "node: 3, x: 400")
                .replace("node: 3}}", "node: 2}}");
        double variance = Math.log(1.09);
        double beta = (Math.log(10) - variance / 2 - Math.log(400 / 39.0 / 2)) / Math.sqrt(variance);
        assertThat(RunningProduct.beta(RunningProduct.run(RunningProduct.read(write(text)), "form")))
                .isCloseTo(beta, within(1e-5));
    }

    @Test
    void aRelativeOutputIsOverTheMeanAndNotTheMedian() throws IOException {
        String text = ROD.replace("x: f", "x: exp(f/5)")
                .replace("nodes: 2..3", "node: 3")
                .replace("node: 3}}", "node: 3, relative: true}}")
                .replace("30*c", "c");
        Result result = RunningProduct.run(RunningProduct.read(write(text)), "form");
        assertThat(RunningProduct.beta(result)).isCloseTo((Math.log(1.3) + 0.02) / 0.2, within(1e-3));
        assertThat(result.notes()).anyMatch(note -> note.contains("tip is relative to its mean of 15.07"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            mean: 10 | mean: 0   | about zero
            EA: 1    | EA: f - 9 | has no mean
            """)
    void refusesToDivideByAMeanThatIsNone(String sound, String wrong, String words) throws IOException {
        String text = ROD.replace(sound, wrong).replace("node: 3}}", "node: 3, relative: true}}");
        RunningProduct.Outcome outcome = RunningProduct.command("run", write(text), "--method", "form");
        assertThat(outcome.err()).contains("p.yaml:11: ", words);
        assertThat(outcome.exit()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            kernel: exponential | kernel: exponental      |  6 | did you mean 'exponential'?
            kernel: exponential | kernel: matern          |  6 | has no 'smoothness'
            normal              | gumbel                  |  6 | unknown distribution
            `normal, mean: 10`  | `lognormal, mean: -1`   |  6 | must be above 0
            std: 1              | std: 0                  |  6 | std must be above 0
            length: 2           | `length: [1, 2, 3]`     |  6 | length has 3 entries
            variance: 100%      | variance: 1.2           |  6 | the share to keep
            variance: 100%      | terms: 2.5              |  6 | a whole number from 1 to 1000
            variance: 100%      | `terms: 2, variance: 1` |  6 | keep one
            kernel: exponential | kernel: separable-exponential | 6 | reaches its limit at 1000 terms
            exponential         | `separable-exponential, domain: [[0, 1], [0, 0]]` | 6 | node 3, outside its domain
            x: f                | x: 1                    |  6 | use it or remove it
            x: f                | `x: "f[1]"`             | 10 | takes no index
            c: 1.3              | f: 1.3                  |  6 | rename the field
            c: 1.3              | f_xi: 1.3               |  6 | also defined outside
            `i - 1, 0`          | `i - 1, f`              |  7 | fields are for sections and loads
            `i - 1, 0`          | `i - 1, "f_xi[1]"`      |  6 | whose position is random
            `node: 3}}`         | `node: 3, map: true}}`  | 11 | a map is of an extreme
            `value: ux, node: 3` | `max: axial, map: true` | 11 | a map is over nodes
            """)
    void refusesABadField(String sound, String wrong, int line, String words) throws IOException {
        assertRefused(ROD.replace(sound, wrong), line, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `size: [4, 2]`  | size: 4               | 5 | two numbers
            `size: [4, 2]`  | `size: [4, P]`        | 5 | cannot be random
            `mesh: [4, 2]`  | `mesh: [4, 0]`        | 5 | a whole number
            `mesh: [4, 2]`  | `mesh: [9000, 9000]`  | 5 | past the limit
            poisson: 0.3    | poisson: 30           | 5 | at most 0.5
            thickness: 0.1  | thickness: 3 - i      | 5 | element 3 has thickness = 0.0
            edges: simple   | left: simple          | 6 | can move or tilt freely
            edges: simple   | `1..5: simple`        | 6 | can move or tilt freely
            edges: simple   | edges: symmetry       | 6 | can move or tilt freely
            edges: simple   | edges: simpel         | 6 | did you mean 'simple'?
            edges: simple   | lfet: clamped         | 6 | did you mean 'left'?
            pressure: P     | z: P                  | 7 | needs one of node, nodes, at
            `at: [2, 1]`    | `at: [2.2, 1]`        | 8 | the nearest is node 8 at [2.0, 1.0]
            value: uz       | value: ux             | 8 | a plate has no quantity
            {distribution: normal, mean: 1, std: 0.1} | 1 | 1 | there is no random variable
            """)
    void refusesABadPlate(String sound, String wrong, int line, String words) throws IOException {
        assertRefused(PLATE.replace(sound, wrong), line, words);
    }

    private void assertRefused(String text, int line, String words) throws IOException {
        RunningProduct.Outcome outcome = RunningProduct.command("check", write(text));
        assertThat(outcome.err()).contains("p.yaml:" + line + ": ", words);
        assertThat(outcome.exit()).isEqualTo(2);
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("p.yaml"), text);
    }
}
