package io.betapoint.optimization.calibration;

import io.betapoint.api.Analysis;
import io.betapoint.api.CaseResult;
import io.betapoint.api.CaseResults;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.api.Result;
import io.betapoint.api.Warning;
import io.betapoint.api.method.StoppedException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Analyses all cases at each design that a calibration asks for, and keeps the count of calls and the budget. */
final class CaseAnalyses {
    private final Reliability reliability;
    private final Problem problem;
    private final long maxCalls;
    private final Monitor monitor;
    private final int cases;
    private Optional<Warning> stop = Optional.empty();
    private long charged;

    long calls;
    long reusedCalls;
    long rounds;
    long gradientCalls;

    CaseAnalyses(Reliability reliability, Problem problem, long maxCalls, Monitor monitor) {
        this.reliability = reliability;
        this.problem = problem;
        this.maxCalls = maxCalls;
        this.monitor = monitor;
        cases = Math.max(1, problem.cases().size());
    }

    /** Why no further analysis can be made, once that is so. */
    Optional<Warning> stop() {
        return stop;
    }

    /**
     * Analyses the cases. Those that the budget or a cancellation has cut short are still returned, and the next
     * request throws {@link StoppedException}.
     */
    CaseFit at(double[] design, Analysis analysis) {
        long share = (maxCalls - charged) / cases;
        if (stop.isEmpty() && charged > 0 && share == 0) {
            stop = Optional.of(exhausted());
        }
        if (stop.isPresent()) {
            throw new StoppedException(stop.get());
        }
        Map<String, Double> factors = new LinkedHashMap<>();
        for (int j = 0; j < design.length; j++) {
            factors.put(problem.goal().variables().get(j).name(), design[j]);
        }
        boolean limited = maxCalls < Long.MAX_VALUE;
        CaseResults results;
        try {
            results = reliability.analyzeCases(
                    problem.define(factors), limited ? analysis.withMaxCalls(maxCalls - charged) : analysis, monitor);
        } catch (ModelFailedException e) {
            charged += limited ? share * cases : 0;
            throw e;
        }
        for (CaseResult each : results.cases()) {
            each.result().ifPresent(this::count);
            // An error does not say how many calls came before it, so the case is charged all that it was allowed.
            charged += limited
                            && each.error()
                                    .filter(ModelFailedException.class::isInstance)
                                    .isPresent()
                    ? share
                    : 0;
        }
        if (monitor.cancelled() || Thread.currentThread().isInterrupted()) {
            stop = Optional.of(new Warning("cancelled", "the calibration was cancelled before it had finished"));
        }
        return new CaseFit(factors, results);
    }

    private void count(Result result) {
        charged += result.calls();
        calls += result.calls();
        reusedCalls += result.reusedCalls();
        rounds += result.rounds();
        gradientCalls += result.gradientCalls();
        if (result.warnings().stream().map(Warning::code).anyMatch("budget-exhausted"::equals)) {
            stop = Optional.of(exhausted());
        }
    }

    private Warning exhausted() {
        return new Warning(
                "budget-exhausted",
                String.format(Locale.ROOT, "the budget of %,d calls ran out before the factors were found", maxCalls));
    }
}
