package io.betapoint.optimization;

import io.betapoint.api.Analysis;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.method.StoppedException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Adds up the calls and the services of several studies and analyses, which share one budget. */
final class CallTotals {
    final Set<ServiceInfo> services = new LinkedHashSet<>();
    long calls;
    long reusedCalls;
    long rounds;
    long gradientCalls;

    private final long budget;

    CallTotals(long budget) {
        this.budget = budget;
    }

    void add(long made, long reused, long waited, long gradients, List<ServiceInfo> used) {
        calls += made;
        reusedCalls += reused;
        rounds += waited;
        gradientCalls += gradients;
        services.addAll(used);
    }

    /** The analysis with what is left of the budget. Throws a {@link StoppedException} if nothing is. */
    Analysis withinBudget(Analysis analysis) {
        if (calls >= budget) {
            throw new StoppedException(StopReasons.budgetExhausted(calls));
        }
        return budget == Long.MAX_VALUE ? analysis : analysis.withMaxCalls(budget - calls);
    }
}
