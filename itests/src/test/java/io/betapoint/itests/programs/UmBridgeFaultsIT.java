package io.betapoint.itests.programs;

import static io.betapoint.itests.support.RunningProduct.beta;
import static io.betapoint.itests.support.RunningProduct.pf;
import static io.betapoint.itests.support.RunningProduct.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Status;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.UmBridgeServer;
import io.betapoint.itests.support.UmBridgeServer.Answer;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The provider umbridge tells a model that fails at a point from a server that is out of order. */
class UmBridgeFaultsIT extends ServedProblems {
    private static final Analysis COUNTING =
            Analysis.of("monte-carlo").withSamples(40).withThreads(1).with("on_error", "fail");

    /** Blocks until the server is closed. */
    private static Answer hang() {
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return UmBridgeServer.HANG_UP;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            200 | {"output": [[nan]] }                                        | for margin, 'nan' is not a finite number
            200 | {"output": [[-Infinity]]}                                   | is not a finite number
            200 | {"output": [[null]]}                                        | is not a finite number
            200 | {"output": [[1, 2]]}                                        | does not have 1 numbers
            500 | {"error": {"type": "InvalidOutput", "message": "nan here"}} | InvalidOutput: nan here
            400 | {"error": {"type": "InvalidInput", "message": "too thin"}}  | InvalidInput: too thin
            500 | 500 Internal Server Error                                   | status 500, 500 Internal Server Error
            """)
    void aModelsFailureIsAFailedCall(int status, String body, String message) throws IOException {
        server.fault = request -> request.isEvaluation() ? new Answer(status, body) : null;
        Problem problem = margin("");
        assertThatThrownBy(() -> run(problem, "form"))
                .isInstanceOf(ModelFailedException.class)
                .hasMessageContainingAll("R = 400.5", message);
    }

    @Test
    void failedCallsCanCountAsFailuresOfTheStructure() throws IOException {
        server.fault = request -> request.isEvaluation() && request.input()[0] < 390 ? new Answer(500, "") : null;
        Problem problem = margin("");
        Problem formula = Problem.builder()
                .variable("R", problem.variables().get("R"))
                .variable("S", problem.variables().get("S"))
                .limitState("min(R - S, R - 390)")
                .build();
        assertThat(pf(run(problem, COUNTING))).isPositive().isEqualTo(pf(run(formula, COUNTING)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            0   | ``                                                    | no longer answers
            503 | busy                                                  | no longer answers (status 503, busy)
            404 | <html>Not found</html>                                | does not answer /Evaluate as UM-Bridge
            200 | {"output": [[1.5]                                     | does not answer /Evaluate as UM-Bridge
            400 | {"error": {"type": "ModelNotFound", "message": "no"}} | refused /Evaluate with ModelNotFound
            """)
    void anOutageIsNeverCountedAsAFailureOfTheStructure(int status, String body, String message) throws IOException {
        server.fault = request -> server.count("Evaluate") > 20 ? new Answer(status, body) : null;
        Problem problem = margin("");
        assertThatThrownBy(() -> run(problem, COUNTING))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(server.url(), message);
        server.fault = request -> null;
        assertThat(run(problem, COUNTING).reusedCalls()).isEqualTo(20);
    }

    @Test
    void aServerThatIsDownIsNamed() throws IOException {
        Problem problem = margin("");
        server.close();
        assertThatThrownBy(() -> run(problem, "auto")).hasMessageContainingAll(server.url(), "cannot be reached");
    }

    @Test
    void anotherProtocolIsRefused() throws IOException {
        server.fault = request -> new Answer(200, "{\"protocolVersion\": 0.9, \"models\": []}");
        Problem problem = margin("");
        assertThatThrownBy(() -> run(problem, "form")).hasMessageContainingAll("protocolVersion", "0.9");
    }

    @Test
    void aLostRequestIsSentAgainAndAFailedCallIsRetriedIfAsked() throws IOException {
        server.fault = request -> switch (request.isEvaluation() ? (int) server.count("Evaluate") : 0) {
            case 1 -> UmBridgeServer.HANG_UP;
            case 2, 3 -> new Answer(500, "no licence");
            default -> null;
        };
        assertThat(beta(run(margin("retries: 2"), "form"))).isCloseTo(3, within(1e-6));
    }

    @Test
    void aCallThatHangsAloneFails() throws IOException {
        server.fault = request -> request.isEvaluation() && server.count("Evaluate") == 5 ? hang() : null;
        assertThat(run(margin("timeout: 1"), COUNTING).notes()).anyMatch(note -> note.contains("timeout of 1.0 s"));
    }

    @Test
    void callsThatQueueBehindOneThatHangsAreNotCountedAsFailures() throws IOException {
        server.fault = request -> server.count("Evaluate") >= 5 ? hang() : null;
        Problem problem = margin("timeout: 0.5");
        assertThatThrownBy(() -> run(problem, COUNTING)).hasMessageContaining("is too busy to repeat an earlier one");
    }

    @Test
    void aGradientThatIsNoNumberIsReplacedByDifferences() throws IOException {
        server.supported = Set.of("Evaluate", "Gradient");
        server.fault = request -> request.route().equals("Gradient") ? new Answer(200, "{\"output\": [nan, 1]}") : null;
        assertThat(beta(run(margin(""), "form"))).isCloseTo(3, within(1e-6));
    }

    @Test
    void cancellingEndsTheWait() throws IOException {
        server.fault = request -> request.isEvaluation() ? hang() : null;
        Monitor monitor = new Monitor() {
            @Override
            public boolean cancelled() {
                return server.count("Evaluate") > 0;
            }
        };
        assertThat(RunningProduct.RELIABILITY
                        .analyze(margin(""), Analysis.of("form"), monitor)
                        .status())
                .isEqualTo(Status.INCONCLUSIVE);
    }
}
