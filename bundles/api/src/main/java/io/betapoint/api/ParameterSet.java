package io.betapoint.api;

import java.util.List;
import java.util.Set;

/** One way to give the parameters of a distribution family. */
public record ParameterSet(List<String> required, List<String> optional) {
    /** The set that most families have. The coordinator turns a {@code cov} into its {@code std}. */
    public static final ParameterSet MOMENTS = of("mean", "std");

    public ParameterSet {
        required = List.copyOf(required);
        optional = List.copyOf(optional);
    }

    public static ParameterSet of(String... required) {
        return new ParameterSet(List.of(required), List.of());
    }

    public ParameterSet withOptional(String... names) {
        return new ParameterSet(required, List.of(names));
    }

    public boolean accepts(Set<String> given) {
        return given.containsAll(required)
                && given.stream().allMatch(name -> required.contains(name) || optional.contains(name));
    }

    @Override
    public String toString() {
        return String.join(", ", required) + (optional.isEmpty() ? "" : " [" + String.join(", ", optional) + "]");
    }
}
