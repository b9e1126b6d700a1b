package io.betapoint.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.betapoint.api.Option;
import io.betapoint.api.ServiceInfo;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;

/** What every service must satisfy. Extend the contract of its kind. */
public abstract class ServiceContract {
    /** Only catches a service that hangs, so it is generous enough for a slow machine. */
    private static final Duration CLAUSE_TIMEOUT = Duration.ofMinutes(2);

    private final String kind;
    private final String name;

    ServiceContract(String kind, String name) {
        this.kind = kind;
        this.name = name;
    }

    /** Returns the name by which an analysis or a problem chooses the service under test. */
    protected final String name() {
        return name;
    }

    /** Returns one test for each clause of the contract. */
    @TestFactory
    public final Stream<DynamicTest> contract() {
        Map<String, Executable> clauses = new LinkedHashMap<>();
        clauses.put("describes itself and its options", this::describesItself);
        addClauses(clauses);
        return clauses.entrySet().stream()
                .map(clause -> DynamicTest.dynamicTest(clause.getKey(), () -> {
                    try {
                        assertTimeoutPreemptively(CLAUSE_TIMEOUT, clause.getValue());
                    } catch (AssertionError | RuntimeException e) {
                        // Put the clause into the message, because Maven's report omits the names of dynamic tests.
                        throw new AssertionError(
                                "the " + kind + " '" + name + "' breaks \"" + clause.getKey() + "\": " + e, e);
                    }
                }));
    }

    abstract void addClauses(Map<String, Executable> clauses);

    private void describesItself() {
        ServiceInfo info = Host.RELIABILITY.services().stream()
                .filter(service -> service.kind().equals(kind) && service.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("it is not installed"));
        assertFalse(info.summary().startsWith("Unusable"), info.summary());
        assertTrue(!info.summary().isBlank() && info.summary().lines().count() == 1, "the summary must be one line");
        assertEquals(
                info.options().size(),
                info.options().stream().map(Option::name).distinct().count(),
                "two options share a name");
        for (Option option : info.options()) {
            assertTrue(option.name().matches("\\p{L}[\\w-]*"), "--set cannot address " + option.name());
            assertFalse(option.help().isBlank(), option.name() + " has no help");
        }
    }
}
