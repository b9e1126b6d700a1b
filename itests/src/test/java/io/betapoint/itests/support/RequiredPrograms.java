package io.betapoint.itests.support;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Skips a test that needs an external program which this machine lacks. */
public final class RequiredPrograms {
    private RequiredPrograms() {}

    public static void require(String what, String... programs) {
        for (String program : programs) {
            boolean installed = Stream.of((System.getenv("PATH") + ":/usr/sbin:/sbin").split(":"))
                    .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
            skipUnless(installed, what, program + " is not installed; .ci/run shows how to install it");
        }
    }

    /** Prints the reason, since Maven reports only the number of skipped tests. */
    public static void skipUnless(boolean condition, String what, String reason) {
        if (!condition) {
            System.out.println("SKIPPED: the tests against " + what + ", since " + reason);
        }
        Assumptions.assumeTrue(condition, reason);
    }
}
