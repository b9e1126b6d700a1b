package io.betapoint.optimization;

import io.betapoint.api.Monitor;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.StoppedException;
import java.util.Locale;

/** The reasons for which an optimization ends without an optimum. */
public final class StopReasons {
    static final String BUDGET = "budget-exhausted";
    static final String CANCELLED = "cancelled";

    public static final Warning INFEASIBLE = new Warning(
            "infeasible",
            "no design near this one meets all constraints, and this one violates them least; widen the bounds, lower"
                    + " the targets, or start elsewhere");
    public static final Warning STALLED = new Warning(
            "stalled",
            "the optimizer found no better design, yet this one is no optimum; the problem may not be smooth here");

    private StopReasons() {}

    public static Warning notConverged(int cycles) {
        return new Warning(
                "not-converged",
                "the design was still moving after " + cycles + " cycles; allow more, or try another strategy");
    }

    public static Warning steppedBack(String cause) {
        return new Warning("not-a-number", "the optimizer stepped back from a design without a value: " + cause);
    }

    static void throwIfCancelled(Monitor monitor) {
        if (monitor.cancelled()) {
            throw new StoppedException(new Warning(CANCELLED, "the optimization was cancelled"));
        }
    }

    /** A stopped method returns an inconclusive estimate. This turns it back into an exception, to end the study. */
    public static void throwIfStopped(Estimate estimate) {
        throwIfStopped(estimate, BUDGET);
        throwIfStopped(estimate, CANCELLED);
    }

    static void throwIfStopped(Estimate estimate, String code) {
        for (Warning warning : estimate.warnings()) {
            if (estimate.status() == Status.INCONCLUSIVE && warning.code().equals(code)) {
                throw new StoppedException(warning);
            }
        }
    }

    /** Rewrites a budget warning with the whole study's calls, since the original counts only those of one analysis. */
    static Warning explain(StoppedException stop, Study study) {
        return stop.warning().code().equals(BUDGET) ? budgetExhausted(study.calls()) : stop.warning();
    }

    static Warning budgetExhausted(long calls) {
        return new Warning(BUDGET, String.format(Locale.ROOT, "the budget ran out after %,d calls", calls));
    }
}
