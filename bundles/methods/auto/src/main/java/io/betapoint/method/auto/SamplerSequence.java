package io.betapoint.method.auto;

import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.algorithms.region.GlobalSearch;
import io.betapoint.algorithms.region.RegionAudit;
import io.betapoint.api.Analysis;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.SamplerDeclaration;
import io.betapoint.api.method.SamplerDeclaration.Placement;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Tries the samplers that the installed services declare, cheapest first, until one gives a verified figure. */
final class SamplerSequence {
    /**
     * Importance sampling about design points has a cov of 2 to 4 a sample, so a surrogate must do better than this.
     */
    private static final double MAX_SURROGATE_UNIT_COV = 5;

    /**
     * A sampler about design points gives up after this many samples over the squared target cov, which allows it a cov
     * of 5.5 a sample. Design points that mislead would otherwise spend the budget of the samplers after it.
     */
    private static final double MAX_SAMPLES_TIMES_VARIANCE = 30;

    private static final List<String> STOPS = List.of("budget-exhausted", "cancelled");

    private final DesignPointSearches searches;
    private final LimitState g;
    private final Context context;
    private final Consumer<String> notes;

    SamplerSequence(DesignPointSearches searches, Context context, Consumer<String> notes) {
        this.searches = searches;
        this.g = searches.limitState();
        this.context = context;
        this.notes = notes;
    }

    /** The first verified estimate; or else the last one that has a figure, with the reason that none was verified. */
    Estimate run() {
        Estimate best = null;
        Set<Placement> exhausted = EnumSet.noneOf(Placement.class);
        for (SamplerDeclaration sampler : context.samplers()) {
            Optional<Estimate> outcome = exhausted.contains(sampler.placement()) ? Optional.empty() : attempt(sampler);
            if (outcome.isEmpty()) {
                continue;
            }
            Estimate estimate = outcome.get();
            if (estimate.status() == Status.VERIFIED) {
                notes.accept("pf was checked by " + sampler.name());
                return estimate;
            }
            best = best == null || !Double.isNaN(estimate.pf()) || Double.isNaN(best.pf()) ? estimate : best;
            Optional<Warning> stop = estimate.warnings().stream()
                    .filter(warning -> STOPS.contains(warning.code()))
                    .findFirst();
            if (stop.isPresent()) {
                notes.accept("the check by " + sampler.name() + " was cut short");
                return best.warnings().contains(stop.get())
                        ? best
                        : best.toBuilder().inconclusive(stop.get()).build();
            }
            notes.accept(sampler.name() + " came to no checked figure"
                    + estimate.warnings().stream()
                            .findFirst()
                            .map(reason -> " (" + reason.code() + ")")
                            .orElse(""));
            if (estimate.interval().isPresent()) {
                if (context.analysis().samples().isPresent()) {
                    // The user has fixed the number of samples, and they are spent.
                    break;
                }
                // Samples about the same points would fail alike, and plain ones would take a million calls to add to a
                // bound.
                exhausted.add(sampler.placement() == Placement.ADAPTIVE ? Placement.PLAIN : sampler.placement());
            }
        }
        return best != null
                ? best
                : Estimate.inconclusive(
                        new Warning("unchecked", "no sampling method is installed that could check pf"));
    }

    /** Empty if the sampler does not suit the problem. */
    private Optional<Estimate> attempt(SamplerDeclaration sampler) {
        Placement placement = sampler.placement();
        if (g.dimension() > sampler.maxDimension()
                || (placement == Placement.DESIGN_POINTS
                        && !GlobalSearch.designPoints(searches, context).converged())) {
            return Optional.empty();
        }
        Analysis route = Analysis.of(sampler.name());
        if (placement == Placement.SEARCH) {
            route = route.withOption("give_up", MAX_SURROGATE_UNIT_COV);
        } else if (placement == Placement.DESIGN_POINTS) {
            route = route.withOption("limit", (long) Math.ceil(
                    MAX_SAMPLES_TIMES_VARIANCE / Math.pow(context.analysis().cov(), 2)));
        }
        // A third party's sampler may not search for other regions, so that is made up for here.
        return context.estimate(g, route)
                .map(estimate -> placement == Placement.PLAIN ? estimate : RegionAudit.of(estimate, false, g, context));
    }
}
