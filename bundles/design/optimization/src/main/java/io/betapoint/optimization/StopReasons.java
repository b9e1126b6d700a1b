package io.betapoint.optimization;

import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.StoppedException;
import java.util.Locale;

/** Handles the two reasons for which a study ends early: an exhausted budget, and cancellation. */
final class StopReasons {
    static final String BUDGET = "budget-exhausted";
    static final String CANCELLED = "cancelled";

    private StopReasons() {}

    /** A stopped method returns an inconclusive estimate. This turns it back into an exception, to end the study. */
    static void throwIfStopped(Estimate estimate) {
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
        return stop.warning().code().equals(BUDGET)
                ? new Warning(BUDGET, String.format(Locale.ROOT, "the budget ran out after %,d calls", study.calls()))
                : stop.warning();
    }
}
