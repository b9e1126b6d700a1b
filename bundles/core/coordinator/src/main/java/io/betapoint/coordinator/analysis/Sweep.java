package io.betapoint.coordinator.analysis;

import io.betapoint.api.Analysis;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Correlation;
import io.betapoint.api.Mentions;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Spec;
import io.betapoint.api.UnfinishedSweepException;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.probability.input.Constants;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Repeats an analysis over the values of a constant. The budget of calls is that of the whole sweep. */
public final class Sweep {
    private Sweep() {}

    public static List<Result> run(
            Problem problem,
            Analysis analysis,
            String constant,
            List<Double> values,
            Monitor monitor,
            BoundServices services) {
        List<Problem> problems =
                values.stream().map(value -> problem.define(constant, value)).toList();
        List<Map<String, Double>> constants = problems.stream()
                .map(each -> new Constants(each.constants(), services).values())
                .toList();
        Analysis whole = analysis.over(problem.defaults());
        Optional<Spec> budget = whole.setting("max_calls");
        if (whole.maxCalls() < values.size()) {
            throw budget.orElseThrow().error("the " + values.size() + " values of a sweep share max_calls; allow more");
        }
        Set<String> changing = constants.get(0).keySet().stream()
                .filter(name -> constants.stream()
                                .map(each -> each.get(name))
                                .distinct()
                                .count()
                        > 1)
                .flatMap(name -> Stream.of(name, name.replaceFirst("\\[.*", "")))
                .collect(Collectors.toSet());
        SweepEstimates shared = onlyFormulasChange(problem, changing) ? new SweepEstimates(constants, changing) : null;
        List<Result> results = new ArrayList<>();
        long left = whole.maxCalls();
        for (int k = 0; k < problems.size(); k++) {
            Analysis own = budget.isEmpty() ? analysis : analysis.withMaxCalls(left / (problems.size() - k));
            try {
                results.add(AnalysisPipeline.analyze(
                        problems.get(k),
                        own,
                        monitor,
                        services,
                        shared == null ? UnaryOperator.identity() : shared.view(k)));
            } catch (BetapointException e) {
                throw results.isEmpty() ? e : new UnfinishedSweepException(results, e);
            }
            left -= results.get(k).calls();
        }
        return List.copyOf(results);
    }

    /**
     * Whether the swept constant leaves the model and the variables as they are. It compares words, so a chance match
     * only prevents the reuse of estimates.
     */
    private static boolean onlyFormulasChange(Problem problem, Set<String> changing) {
        return problem.model().isPresent()
                && problem.javaModel().isEmpty()
                && Stream.of(
                                problem.model().stream(),
                                problem.variables().values().stream(),
                                problem.copulas().stream(),
                                problem.correlations().stream().map(Correlation::coefficient))
                        .flatMap(Function.identity())
                        .allMatch(spec -> Collections.disjoint(Mentions.in(spec), changing));
    }
}
