package io.betapoint.optimization.verified;

import io.betapoint.api.Interval;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.method.Estimate;
import io.betapoint.numerics.StandardNormal;

/** An estimate of a target's probability of failure at one design, and the method that made it. */
record SampledIndex(Estimate estimate, String method) {
    /** The half-width of a 95% interval, in standard deviations. */
    static final double HALF_WIDTH = 1.96;

    /** A figure without an interval may be this far below its target, as under the other strategies. */
    private static final double BETA_TOLERANCE = 1e-3;

    /** With {@code bound}, lines that ended before they failed were counted, so pf is only an upper limit. */
    static SampledIndex ofLines(double pf, double cov, boolean bound) {
        double upper = Math.min(1 - 1e-12, pf * Math.exp(HALF_WIDTH * cov));
        Estimate.Builder estimate = Estimate.builder(Status.VERIFIED);
        if (bound) {
            double beta = -StandardNormal.quantile(upper);
            return new SampledIndex(
                    estimate.probability(upper, beta).bound(upper, beta).build(), "lines");
        }
        estimate.probability(pf, -StandardNormal.quantile(pf))
                .sampled(new Interval(pf * Math.exp(-HALF_WIDTH * cov), upper), cov);
        return new SampledIndex(estimate.build(), "lines");
    }

    /** By what share pf falls for each unit of beta. */
    static double hazard(double beta) {
        return Math.max(0.1, StandardNormal.density(beta) / StandardNormal.cdf(-beta));
    }

    boolean isBound() {
        return estimate.figures().containsKey(Result.BOUND);
    }

    boolean hasFigure() {
        return Double.isFinite(beta());
    }

    /** For a bound, the least that beta can be. */
    double beta() {
        return estimate.figures().getOrDefault(Result.BOUND_BETA, estimate.beta());
    }

    double hazard() {
        return hazard(beta());
    }

    /** The standard deviation of beta. Zero for a bound, and for a method that does not sample. */
    double error() {
        return Double.isFinite(estimate.cov()) ? estimate.cov() / hazard() : 0;
    }

    Interval interval() {
        return estimate.interval().orElseGet(() -> new Interval(estimate.pf(), estimate.pf()));
    }

    /** Whether it leaves open that beta is below this. */
    boolean misses(double required) {
        return estimate.interval()
                .map(interval -> interval.upper() > StandardNormal.cdf(-required))
                .orElse(beta() < required - BETA_TOLERANCE);
    }
}
