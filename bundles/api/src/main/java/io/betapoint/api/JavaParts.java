package io.betapoint.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a problem has from a Java program and cannot write in its serial form. */
final class JavaParts {
    @Nullable
    JavaModel model;

    /** The named limit states that are code. Building the problem makes its {@link #model} of them. */
    final Map<String, JavaLimitState> modes = new LinkedHashMap<>();

    /** Whether the builder has been given a limit state without a name since it last built a problem. */
    boolean limitStateUnused;

    /** Whether such a limit state gave way to another, and so has reached no problem. */
    boolean limitStateLost;

    void copyFrom(JavaParts other) {
        model = other.model;
        limitStateLost = other.limitStateLost;
    }

    void limitStateGiven() {
        limitStateLost |= limitStateUnused;
        limitStateUnused = true;
    }

    List<Warning> warnings() {
        return limitStateLost
                ? List.of(new Warning(
                        "limit-state-replaced",
                        "limitState was called more than once without a name, and only the last one counts; for"
                                + " several limit states, name each, as in limitState(\"yield\", ...)"))
                : List.of();
    }
}
