package io.betapoint.itests.input;

import static io.betapoint.itests.support.RunningProduct.command;
import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input ends with exit 2 and one message that has the place, the cause and a way out. */
class BadInputIT {
    private static final String X = "variables:|  x: {distribution: normal, mean: 0, std: 1}|";

    @TempDir
    Path folder;

    /** Runs a problem file with this text, in which | stands for a line break. */
    private RunningProduct.Outcome runFile(String text, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("p.yaml"), text.replace('|', '\n'));
        return command(Stream.concat(Stream.of("run", file, "--json"), Stream.of(options))
                .toArray());
    }

    private static void assertRefused(RunningProduct.Outcome outcome, String... words) {
        assertThat(outcome.err()).contains(words).doesNotContain("\tat ", "Exception");
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            {distribution: nromal, mean: 0, std: 1} ; did you mean 'normal'
            {distribution: normal, mean: 0, sdt: 1} ; did you mean 'std'
            {mean: 0, std: 1} ; no distribution
            {distribution: gumbel, mean: 1, scale: 1} ; gumbel takes mean, std
            {distribution: normal, mean: 1, std: 1, cov: 1} ; both std and cov
            {distribution: normal, mean: 0, cov: 10%} ; mean of 0
            {distribution: normal, mean: 2,5, std: 1} ; comma
            {distribution: normal, mean: 1/0, std: 1} ; finite
            {distribution: normal, mean: , std: 1} ; is empty
            {distribution: normal, mean: [1, 2], std: 1} ; one number
            {distribution: normal, mean: 1e30, std: 1} ; rescale
            {distribution: normal, mean: 0, std: 3 - i, size: 5} ; x[3]: std must be above 0
            {distribution: lognormal, mean: -1, std: 1} ; mean must be above 0
            {distribution: normal, mean: 0, std: 1, size: 0} ; at least 1
            {distribution: normal, mean: 0, std: 1, size: 1000001} ; limit of 1,000,000
            {distribution: normal, mean: 0, std: 1, truncate: [2, 1]} ; not below
            {distribution: normal, mean: 0, std: 1, truncate: 2} ; [lower, upper]
            {distribution: uniform, lower: 0, upper: 1, truncate: [2, 3]} ; no probability
            {distribution: normal, mean: 0, std: 1, std: 2} ; duplicate key
            *other ; anchor
            """)
    void inAVariable(String mapping, String advice) throws IOException {
        assertRefused(runFile("variables:|  x: " + mapping + "|limit_state: 1"), "p.yaml:2: ", advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            limitstate: x ; 3 ; did you mean 'limit_state'
            name: no g ; 1 ; no limit_state
            limit_state: ; 3 ; must be a formula
            limit_state: x|limit_state: x ; 4 ; first given on line 3
            limit_state: x|---|name: b ; 4 ; second document
            limit_state: x|correlation: [[x, y, 0.1]] ; 4 ; not a random variable
            limit_state: x|correlation: [[x, x, 0.1]] ; 4 ; itself
            limit_state: x|correlation: [x, y, 0.1] ; 4 ; [name, name, coefficient]
            limit_state: x|correlation: [[x[1], y, 0.1]] ; 4 ; quote
            limit_state: x|analysis: {method: from} ; 4 ; did you mean 'form'
            limit_state: x|analysis: {sample: 3} ; 4 ; did you mean 'samples'
            limit_state: x|analysis:|  method: dr-sospa|  set: {treshold: 0.1} ; 6 ; did you mean 'threshold'
            limit_state: x|model: {provider: nothing} ; 4 ; no model 'nothing'
            formulas:|  x: 1|limit_state: x ; 4 ; defined twice
            formulas:|  a: b|  b: x|limit_state: a ; 4 ; only those above
            formulas:|  my part: 1|limit_state: x ; 4 ; cannot be a name
            """)
    void inTheRestOfTheFile(String text, int line, String advice) throws IOException {
        assertRefused(runFile(X + text), "p.yaml:" + line + ": ", advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            --method sopsa ; --method: no method 'sopsa'
            --solver hlfr ; did you mean 'hlrf'
            --method form --set threshold=0.1 ; not an option of form or ihlrf
            --method dr-sospa --set threshold=2 ; from 0 to 1
            --method dr-sospa --set keep=1.5 ; whole number
            --method dr-sospa --reduce at-means ; already reduces
            --samples many ; --samples: samples must be a whole number
            --define y=1 ; no constant 'y'
            --sed 3 ; --seed
            """)
    void inAnOption(String options, String advice) throws IOException {
        assertRefused(runFile(X + "limit_state: x", options.split(" ")), advice);
    }

    @Test
    void aliasesThatExplode() throws IOException {
        StringBuilder bomb = new StringBuilder("a0: &a0 [x, x]|");
        for (int level = 1; level < 60; level++) {
            bomb.append("a%1$d: &a%1$d [*a%2$d, *a%2$d]|".formatted(level, level - 1));
        }
        assertRefused(runFile(bomb.toString()), "aliases expand past the limit");
    }

    @Test
    void filesThatAreNoProblems() throws IOException {
        assertRefused(runFile("name: " + "[".repeat(100_000)), "p.yaml:1: ", "limit of 200");
        assertRefused(runFile("# nothing|"), "empty");
        assertRefused(runFile("just words"), "must be a mapping");
        assertRefused(runFile("variables:|\tx: 1"), "p.yaml:2: ", "indent with spaces");
        assertRefused(runFile("name: a|b: \u0001"), "p.yaml:2: ", "U+0001");
        assertRefused(command("run", folder.resolve("absent.yaml")), "absent.yaml: there is no such file");
        assertRefused(command("check", folder), "folder");
        byte[] mixed = "name: \u03c3\n# x\n".getBytes(StandardCharsets.UTF_8);
        mixed[mixed.length - 2] = (byte) 0xe4;
        assertRefused(command("run", Files.write(folder.resolve("m.yaml"), mixed)), "m.yaml:2: ", "UTF-8");
    }
}
