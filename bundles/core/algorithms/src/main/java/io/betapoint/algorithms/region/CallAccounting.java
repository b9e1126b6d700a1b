package io.betapoint.algorithms.region;

import io.betapoint.api.Warning;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;

/** Accounts for the calls at which the event occurred, by known regions or by new ones, and tells what is left open. */
final class CallAccounting {
    /** Enough for a first passage of 500 steps with two barriers. */
    private static final int MAX_REGIONS = 1000;

    private final RareEvent event;
    private final RegionCatalogue catalogue;
    private final Lookahead lookahead;

    CallAccounting(RareEvent event, RegionCatalogue catalogue, Lookahead lookahead) {
        this.event = event;
        this.catalogue = catalogue;
        this.lookahead = lookahead;
    }

    /** Whether the search has as many regions as it may. */
    boolean isFull() {
        return catalogue.regions().size() >= MAX_REGIONS;
    }

    /**
     * The deepest failures go first, since a mode in large units hides the others wherever it fails.
     *
     * @param reaches gives the beta at which regions matter, which may change as they are found
     */
    void account(List<Observation> calls, DoubleSupplier reaches) {
        List<Observation> open = calls.stream()
                .filter(event::occurs)
                .sorted(Comparator.comparingDouble(call -> event.margin(call.outputs())))
                .collect(Collectors.toCollection(ArrayList::new));
        while (!isFull()) {
            open.removeIf(call -> catalogue.explains(call.u()));
            List<Observation> together = lookahead.distinct(open);
            if (together.isEmpty()) {
                return;
            }
            double reach = reaches.getAsDouble();
            lookahead.prefetch(together, (copy, call) -> copy.account(call, reach));
            for (Observation call : together) {
                if (!catalogue.explains(call.u())) {
                    catalogue.account(call, reach);
                }
            }
            open.removeAll(together);
        }
    }

    /** What the search saw and could not account for. A figure that leaves this out is not verified. */
    Optional<Warning> unresolved(ProbeSet probes) {
        if (probes.pending() > 0 && isFull()) {
            return Optional.of(new Warning(
                    RegionSearch.UNRESOLVED,
                    "the search ended at " + MAX_REGIONS + " failure regions, and there may be more"));
        }
        return catalogue.untraced().stream()
                .map(call -> Vectors.norm(call.u()))
                .min(Comparator.naturalOrder())
                .map(RegionSearch::unresolvedAt);
    }
}
