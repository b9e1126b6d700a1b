package io.betapoint.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.osgi.framework.BundleException;

class JarsTest {
    @Test
    void aReasonOmitsTheResolversRepetition() {
        assertThat(Jars.reason(new BundleException("missing a.b Unresolved requirements: [[a.b]]")))
                .isEqualTo("missing a.b");
    }

    @Test
    void aReasonEndsWithTheRootCause() {
        Exception root = new IOException("disk full");
        assertThat(Jars.reason(new BundleException("not started", new IllegalStateException(root))))
                .isEqualTo("not started (java.io.IOException: disk full)");
    }
}
