package io.betapoint.coordinator.analysis;

import io.betapoint.api.Analysis;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.TargetCheck;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.coordinator.codes.TargetChecks;
import io.betapoint.coordinator.codes.Targets;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.input.InputWarnings;
import io.betapoint.coordinator.model.PreparedProblem;
import io.betapoint.coordinator.model.SplitModel;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.coordinator.sensitivity.Sensitivities;
import io.betapoint.coordinator.trace.Trace;
import io.betapoint.probability.space.RandomVector;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Takes one analysis from its problem to its result: chooses the route, builds g(u), runs the method, and adds the
 * sensitivities.
 */
public final class AnalysisPipeline {
    private AnalysisPipeline() {}

    /**
     * Runs the analysis.
     *
     * @param view wraps g(u) before the method gets it, which lets a sweep add an ability
     */
    public static Result analyze(
            Problem problem,
            Analysis analysis,
            Monitor monitor,
            BoundServices services,
            UnaryOperator<LimitState> view) {
        Route route = Route.choose(analysis.over(problem.defaults()), services);
        CallBudget budget =
                new CallBudget(route.analysis().maxCalls(), route.analysis().batch(), monitor);
        Optional<Trace> trace = route.analysis().trace() ? Optional.of(new Trace()) : Optional.empty();
        Targets targets = Targets.of(problem, services);
        if (LayeredAnalysis.appliesTo(problem)) {
            return analyzeInLayers(problem, route, services, budget, targets);
        }
        PreparedProblem original;
        Estimate estimate;
        Sensitivities sensitivities;
        Optional<List<List<Integer>>> cutSets;
        VariableRules variableRules;
        try (ModelExecution execution = new ModelExecution(problem, route, services, budget);
                PreparedProblem prepared = PreparedProblem.of(problem, services, execution::manage)) {
            original = prepared;
            variableRules = execution.variableRules();
            Estimate unchecked = execution.estimateWithBranches(prepared, g -> {
                Estimate found = new MethodRunner(route, services, budget, execution, trace)
                        .estimate(view.apply(trace.map(kept -> kept.watch(g)).orElse(g)));
                return FailedCallCheck.apply(found, g, route.analysis(), budget.calls());
            });
            cutSets = execution.splitCutSets(unchecked);
            estimate = RareComponentCheck.apply(
                    unchecked,
                    prepared.variables(),
                    action -> withLimitState(execution, prepared, Optional.empty(), unchecked, action));
            trace.ifPresent(kept -> kept.findGoverningMembers(prepared, estimate));
            sensitivities = new Sensitivities(
                    estimate, route.analysis(), prepared.transformation().dimension());
            if (sensitivities.isPossible()) {
                withLimitState(execution, prepared, splitAlike(prepared, cutSets), estimate, g -> {
                    sensitivities.ofVariables(g, prepared.transformation());
                    if (!prepared.constants().isEmpty()) {
                        sensitivities.recordSurfaceValues(g);
                    }
                });
            }
        }
        // Each changed constant needs a model of its own. The first model is closed by now, since only one at a time
        // may hold the journal.
        if (sensitivities.hasSurfaceValues()) {
            new ConstantSensitivities(problem, original, estimate, cutSets, variableRules)
                    .addTo(sensitivities, route, services, budget);
        }
        warnOfInput(problem, original.variables(), estimate, services);
        List<TargetCheck> checks =
                TargetChecks.of(problem, targets, estimate, part -> estimateOnly(part, route, services, budget));
        return new AnalysisResult(
                route, original, LayeredResult.of(estimate), sensitivities, checks, budget, services.used(), trace);
    }

    private static Result analyzeInLayers(
            Problem problem, Route route, BoundServices services, CallBudget budget, Targets targets) {
        PreparedProblem original;
        LayeredResult found;
        try (ModelExecution execution = new ModelExecution(problem, route, services, budget);
                PreparedProblem prepared = PreparedProblem.of(problem, services, execution::manage)) {
            original = prepared;
            found = new LayeredAnalysis(problem, prepared, execution, route, services, budget).result();
        }
        List<TargetCheck> checks = TargetChecks.of(
                problem, targets, found.estimate(), part -> estimateOnly(part, route, services, budget));
        warnOfInput(problem, original.variables(), found.estimate(), services);
        Sensitivities none = new Sensitivities(
                found.estimate(), route.analysis(), original.transformation().dimension());
        return new AnalysisResult(route, original, found, none, checks, budget, services.used(), Optional.empty());
    }

    private static void warnOfInput(
            Problem problem, RandomVector variables, Estimate estimate, BoundServices services) {
        MedianFailure.of(problem, variables, services, estimate).ifPresent(variables::warn);
        InputWarnings.of(problem, variables, services).forEach(variables::warn);
    }

    /** Estimates another problem by the same route and within the same budget, without a trace or sensitivities. */
    private static Estimate estimateOnly(Problem problem, Route route, BoundServices services, CallBudget budget) {
        try (ModelExecution execution = new ModelExecution(problem, route, services, budget);
                PreparedProblem prepared = PreparedProblem.of(problem, services, execution::manage)) {
            if (LayeredAnalysis.appliesTo(problem)) {
                return new LayeredAnalysis(problem, prepared, execution, route, services, budget).estimate();
            }
            Estimate unchecked = execution.estimateWithBranches(
                    prepared,
                    g -> FailedCallCheck.apply(
                            new MethodRunner(route, services, budget, execution).estimate(g),
                            g,
                            route.analysis(),
                            budget.calls()));
            return RareComponentCheck.apply(
                    unchecked,
                    prepared.variables(),
                    action -> withLimitState(execution, prepared, Optional.empty(), unchecked, action));
        }
    }

    /**
     * The split model, if it has these cut sets. A changed constant may add or remove a branch, and renumber the modes.
     */
    static Optional<SplitModel> splitAlike(PreparedProblem prepared, Optional<List<List<Integer>>> cutSets) {
        return cutSets.flatMap(sets -> SplitModel.of(prepared)
                .filter(split -> split.formula().cutSets().equals(sets)));
    }

    /** Runs an action on g(u) under the analysis's rules for failed calls, which may repeat it. */
    static void withLimitState(
            ModelExecution execution,
            PreparedProblem prepared,
            Optional<SplitModel> split,
            Estimate estimate,
            Consumer<LimitState> action) {
        execution.estimate(prepared, split, g -> {
            action.accept(g);
            return estimate;
        });
    }
}
