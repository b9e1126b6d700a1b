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

    /**
     * A surface that leaves a plane by less than this, in standard deviations, is that plane's own. A failed probe is
     * tried again three times as far from the plane, and so still meets any region that adjoins it.
     */
    private static final double MAX_DEVIATION = 0.3;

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
            open.removeIf(this::isExplained);
            List<Observation> together = lookahead.distinct(open);
            if (together.isEmpty()) {
                return;
            }
            double reach = reaches.getAsDouble();
            lookahead.prefetch(together, (copy, call) -> copy.account(call, reach));
            for (Observation call : together) {
                if (!isExplained(call)) {
                    catalogue.account(call, reach);
                }
            }
            open.removeAll(together);
        }
    }

    private boolean isExplained(Observation call) {
        return catalogue.explains(call.u()) || (event.hasNamedModes() && isOnKnownSurface(call));
    }

    /** Whether a named mode has failed just outside one of its own regions, with about the value that this predicts. */
    private boolean isOnKnownSurface(Observation call) {
        int[] failed = event.governingPart(call.outputs()).fixedMembers();
        return failed.length == 1
                && !event.isCensored(call.outputs())
                && catalogue.regions().stream()
                        .filter(region -> region.isMinimum() && region.planes().size() == 1)
                        .map(region -> region.planes().get(0))
                        .filter(plane -> plane.output() == failed[0])
                        .anyMatch(plane ->
                                plane.margin(call.u()) - event.margin(call.outputs()) < MAX_DEVIATION * plane.slope());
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
