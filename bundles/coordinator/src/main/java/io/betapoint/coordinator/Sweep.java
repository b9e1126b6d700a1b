package io.betapoint.coordinator;

import io.betapoint.api.Analysis;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.coordinator.registry.Binding;
import java.util.List;
import java.util.function.UnaryOperator;

/** Repeats an analysis over the values of a constant. */
final class Sweep {
    private Sweep() {}

    static List<Result> run(
            Problem problem,
            Analysis analysis,
            String constant,
            List<Double> values,
            Monitor monitor,
            Binding services) {
        return values.stream()
                .map(value -> Analyses.analyze(
                        problem.define(constant, value), analysis, monitor, services, UnaryOperator.identity()))
                .toList();
    }
}
