package io.betapoint.itests.programs;

import io.betapoint.api.Problem;
import io.betapoint.itests.support.RunningProduct;
import io.betapoint.itests.support.UmBridgeServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a UM-Bridge server, and problems for it. With the server's own model, R - S, beta is 3. */
@Timeout(60)
abstract class ServedProblems {
    static final String MARGIN = "inputs: [R, S], outputs: [margin]";

    @TempDir
    Path folder;

    UmBridgeServer server;

    @BeforeEach
    void start() throws IOException {
        server = new UmBridgeServer(0);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    static String text(String url, String settings, String rest) {
        return """
                variables:
                  c: 2
                  R: {distribution: normal, mean: 400.5, std: 30}
                  S: {distribution: normal, mean: 250.5, std: 40}
                model: {provider: umbridge, url: "%s", name: beam, %s}
                %s
                """.formatted(url, settings, rest);
    }

    Path file(String settings, String rest) throws IOException {
        return Files.writeString(folder.resolve("p.yaml"), text(server.url(), settings, rest));
    }

    /** Returns the problem whose limit state is the server's output, with further settings of the model. */
    Problem margin(String settings) throws IOException {
        return RunningProduct.read(file(MARGIN + ", " + settings, "limit_state: margin"));
    }
}
