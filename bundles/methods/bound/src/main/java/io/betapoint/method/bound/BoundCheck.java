package io.betapoint.method.bound;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.region.BoundedSearch;
import io.betapoint.algorithms.region.FailureRegion;
import io.betapoint.algorithms.region.Observation;
import io.betapoint.algorithms.region.RegionAudit;
import io.betapoint.algorithms.region.RegionSearch;
import io.betapoint.algorithms.region.TangentPlane;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.StandardNormal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** One analysis: it alternates between the search and the samples, until the bound is shown or given up. */
final class BoundCheck {
    private static final String NOT_BOUNDED = "not-bounded";

    /** Each further pass needs a likely region that all before it missed, so more mean a surface beyond this method. */
    private static final int MAX_PASSES = 6;

    /** A region whose first-order probability is under this share of the bound is not worth new samples. */
    private static final double NEGLIGIBLE_SHARE = 0.01;

    /** Tracing this many regions has cost several times the calls of a test of their curvature. */
    private static final int MIN_EARLY_BENDS = 6;

    /** Planes that are found later may take in a failure or two of such a test, but hardly this many. */
    private static final int MIN_EARLY_FAILURES = 4;

    private final LimitState g;
    private final FailureProbability below;
    private final Context context;
    private final BoundedSearch search;

    BoundCheck(LimitState g, FailureProbability below, Context context) {
        this.g = g;
        this.below = below;
        this.context = context;
        this.search = new BoundedSearch(g, below.beta(), context);
    }

    Estimate run() {
        if (search.event().side() == Side.SAFETY) {
            return refusal(blame(search.archive().observations()), "the median or most likely points fail")
                    .build();
        }
        search.begin();
        return probeUntilRefuted().orElseGet(this::conclude);
    }

    /** Sends the probes that need rounds of their own. It stops to sample where the regions suggest a refusal. */
    private Optional<Estimate> probeUntilRefuted() {
        double testedPf = below.pf();
        int testedBends = MIN_EARLY_BENDS;
        while (search.needsOwnRound()) {
            double firstOrder = FirstOrder.pf(search.regions());
            if (firstOrder > testedPf) {
                testedPf = 2 * firstOrder;
                BoundSamples samples = new BoundSamples(g, search, below, context);
                if (!samples.showBound()) {
                    return Optional.of(exceeded(samples));
                }
                search.account(samples.unexpectedFailures());
            }
            int bends = CurvatureCheck.bentRegions(search.regions()).size();
            if (bends >= testedBends) {
                testedBends = 2 * bends;
                List<Observation> failures = new CurvatureCheck(search, below.beta(), context).failures();
                if (failures.size() >= MIN_EARLY_FAILURES) {
                    return Optional.of(tooCurved(failures));
                }
            }
            search.probe();
        }
        return Optional.empty();
    }

    private Estimate conclude() {
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            List<FailureRegion> sampled = search.regions();
            List<TangentPlane> undefined = search.undefinedPlanes();
            BoundSamples samples = new BoundSamples(g, search, below, context);
            if (!samples.showBound()) {
                return exceeded(samples);
            }
            search.account(samples.unexpectedFailures());
            Optional<Warning> unresolved = search.complete();
            if (unresolved.isPresent()) {
                return refusal(blame(search.untraced()), "the search could not account for a failure")
                        .warning(unresolved.get())
                        .build();
            }
            if (!hasNewRegion(sampled) && search.undefinedPlanes().size() == undefined.size()) {
                return checkCurvature(samples);
            }
        }
        return refusal(new ModeShares(g), "the samples keep showing further failure regions")
                .build();
    }

    private boolean hasNewRegion(List<FailureRegion> sampled) {
        return search.regions().stream()
                        .filter(region -> !sampled.contains(region))
                        .filter(region -> sampled.stream().noneMatch(known -> BoundSamples.covers(known, region)))
                        .mapToDouble(region -> StandardNormal.cdf(-region.beta()))
                        .sum()
                > NEGLIGIBLE_SHARE * below.pf();
    }

    private Estimate checkCurvature(BoundSamples samples) {
        CurvatureCheck curvature = new CurvatureCheck(search, below.beta(), context);
        List<Observation> failures = curvature.failures();
        if (!failures.isEmpty()) {
            return tooCurved(failures);
        }
        Estimate.Builder estimate = describe(Estimate.builder(Status.VERIFIED), samples.shares())
                .bound(below.pf(), below.beta())
                .figure(RegionAudit.SEARCHED_BETA, search.reach())
                .note(String.format(
                        Locale.ROOT,
                        "pf is only bounded: %,d far points placed for beta %.1f were safe outside the known failure"
                                + " regions, and %,d samples of the real model keep those below %s",
                        search.safeProbes(),
                        search.reach(),
                        samples.count() + curvature.count(),
                        below));
        if (search.archive().firstError().isPresent()) {
            estimate.note("the model had no value at some far points, and the bound counts such points as failures");
        }
        return withPf(estimate, samples.roughPf()).build();
    }

    private Estimate tooCurved(List<Observation> failures) {
        return refusal(blame(failures), "the surface bends toward the origin in too many directions")
                .build();
    }

    private Estimate exceeded(BoundSamples samples) {
        double pf = Math.min(1, samples.mean());
        Estimate.Builder estimate = refusal(
                samples.shares(),
                String.format(
                        Locale.ROOT,
                        "the upper limit of %,d samples is %s",
                        samples.count(),
                        FailureProbability.ofPf(Math.min(1, samples.upperLimit()))));
        if (samples.undefinedMean() > NEGLIGIBLE_SHARE * below.pf()) {
            estimate.warning(new Warning(
                    RegionSearch.UNDEFINED,
                    "the model has no value in a region with a probability of about "
                            + FailureProbability.ofPf(Math.min(1, samples.undefinedMean()))
                            + ", which was counted as failure: "
                            + search.archive()
                                    .firstError()
                                    .map(Throwable::getMessage)
                                    .orElse("")));
        }
        return (pf > 0 ? withPf(estimate, pf) : estimate).build();
    }

    private ModeShares blame(List<Observation> calls) {
        ModeShares shares = new ModeShares(g);
        calls.forEach(call -> shares.add(call, 1));
        return shares;
    }

    private Estimate.Builder refusal(ModeShares shares, String reason) {
        return describe(Estimate.builder(Status.INCONCLUSIVE), shares)
                .warning(new Warning(
                        NOT_BOUNDED, "pf was not shown to be below " + below + ": " + reason + "; use auto"));
    }

    private Estimate.Builder describe(Estimate.Builder estimate, ModeShares shares) {
        return shares.into(estimate, search.regions()).designPoints(search.designPoints());
    }

    private static Estimate.Builder withPf(Estimate.Builder estimate, double pf) {
        return estimate.probability(pf, FailureProbability.ofPf(pf).beta());
    }
}
