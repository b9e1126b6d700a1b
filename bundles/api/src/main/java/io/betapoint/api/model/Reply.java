package io.betapoint.api.model;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How one call of a {@link Program} ended. Immutable. */
public final class Reply {
    private final double[] values;
    private final double[] lastPlaces;
    private final double[][] gradients;
    private final @Nullable String failure;
    private final Map<String, String> dependencies;

    private Reply(
            double[] values,
            double[] lastPlaces,
            double[][] gradients,
            @Nullable String failure,
            Map<String, String> dependencies) {
        this.values = values;
        this.lastPlaces = lastPlaces;
        this.gradients = gradients;
        this.failure = failure;
        this.dependencies = dependencies;
    }

    /** Takes for each output the unit of its last printed digit, such as 0.01 for 1.15000E+03; zero if exact. */
    public static Reply of(double[] values, double[] lastPlaces) {
        if (values.length != lastPlaces.length) {
            throw new IllegalArgumentException(values.length + " values with " + lastPlaces.length + " last places");
        }
        return new Reply(values.clone(), lastPlaces.clone(), new double[0][], null, Map.of());
    }

    /** Takes the reason in the user's words, which may run to several lines. */
    public static Reply failed(String reason) {
        return new Reply(new double[0], new double[0], new double[0][], reason, Map.of());
    }

    /** This reply with one gradient by all variables for each output. */
    public Reply withGradients(double[][] byOutput) {
        return new Reply(values, lastPlaces, copy(byOutput), failure, dependencies);
    }

    /** This reply with the state of each of the {@link Dependencies} during its call. */
    public Reply withDependencies(Map<String, String> states) {
        return new Reply(values, lastPlaces, gradients, failure, Map.copyOf(states));
    }

    public Map<String, String> dependencies() {
        return dependencies;
    }

    public double[] values() {
        return values.clone();
    }

    public double[] lastPlaces() {
        return lastPlaces.clone();
    }

    /** Empty unless the program gave them. */
    public double[][] gradients() {
        return copy(gradients);
    }

    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }
}
