package io.betapoint.coordinator.analysis;

import io.betapoint.api.Interval;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import java.util.Set;

/** Withholds the status verified from any method's estimate that carries evidence against its own figure. */
final class VerificationRule {
    private static final Set<String> CONTRARY_EVIDENCE = Set.of("missed-region", "unresolved-region");

    /** An interval whose ends are further apart than this factor rests on fewer than about ten failures. */
    private static final double MAX_INTERVAL_RATIO = 4;

    private static final String FEW_FAILURES = "few-failures";

    private VerificationRule() {}

    static Estimate apply(Estimate estimate) {
        if (estimate.status() != Status.VERIFIED) {
            return estimate;
        }
        Set<String> codes =
                Set.copyOf(estimate.warnings().stream().map(Warning::code).toList());
        Interval interval = estimate.interval().orElseThrow();
        boolean wide = !estimate.figures().containsKey(Result.BOUND)
                && !(interval.lower() > 0 && interval.upper() <= MAX_INTERVAL_RATIO * interval.lower());
        if (!wide && CONTRARY_EVIDENCE.stream().noneMatch(codes::contains)) {
            return estimate;
        }
        Estimate.Builder withheld = estimate.toBuilder().status(Status.INCONCLUSIVE);
        if (wide && !codes.contains(FEW_FAILURES)) {
            withheld.warning(
                    new Warning(FEW_FAILURES, "the samples are too few to check pf even within a factor of 2"));
        }
        return withheld.build();
    }
}
