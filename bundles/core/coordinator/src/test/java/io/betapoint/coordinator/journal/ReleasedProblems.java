package io.betapoint.coordinator.journal;

import io.betapoint.api.Analysis;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The problems behind the journals in {@code released-journals}, which release 0.1.0 wrote with {@code --method form}.
 * Changing a problem here makes its journal useless as evidence.
 */
final class ReleasedProblems {
    static final Path FOLDER = Path.of("src/test/resources/released-journals");

    private ReleasedProblems() {}

    static Problem named(String kind) {
        Problem.Builder problem = Problem.builder()
                .name("Tie rod")
                .origin(new Place("rod.yaml", 1), FOLDER)
                .constant("factor", 1.5)
                .constant("limit", "2*factor")
                .variable("R", "lognormal", moments(10, 1))
                .variable("S", "normal", moments(3, 0.5))
                .defaults(Analysis.of("form").withSeed(7));
        switch (kind) {
            case "formula" ->
                problem.correlation("R", "S", 0.25).formula("load", "factor*S").limitState("R - load");
            case "design" ->
                problem.design("area", 1, 2, 1.25)
                        .minimize("area")
                        .constraint("slim", "area <= limit")
                        .targetBeta(3)
                        .limitState("area*R - factor*S");
            case "series" -> problem.limitState("yield", "R - factor*S").limitState("sag", "limit + 2 - S");
            case "cut-sets" ->
                problem.copulaCorrelation("R", "S", 0.5)
                        .limitState("a", "R - 2*S")
                        .limitState("b", "5 - S")
                        .system(List.of(List.of("b"), List.of("b", "a")));
            case "provider" ->
                problem.correlation("R", "S", 0.25)
                        .model(Spec.of(new TreeMap<>(Map.of("provider", "rod", "scale", "factor", "mesh", "mesh.txt"))))
                        .limitState("margin - 1");
            case "java" -> problem.limitState(x -> x.get("R") - 2 * x.get("S"));
            default -> throw new IllegalArgumentException(kind);
        }
        return problem.build();
    }

    /**
     * Sorted, since the release made the order of the keys part of the identity, and that of {@code Map.of} varies
     * between runs.
     */
    private static Map<String, Double> moments(double mean, double std) {
        return new TreeMap<>(Map.of("mean", mean, "std", std));
    }
}
