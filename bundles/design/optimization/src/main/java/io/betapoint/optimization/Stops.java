package io.betapoint.optimization;

import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.StoppedException;
import java.util.Locale;

/** The two reasons for which a study ends early. */
final class Stops {
    static final String BUDGET = "budget-exhausted";
    static final String CANCELLED = "cancelled";

    private Stops() {}

    /** An estimate only reports that it was stopped. */
    static void check(Estimate estimate) {
        check(estimate, BUDGET);
        check(estimate, CANCELLED);
    }

    static void check(Estimate estimate, String code) {
        for (Warning warning : estimate.warnings()) {
            if (estimate.status() == Status.INCONCLUSIVE && warning.code().equals(code)) {
                throw new StoppedException(warning);
            }
        }
    }

    /** The warning speaks of one analysis, which had only the rest of the budget. */
    static Warning explain(StoppedException stop, Study study) {
        return stop.warning().code().equals(BUDGET)
                ? new Warning(BUDGET, String.format(Locale.ROOT, "the budget ran out after %,d calls", study.calls()))
                : stop.warning();
    }
}
