package io.betapoint.coordinator.cases;

import io.betapoint.api.Analysis;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Case;
import io.betapoint.api.CaseResults;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.Program;
import io.betapoint.coordinator.analysis.AnalysisPipeline;
import io.betapoint.coordinator.analysis.ModelExecution;
import io.betapoint.coordinator.analysis.Route;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.ParallelTasks;
import io.betapoint.coordinator.model.ModelFactory;
import io.betapoint.coordinator.registry.BoundServices;
import io.betapoint.probability.input.Constants;
import io.betapoint.probability.space.RandomVector;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Analyses each case of a problem as a problem of its own. All cases have the same seed and an equal share of the
 * budget, so that no result depends on the order in which they run.
 */
public final class CaseRunner {
    private final Problem problem;
    private final List<Case> cases;
    private final Set<String> varied;
    private final BoundServices services;
    private final CallBudget progress;
    private final AtomicLong finished = new AtomicLong();

    private CaseRunner(Problem problem, Monitor monitor, BoundServices services) {
        this.problem = problem;
        this.services = services;
        cases = problem.cases();
        varied = cases.stream()
                .flatMap(each -> each.values().keySet().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        progress = new CallBudget(Long.MAX_VALUE, monitor);
    }

    /** Takes a problem without cases as one case that sets nothing. */
    public static CaseResults run(Problem problem, Analysis analysis, Monitor monitor, BoundServices services) {
        Problem withCases = problem.cases().isEmpty() ? problem.withCases(List.of(Map.of())) : problem;
        return new CaseRunner(withCases, monitor, services).run(analysis);
    }

    private CaseResults run(Analysis analysis) {
        Route route = Route.choose(analysis.over(problem.defaults()), services);
        int threads = route.analysis().threads();
        int atOnce = threads > 1 && cases.size() > 1 && !dispatchesCalls(route) ? Math.min(threads, cases.size()) : 1;
        Analysis own = withShareOfBudget(atOnce == 1 ? analysis : analysis.withThreads(threads / atOnce), route);
        AnalyzedCase[] results = new AnalyzedCase[cases.size()];
        ParallelTasks.run(atOnce, cases.size(), CaseMonitor::new, (monitor, k) -> {
            results[(int) k] = analyze(cases.get((int) k), own, monitor);
            progress.progress("cases", finished.incrementAndGet(), cases.size());
        });
        List<ServiceInfo> used = services.used().stream()
                .sorted(Comparator.comparing(ServiceInfo::kind).thenComparing(ServiceInfo::name))
                .toList();
        CaseResults all = new AnalyzedCases(
                List.of(results), route.name(), route.analysis().seed(), used);
        if (all.cases().stream().allMatch(each -> each.error().isPresent())) {
            all.requireComplete();
        }
        return all;
    }

    private Analysis withShareOfBudget(Analysis analysis, Route route) {
        Optional<Spec> budget = route.analysis().setting("max_calls");
        long share = route.analysis().maxCalls() / cases.size();
        if (share == 0) {
            throw budget.orElseThrow().error("the " + cases.size() + " cases share max_calls; allow more");
        }
        return budget.isEmpty() ? analysis : analysis.withMaxCalls(share);
    }

    /**
     * Whether the calls go through a journal or an executor. Only one model at a time may hold those, and the executor
     * spreads the calls of that model over the threads itself.
     */
    private boolean dispatchesCalls(Route route) {
        ModelExecution execution = new ModelExecution(problem, route, services, progress);
        if (problem.model().isEmpty()) {
            return execution.dispatches(false);
        }
        for (Case each : cases) {
            Optional<Boolean> program = hasProgram(each);
            if (program.isPresent()) {
                return execution.dispatches(program.get());
            }
        }
        return true;
    }

    /** Empty if the case has no valid model, which is reported when it runs. */
    private Optional<Boolean> hasProgram(Case declared) {
        try {
            Problem single = declared.problem();
            RandomVector variables = new RandomVector(single, new Constants(single.constants(), services), services);
            try (Model model = ModelFactory.counted(single, variables, services, note -> {})) {
                return Optional.of(model.ability(Program.class).isPresent());
            }
        } catch (BetapointException e) {
            return Optional.empty();
        }
    }

    private AnalyzedCase analyze(Case declared, Analysis analysis, Monitor monitor) {
        Map<String, Double> values = new LinkedHashMap<>();
        declared.values().forEach((name, value) -> {
            if (value.isNumber()) {
                values.put(name, value.number(name));
            }
        });
        try {
            Problem single = declared.problem();
            if (progress.isCancelled()) {
                return new AnalyzedCase(declared, values, Optional.empty(), Optional.empty());
            }
            if (values.size() < varied.size()) {
                new Constants(single.constants(), services).values().forEach((name, value) -> {
                    if (varied.contains(name) || varied.contains(name.replaceFirst("\\[.*", ""))) {
                        values.put(name, value);
                    }
                });
            }
            Result result = AnalysisPipeline.analyze(single, analysis, monitor, services, UnaryOperator.identity());
            return new AnalyzedCase(declared, values, Optional.of(result), Optional.empty());
        } catch (BetapointException e) {
            return new AnalyzedCase(declared, values, Optional.empty(), Optional.of(e));
        } catch (RuntimeException e) {
            BetapointException fault = new BetapointException("internal error: " + e, e);
            return new AnalyzedCase(declared, values, Optional.empty(), Optional.of(fault));
        }
    }

    /** Reports the count of finished cases in place of the stages of each, which would overwrite each other. */
    private final class CaseMonitor implements Monitor {
        @Override
        public void progress(String stage, long done, long total) {
            progress.progress("cases", finished.get(), cases.size());
        }

        @Override
        public void notice(String message) {
            progress.notice(message);
        }

        @Override
        public boolean cancelled() {
            return progress.isCancelled();
        }
    }
}
