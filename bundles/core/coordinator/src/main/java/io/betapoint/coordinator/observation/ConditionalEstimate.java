package io.betapoint.coordinator.observation;

import io.betapoint.api.Interval;
import io.betapoint.api.Result;
import io.betapoint.api.method.Estimate;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.StandardNormal;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;

/** Turns a method's estimate of failure together with observed inequalities into that of failure given them. */
public final class ConditionalEstimate {
    private ConditionalEstimate() {}

    /**
     * Divides the estimate by the evidence. It drops the design points, whose distances are not the updated beta.
     *
     * @param modes the names of the problem's own modes, beside which the estimate lists the inequalities
     */
    public static Estimate of(Estimate joint, Posterior posterior, Set<String> modes) {
        double evidence = Math.exp(posterior.logEvidence());
        Estimate.Builder given = Estimate.builder(joint.status())
                .note(String.format(
                        Locale.ROOT,
                        "pf is the probability of failure together with the observations, over their own probability of"
                                + " %.3g; the method's notes below refer to the former",
                        evidence));
        joint.notes().forEach(given::note);
        joint.warnings().forEach(given::warning);
        joint.figures().forEach(given::figure);
        joint.alternatives().forEach((method, pf) -> given.alternative(method, Math.min(1, pf / evidence)));
        List<Result.Mode> own = joint.modes().stream()
                .filter(mode -> modes.contains(mode.name()))
                .toList();
        double total = own.stream().mapToDouble(Result.Mode::share).sum();
        own.forEach(mode -> given.mode(mode.name(), total > 0 ? mode.share() / total : 0, OptionalDouble.empty()));
        if (!Double.isNaN(joint.pf())) {
            FailureProbability pf = FailureProbability.ofPf(Math.min(1, joint.pf() / evidence));
            given.probability(pf.pf(), pf.beta());
        }
        joint.interval().ifPresent(interval -> {
            double cov = Math.hypot(joint.cov(), posterior.evidenceCov());
            double widening = Math.exp(2 * (Double.isFinite(cov) ? cov - joint.cov() : posterior.evidenceCov()));
            double upper = Math.min(1, interval.upper() * widening / evidence);
            if (joint.figures().containsKey(Result.BOUND)) {
                given.bound(upper, -StandardNormal.quantile(upper));
            } else {
                given.sampled(new Interval(Math.min(upper, interval.lower() / (widening * evidence)), upper), cov);
            }
        });
        return given.build();
    }
}
