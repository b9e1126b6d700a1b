package io.betapoint.coordinator.registry;

import io.betapoint.api.BetapointException;
import io.betapoint.api.method.SamplerDeclaration;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** A sampler's declaration, as read from its service properties. */
record DeclaredSampler(String name, double calls, int maxDimension, Placement placement) implements SamplerDeclaration {
    /** Empty for a method that declares no calls. */
    static Optional<SamplerDeclaration> of(ServiceCandidate method) {
        if (method.reference().getProperty(CALLS) == null) {
            return Optional.empty();
        }
        try {
            return Optional.of(new DeclaredSampler(
                    method.name(),
                    Double.parseDouble(property(method, CALLS, "")),
                    Integer.parseInt(property(method, MAX_DIMENSION, Integer.MAX_VALUE)),
                    Placement.valueOf(
                            property(method, PLACEMENT, Placement.ADAPTIVE).toUpperCase(Locale.ROOT))));
        } catch (IllegalArgumentException e) {
            throw new BetapointException(
                    method + " declares itself a sampler wrongly: " + CALLS + " must be a number, " + MAX_DIMENSION
                            + " a whole number, and " + PLACEMENT + " one of search, design_points, adaptive and plain",
                    e);
        }
    }

    private static String property(ServiceCandidate method, String key, Object fallback) {
        return Objects.requireNonNullElse(method.reference().getProperty(key), fallback)
                .toString()
                .strip();
    }
}
