package io.betapoint.reduction.firststep;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.algorithms.limitstate.RestrictedLimitState;
import io.betapoint.api.Interval;
import io.betapoint.api.Status;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.method.Visit;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;

/** The variables divided into the kept and the rest, and the way from a figure for the kept to one for all. */
final class Split {
    final Linearization origin;
    final int[] kept;

    /** The first step's direction with zeros for the kept variables. */
    final double[] restAlpha;

    /** The signed distance at which the rest are held. */
    final double restBeta;

    private final boolean creditsRest;
    private final RestrictedLimitState subspace;

    Split(LimitState g, Linearization origin, int[] kept, boolean creditsRest) {
        this.origin = origin;
        this.kept = kept;
        this.creditsRest = creditsRest;
        this.restAlpha = Vectors.replace(origin.alpha(), kept, new double[kept.length]);
        this.restBeta = creditsRest ? origin.beta() * Vectors.norm(restAlpha) + 0.0 : 0;
        // With the rest at the origin, a search that starts there finds its first gradient already paid for.
        this.subspace =
                new RestrictedLimitState(g, kept, Vectors.times(creditsRest ? origin.beta() : 0, origin.alpha()));
    }

    RestrictedLimitState subspace() {
        return subspace;
    }

    /** The answer when no variable is important. */
    Estimate.Builder firstStep() {
        return FailureProbability.ofBeta(origin.beta())
                .into(Estimate.builder(Status.APPROXIMATE))
                .designPoints(List.of(new Tangent(subspace.expand(new double[0]), origin.gradient(), origin.beta())))
                .kept(new Estimate.Kept(List.of(), restBeta))
                .note("no variable is important, so the first step is the answer");
    }

    /**
     * Yin and Du's Eq. 41, with the sign kept. It has no meaning where the two parts differ in sign, and there they
     * add as they do for a linear g.
     */
    double wholeBeta(double reducedBeta) {
        if (!creditsRest) {
            return reducedBeta;
        }
        if (reducedBeta * origin.beta() > 0) {
            return Math.copySign(Math.hypot(reducedBeta, restBeta), reducedBeta);
        }
        return reducedBeta * Vectors.norm(Vectors.select(origin.alpha(), kept)) + restBeta * Vectors.norm(restAlpha);
    }

    Estimate.Builder toWhole(Estimate reduced) {
        Estimate.Kept keptVariables =
                new Estimate.Kept(Arrays.stream(kept).boxed().toList(), restBeta);
        Estimate.Builder whole = reduced.toBuilder().kept(keptVariables);
        if (kept.length == restAlpha.length) {
            return whole;
        }
        if (reduced.status() == Status.VERIFIED) {
            whole.status(Status.APPROXIMATE).note("the interval holds the error of sampling, and not of the reduction");
        }
        if (!Double.isNaN(reduced.pf())) {
            FailureProbability figure = FailureProbability.ofBeta(wholeBeta(reduced.beta()));
            figure.into(whole);
            reduced.interval().ifPresent(interval -> {
                Interval mapped = new Interval(wholePf(interval.lower()), wholePf(interval.upper()));
                double widening = relativeWidth(mapped, figure.pf()) / relativeWidth(interval, reduced.pf());
                whole.sampled(mapped, reduced.cov() * widening);
            });
        }
        reduced.alternatives().forEach((method, pf) -> whole.alternative(method, wholePf(pf)));
        return whole.history(reduced.history().stream().map(this::toWhole).toList())
                .designPoints(reduced.designPoints().stream().map(this::toWhole).toList());
    }

    private static double relativeWidth(Interval interval, double pf) {
        return (interval.upper() - interval.lower()) / pf;
    }

    private double wholePf(double reducedPf) {
        return FailureProbability.ofBeta(
                        wholeBeta(FailureProbability.ofPf(reducedPf).beta()))
                .pf();
    }

    private Visit toWhole(Visit visit) {
        double beta = Math.copySign(Math.hypot(visit.beta(), restBeta), visit.beta());
        return new Visit(beta, visit.value(), visit.u().map(subspace::expand).orElse(new double[0]));
    }

    /** The rest get the slope that makes the whole gradient point at the origin, as a design point's does. */
    private Tangent toWhole(Tangent point) {
        double slope = point.beta() * origin.beta() > 0
                ? Vectors.norm(point.gradient()) * origin.beta() / point.beta()
                : origin.slope();
        double[] gradient = Vectors.replace(Vectors.times(creditsRest ? -slope : 0, restAlpha), kept, point.gradient());
        return new Tangent(subspace.expand(point.u()), gradient, wholeBeta(point.beta()));
    }
}
