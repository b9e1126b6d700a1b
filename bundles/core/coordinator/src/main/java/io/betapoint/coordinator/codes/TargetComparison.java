package io.betapoint.coordinator.codes;

import io.betapoint.api.CodeTarget;
import io.betapoint.api.Interval;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.TargetCheck;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.numerics.StandardNormal;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/** Decides whether an estimate meets one target beta. */
public record TargetComparison(Optional<String> limitState, double target, Optional<CodeTarget> code) {
    /** The interval already covers what these warn of. Any other warning of a method is evidence against its figure. */
    private static final Set<String> WITHIN_INTERVAL = Set.of("few-failures", "failed-calls");

    /** Codes ask for a beta above 1 and a pf of 0.1 at most, so a positive target up to this was meant as a pf. */
    private static final double MAX_LIKE_PROBABILITY = 0.1;

    /** Half the last digit of a printed beta, so that a figure that is printed as the target does not miss it. */
    private static final double ROUNDING = 5e-4;

    /** Compares the estimate to which the target applies. {@code source} is the reason given if that decides it. */
    public TargetCheck with(Estimate estimate, String source) {
        boolean bound = estimate.figures().containsKey(Result.BOUND) || (estimate.pf() == 0 && isSampled(estimate));
        double beta = bound ? leastBeta(estimate) : estimate.beta();
        Optional<String> obstacle = obstacle(estimate);
        return new Check(
                limitState,
                target,
                code,
                Double.isFinite(beta) ? OptionalDouble.of(beta) : OptionalDouble.empty(),
                bound,
                estimate.status(),
                obstacle.isPresent() ? Optional.empty() : Optional.of(reaches(estimate)),
                obstacle.orElse(source));
    }

    /** Compares an event that contains the limit state's failure. Empty unless its estimate meets the target. */
    Optional<TargetCheck> withLargerEvent(Estimate estimate, String source) {
        double beta = leastBeta(estimate);
        return with(estimate, source)
                .met()
                .filter(met -> met)
                .map(met -> new Check(
                        limitState,
                        target,
                        code,
                        Double.isFinite(beta) ? OptionalDouble.of(beta) : OptionalDouble.empty(),
                        true,
                        estimate.status(),
                        Optional.of(true),
                        source));
    }

    /** Leaves the target undecided for want of a figure. */
    TargetCheck without(String reason) {
        return new Check(
                limitState, target, code, OptionalDouble.empty(), false, Status.INCONCLUSIVE, Optional.empty(), reason);
    }

    /** What keeps the estimate from deciding, if anything does. */
    private Optional<String> obstacle(Estimate estimate) {
        if (target > 0 && target <= MAX_LIKE_PROBABILITY) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "the target looks like a probability, whose beta would be %.2f",
                    -StandardNormal.quantile(target)));
        }
        if (estimate.status() == Status.INCONCLUSIVE) {
            return Optional.of("the analysis is inconclusive (" + warningCodes(estimate, Set.of()) + ")");
        }
        if (reaches(estimate)) {
            String doubts = warningCodes(estimate, isSampled(estimate) ? WITHIN_INTERVAL : Set.of());
            return doubts.isEmpty()
                    ? Optional.empty()
                    : Optional.of("the figure is above the target, but there is evidence against it (" + doubts + ")");
        }
        if (estimate.figures().containsKey(Result.BOUND)) {
            return Optional.of("the bound on pf is above the target's pf");
        }
        return estimate.interval()
                .filter(interval -> interval.lower() <= StandardNormal.cdf(-target))
                .map(interval -> "the 95% interval of pf holds the target's pf, so more samples are needed");
    }

    private boolean reaches(Estimate estimate) {
        return leastBeta(estimate) >= target - ROUNDING;
    }

    private static boolean isSampled(Estimate estimate) {
        return estimate.interval().isPresent();
    }

    /** The beta at the unsafe end of the interval, or the estimate's own if it has none. */
    private static double leastBeta(Estimate estimate) {
        return estimate.interval()
                .map(Interval::upper)
                .map(pf -> -StandardNormal.quantile(Math.min(1, pf)))
                .orElse(estimate.beta());
    }

    private static String warningCodes(Estimate estimate, Set<String> ignored) {
        return estimate.warnings().stream()
                .map(Warning::code)
                .filter(code -> !ignored.contains(code))
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private record Check(
            Optional<String> limitState,
            double target,
            Optional<CodeTarget> code,
            OptionalDouble beta,
            boolean isBound,
            Status status,
            Optional<Boolean> met,
            String reason)
            implements TargetCheck {
        @Override
        public double targetPf() {
            return StandardNormal.cdf(-target);
        }
    }
}
