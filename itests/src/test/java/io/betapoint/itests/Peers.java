package io.betapoint.itests;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Real programs that some tests run against, and that a machine may lack. */
final class Peers {
    private Peers() {}

    static void require(String what, String... programs) {
        for (String program : programs) {
            boolean installed = Stream.of((System.getenv("PATH") + ":/usr/sbin:/sbin").split(":"))
                    .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
            skipUnless(installed, what, program + " is not installed; .ci/run shows how to install it");
        }
    }

    /** Says so on the console, where a skipped test is otherwise only a number. */
    static void skipUnless(boolean condition, String what, String reason) {
        if (!condition) {
            System.out.println("SKIPPED: the tests against " + what + ", since " + reason);
        }
        Assumptions.assumeTrue(condition, reason);
    }
}
