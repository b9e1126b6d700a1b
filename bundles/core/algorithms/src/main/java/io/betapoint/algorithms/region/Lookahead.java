package io.betapoint.algorithms.region;

import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Differentiable;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Supplier;

/**
 * Lets the searches that start from several calls share rounds, for {@code --batch}. Each is first run on a copy of the
 * catalogue, in lockstep with the others. When they are then run in turn, most of their calls are in the cache.
 */
final class Lookahead {
    /** A bracket takes about this many calls a round. */
    private static final int MIN_CALLS_PER_SEARCH = 9;

    /** A gradient takes one call for each variable, or for each of this many groups, and about four beside them. */
    private static final int MAX_GRADIENT_CALLS = 16;

    private static final int OTHER_CALLS = 4;

    /** Calls within 45 degrees of each other mostly lie in one region, so the first of them is searched from alone. */
    private static final double MAX_COSINE = 0.7;

    private final RareEvent event;
    private final RegionCatalogue catalogue;
    private final Context context;
    private final CallArchive archive;
    private final int searches;
    private final List<Observation> unfinished = new ArrayList<>();
    private List<Runnable> background = List.of();
    private boolean foundRegion;

    Lookahead(LimitState g, RareEvent event, RegionCatalogue catalogue, CallArchive archive, Context context) {
        this.event = event;
        this.archive = archive;
        this.catalogue = catalogue;
        this.context = context;
        int calls = Math.max(MIN_CALLS_PER_SEARCH, Math.min(MAX_GRADIENT_CALLS, g.dimension()) + OTHER_CALLS);
        // Exact gradients are not cached, and so would be paid for twice.
        this.searches = g.ability(Differentiable.class).isPresent()
                ? 1
                : archive.rounds().searches(calls);
    }

    boolean isActive() {
        return searches > 1;
    }

    /** The first calls that fail in different modes or directions, as many as can be searched from at once. */
    List<Observation> distinct(List<Observation> calls) {
        List<Observation> chosen = new ArrayList<>();
        for (Observation call : calls) {
            if (chosen.size() < searches && chosen.stream().noneMatch(other -> areAlike(call, other))) {
                chosen.add(call);
            }
        }
        return chosen;
    }

    private boolean areAlike(Observation call, Observation other) {
        int[] members = event.governingPart(call.outputs()).fixedMembers();
        ModeSupports supports = catalogue.gradients().supports();
        return Arrays.equals(members, event.governingPart(other.outputs()).fixedMembers())
                && Vectors.dot(supports.direction(members, call.u()), supports.direction(members, other.u()))
                        > MAX_COSINE;
    }

    /** Makes the calls of one kind of search from each of these starts. */
    <T> void prefetch(List<T> starts, BiConsumer<RegionCatalogue, T> search) {
        if (starts.size() > 1 && isActive()) {
            context.inLockstep(starts.stream()
                    .<Supplier<T>>map(start -> () -> {
                        search.accept(catalogue.scratch(background), start);
                        return start;
                    })
                    .toList());
        }
    }

    /**
     * Lets searches that will be run later advance in the free slots of other rounds, in place of any before.
     *
     * @param search returns whether it has found a new region
     */
    void inBackground(List<Observation> starts, BiPredicate<RegionCatalogue, Observation> search) {
        unfinished.clear();
        unfinished.addAll(starts);
        foundRegion = false;
        background = starts.stream()
                .<Runnable>map(call -> () -> {
                    if (unfinished.contains(call)) {
                        // The search returns only once all of its calls have been made.
                        foundRegion |= search.test(catalogue.scratch(List.of()), call);
                        unfinished.remove(call);
                    }
                })
                .toList();
        archive.setBackground(background);
    }

    /** About how many slots of a round the searches in the background can use. It leaves half to other calls. */
    int backgroundCalls() {
        RoundPolicy rounds = archive.rounds();
        return Math.min(rounds.spareSlots(), unfinished.size() * rounds.batch() / searches);
    }

    boolean hasFoundRegion() {
        return foundRegion;
    }
}
