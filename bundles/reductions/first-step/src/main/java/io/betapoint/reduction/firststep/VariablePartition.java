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

/** Divides the variables into the kept and the dropped, and maps an estimate from the kept ones to the full space. */
final class VariablePartition {
    final Linearization origin;
    final int[] kept;

    /** The direction cosines at the origin, with zeros for the kept variables. */
    final double[] droppedAlpha;

    /** The signed distance from the origin at which the dropped variables are fixed. */
    final double droppedBeta;

    private final boolean creditsDropped;
    private final RestrictedLimitState subspace;

    VariablePartition(LimitState g, Linearization origin, int[] kept, boolean creditsDropped, int batch) {
        this.origin = origin;
        this.kept = kept;
        this.creditsDropped = creditsDropped;
        this.droppedAlpha = Vectors.replace(origin.alpha(), kept, new double[kept.length]);
        this.droppedBeta = creditsDropped ? origin.beta() * Vectors.norm(droppedAlpha) + 0.0 : 0;
        // If the dropped variables are fixed at the origin, the search starts there too and reuses the cached gradient.
        this.subspace = new RestrictedLimitState(
                g, kept, Vectors.times(creditsDropped ? origin.beta() : 0, origin.alpha()), batch);
    }

    RestrictedLimitState subspace() {
        return subspace;
    }

    /** The answer when no variable is important. */
    Estimate.Builder firstStep() {
        FailureProbability probability = FailureProbability.ofBeta(origin.beta());
        return Estimate.builder(Status.APPROXIMATE)
                .probability(probability.pf(), probability.beta())
                .designPoints(List.of(new Tangent(subspace.expand(new double[0]), origin.gradient(), origin.beta())))
                .kept(new Estimate.Kept(List.of(), droppedBeta))
                .note("no variable is important, so the first step is the answer");
    }

    /**
     * Yin and Du's Eq. 41, {@code sqrt(reducedBeta^2 + droppedBeta^2)}, with the sign kept. The equation does not hold
     * where the two indices differ in sign, so there they are combined as for a linear g.
     */
    double fullBeta(double reducedBeta) {
        if (!creditsDropped) {
            return reducedBeta;
        }
        if (reducedBeta * origin.beta() > 0) {
            return Math.copySign(Math.hypot(reducedBeta, droppedBeta), reducedBeta);
        }
        return reducedBeta * Vectors.norm(Vectors.select(origin.alpha(), kept))
                + droppedBeta * Vectors.norm(droppedAlpha);
    }

    Estimate.Builder toFullSpace(Estimate reduced) {
        Estimate.Kept keptVariables =
                new Estimate.Kept(Arrays.stream(kept).boxed().toList(), droppedBeta);
        Estimate.Builder whole = reduced.toBuilder().kept(keptVariables);
        if (kept.length == droppedAlpha.length) {
            return whole;
        }
        if (reduced.status() == Status.VERIFIED) {
            whole.status(Status.APPROXIMATE).note("the interval holds the error of sampling, and not of the reduction");
        }
        if (!Double.isNaN(reduced.pf())) {
            FailureProbability figure = FailureProbability.ofBeta(fullBeta(reduced.beta()));
            whole.probability(figure.pf(), figure.beta());
            reduced.interval().ifPresent(interval -> {
                Interval mapped = new Interval(fullPf(interval.lower()), fullPf(interval.upper()));
                double widening = relativeWidth(mapped, figure.pf()) / relativeWidth(interval, reduced.pf());
                whole.sampled(mapped, reduced.cov() * widening);
            });
        }
        reduced.alternatives().forEach((method, pf) -> whole.alternative(method, fullPf(pf)));
        return whole.history(reduced.history().stream().map(this::toFullSpace).toList())
                .designPoints(
                        reduced.designPoints().stream().map(this::toFullSpace).toList());
    }

    private static double relativeWidth(Interval interval, double pf) {
        return (interval.upper() - interval.lower()) / pf;
    }

    private double fullPf(double reducedPf) {
        return FailureProbability.ofBeta(
                        fullBeta(FailureProbability.ofPf(reducedPf).beta()))
                .pf();
    }

    private Visit toFullSpace(Visit visit) {
        double beta = Math.copySign(Math.hypot(visit.beta(), droppedBeta), visit.beta());
        return new Visit(beta, visit.value(), visit.u().map(subspace::expand).orElse(new double[0]));
    }

    /** Scales the dropped variables' slopes so that the gradient is parallel to u, as it is at any design point. */
    private Tangent toFullSpace(Tangent point) {
        double slope = point.beta() * origin.beta() > 0
                ? Vectors.norm(point.gradient()) * origin.beta() / point.beta()
                : origin.slope();
        double[] gradient =
                Vectors.replace(Vectors.times(creditsDropped ? -slope : 0, droppedAlpha), kept, point.gradient());
        return new Tangent(subspace.expand(point.u()), gradient, fullBeta(point.beta()));
    }
}
