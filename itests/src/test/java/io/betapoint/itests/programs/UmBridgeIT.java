package io.betapoint.itests.programs;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.command;
import static io.betapoint.itests.support.RunningProduct.read;
import static io.betapoint.itests.support.RunningProduct.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.Result;
import io.betapoint.itests.support.JsonOutput;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.UmBridgeServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The provider umbridge against a server that works. */
class UmBridgeIT extends ServedProblems {
    @Test
    void checkContactsNothing() throws IOException {
        assertThat(command("check", file(MARGIN, "limit_state: margin")).exit()).isZero();
        assertThat(server.requests).isEmpty();
    }

    @Test
    void eachCallIsOneEvaluationWithTheConfig() throws IOException {
        Result result = run(margin("config: {level: 2, fine: true, mesh: 007, at: [.5, null], a: 'x\"y'}"), "form");
        assertThat(beta(result)).isCloseTo(3, within(1e-6));
        assertThat(server.requests.stream().filter(UmBridgeServer.Request::isEvaluation))
                .hasSize((int) result.calls())
                .allSatisfy(request -> assertThat(request.body())
                        .contains("{\"a\":\"x\\\"y\",\"at\":[0.5,null],\"fine\":true,\"level\":2,\"mesh\":\"007\"}"));
    }

    /** The limit state is 2 R - 2 S, from a constant, a variable that is sent twice, and outputs in two vectors. */
    @ParameterizedTest
    @ValueSource(strings = {"Gradient", "ApplyJacobian"})
    void derivativesReplaceDifferences(String route) throws IOException {
        server.supported = Set.of("Evaluate", route);
        server.inputSizes = List.of(1, 2, 1);
        server.outputSizes = List.of(1, 2);
        server.model = x -> new double[] {x[0] * x[2], x[1] + 3 * x[3], -5 * x[1]};
        Path file = file(
                "inputs: [[c], [S, R], [S]], outputs: [a, {name: b, size: 2}]", "limit_state: a + 2*b[1] + 2*b[2]");
        Result result = run(read(file), "form");
        assertThat(beta(result)).isCloseTo(3, within(1e-6));
        assertThat(server.count(route)).isEqualTo(6 * result.gradientCalls()).isPositive();
        assertThat(server.count("Evaluate")).isEqualTo(result.calls()).isLessThan(4);

        server.requests.clear();
        assertThat(command("run", file, "--method", "form", "--black-box", "--journal", "off")
                        .exit())
                .isZero();
        assertThat(server.count(route)).isZero();
    }

    /** The two calls give 150.0 and 0.0, which say nothing of rounding. */
    @Test
    void roundValuesAreNotTakenForRoundedOnes() throws IOException {
        server.supported = Set.of("Evaluate", "Gradient");
        server.fault = request ->
                request.route().equals("Gradient") ? new UmBridgeServer.Answer(200, "{\"output\": [1, -1]}") : null;
        assertThat(run(margin(""), "form").warnings()).isEmpty();
    }

    @Test
    void anArrayIsSentWhole() throws IOException {
        server.inputSizes = List.of(4);
        server.model = x -> new double[] {x[0] + 2 * x[1] + 2 * x[2] + x[3]};
        Path file = Files.writeString(folder.resolve("array.yaml"), """
                variables: {c: 9, F: {distribution: normal, mean: 0, std: 1, size: 3}}
                model: {provider: umbridge, url: "%s/", name: beam, inputs: [F, c], outputs: [y]}
                limit_state: y
                """.formatted(server.url()));
        assertThat(beta(run(read(file), "form"))).isCloseTo(3, within(1e-3));
    }

    @Test
    void aBatchIsInFlightAtOnce() throws IOException {
        CountDownLatch arrived = new CountDownLatch(8);
        server.model = x -> {
            arrived.countDown();
            try {
                return new double[] {arrived.await(20, TimeUnit.SECONDS) ? x[0] - x[1] : Double.NaN};
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        };
        Result result =
                run(margin(""), Analysis.of("monte-carlo").withSamples(16).with("batch", 8));
        assertThat(result.calls()).isEqualTo(16);
    }

    @Test
    void oneCallServesAllModesOfASystem() throws IOException {
        server.outputSizes = List.of(2);
        server.model = x -> new double[] {x[0] - 310.5, 370.5 - x[1]};
        Result result = run(read(file("inputs: [R, S], outputs: [a, b]", "limit_states: {one: a, two: b}")), "form");
        // Two independent modes at beta = 3 give 1 - (1 - 1.349898e-3)^2.
        assertThat(RunningProduct.pf(result)).isCloseTo(2.697974e-3, within(1e-6));
    }

    /** R has the mean 400.5 d and the std 30 d, so that d = 1 gives beta = 3. */
    @Test
    void designVariablesReachTheServer() throws IOException {
        server.inputSizes = List.of(3);
        server.model = x -> new double[] {x[2] * x[0] - x[1]};
        Path file = file("inputs: [R, S, d], outputs: [margin]", """
                limit_state: margin
                design: {d: {lower: 0.5, upper: 2, start: 1.3}}
                minimize: d
                target_beta: 3
                """);
        for (int runs = 0; runs < 2; runs++) {
            server.requests.clear();
            RunningProduct.Outcome outcome = command("optimize", file, "--method", "form", "--json");
            assertThat(outcome.exit()).as(outcome.err()).isZero();
            assertThat(JsonOutput.json(outcome.out()).number("design", "d")).isCloseTo(1, within(1e-3));
        }
        assertThat(server.count("Evaluate")).as("calls of the second run").isEqualTo(2);
    }

    /**
     * The margin is (d[1] + 2 d[2]) R - S, so that beta = 3 needs d[1] + 2 d[2] = 1. The point of that line nearest to
     * the origin is (0.2, 0.4), and a wrong derivative would move it.
     */
    @Test
    void theServersDerivativesByTheDesignReplaceDifferences() throws IOException {
        server.supported = Set.of("Evaluate", "Gradient");
        server.inputSizes = List.of(2, 3);
        server.model = x -> new double[] {(x[4] + x[2] * x[3] / 2) * x[0] - x[1]};
        Path file = file("inputs: [R, S, c, twice, 'd[1]'], outputs: [margin]", """
                limit_state: margin
                design: {d: {size: 2, lower: 0.1, upper: 2, start: 0.5}}
                minimize: d[1]^2 + d[2]^2
                target_beta: 3
                """);
        Files.writeString(file, Files.readString(file).replace("  c: 2\n", "  c: 2\n  twice: 2*d[2]\n"));
        RunningProduct.Outcome outcome = command("optimize", file, "--method", "form", "--json");
        assertThat(outcome.exit()).as(outcome.err()).isZero();
        assertThat(JsonOutput.json(outcome.out()).number("design", "d[2]")).isCloseTo(0.4, within(2e-3));
        // A difference by the design would evaluate a point at which no gradient is wanted.
        assertThat(server.count("Evaluate")).isLessThanOrEqualTo(server.count("Gradient"));
    }

    @Test
    void theJournalIsUsedAfterTwoCallsHaveGivenTheSameValues() throws IOException {
        Result first = run(margin(""), "form");
        server.requests.clear();
        Result second = run(margin(""), "form");
        assertThat(second.reusedCalls()).isEqualTo(first.calls());
        assertThat(beta(second)).isEqualTo(beta(first));
        assertThat(server.count("Evaluate")).isEqualTo(2);
    }

    @Test
    void aChangeOfTheModelIsSeenEvenIfItVanishesAtTheMedians() throws IOException {
        run(margin(""), "form");
        server.model = x -> new double[] {150 + 2 * (x[0] - x[1] - 150)};
        Result changed = run(margin(""), "form");
        assertThat(beta(changed)).isCloseTo(1.5, within(1e-6));
        assertThat(changed.reusedCalls()).isZero();
        assertThat(changed.notes()).anyMatch(note -> note.contains("the outputs of a call that was repeated"));
        assertThat(run(margin(""), "form").reusedCalls()).isEqualTo(changed.calls());
    }

    @Test
    void aVersionSparesTheRepeatedCalls() throws IOException {
        Result first = run(margin("version: 1, gradients: false"), "form");
        server.requests.clear();
        assertThat(run(margin("version: 1, gradients: false"), "form").reusedCalls())
                .isEqualTo(first.calls());
        assertThat(server.requests).isEmpty();
        assertThat(run(margin("version: 2, gradients: false"), "form").reusedCalls())
                .isZero();
        assertThat(run(margin("version: 1, gradients: false, config: {level: 2}"), "form")
                        .reusedCalls())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name: beam    | name: baem                  | the server has no model 'baem'; did you mean 'beam'
            [R, S]        | [R]                         | has 2 inputs, but inputs names 1
            [margin]      | [margin, more]              | has 1 outputs, but outputs names 2
            [margin]      | [margin], gradients: true   | offers neither Gradient nor ApplyJacobian
            [R, S]        | [R, Z]                      | 'Z' is neither a variable nor a constant
            [R, S]        | [c, c]                      | no random variable reaches the model
            [margin]      | [margin, margin]            | is named twice
            [margin]      | [{name: margin}]            | needs a name and a size
            name: beam,   | ``                          | model has no name
            http://       | ``                          | the url
            http://       | ftp://                      | url must be a server's address
            http://       | http://me:secret@           | holds a user's name or password
            """)
    void settingsThatDoNotFitAreRefusedBeforeAnyCall(String old, String replacement, String message)
            throws IOException {
        Path file = file(MARGIN, "limit_state: margin");
        Files.writeString(file, Files.readString(file).replace(old, replacement));
        RunningProduct.Outcome outcome = command("run", file);
        assertThat(outcome.err()).contains("p.yaml:5: ", message);
        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(server.count("Evaluate")).isZero();
    }
}
