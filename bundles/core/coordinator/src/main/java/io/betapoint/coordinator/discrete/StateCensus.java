package io.betapoint.coordinator.discrete;

import io.betapoint.algorithms.limitstate.BatchEvaluator;
import io.betapoint.api.Analysis;
import io.betapoint.api.method.Inexpensive;
import io.betapoint.api.method.LimitState;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds the states that may matter, and gives each its weight. It lists them with the likeliest first, until those that
 * remain could hold only a negligible share of pf. Where that would take too many, a sample stands for the rest.
 */
final class StateCensus {
    /** The states that are left out could hold this share of pf if they always failed. */
    static final double NEGLIGIBLE_SHARE = 1e-3;

    /** Without continuous variables a state costs one call and the sum has no other error, so it is taken further. */
    private static final double EXACT_SHARE = 1e-6;

    /** States are left out below this probability even if none has been seen to fail. */
    private static final double MIN_PROBABILITY = 1e-30;

    /** Listing this many takes about as many calls as the least sample does. */
    private static final int MIN_LISTED = 400;

    /** A cheap formula lists more, for as many operations as a fifth of a second allows. */
    private static final int MAX_LISTED = 5000;

    private static final double MAX_OPERATIONS = 2e8;

    /** A rough count of the calls that screen one mode, including the slower reverse sweeps of its gradients. */
    private static final double CALLS_PER_SEARCH = 100;

    /** Each listed state leaves up to one set for each variable in a queue, and this many take 50 MB. */
    private static final int MAX_QUEUED = 1_000_000;

    /** Before a sample is taken, each variable is tried alone at up to this many of its likeliest values. */
    private static final int SINGLE_RANKS = 16;

    /** A step of one variable is taken to raise a state's pf by up to this factor, where neighbours are judged. */
    private static final double NEIGHBOUR_GAIN = 10;

    /** A neighbour that may hold this share of pf is listed, since a sample could miss a few such states. */
    private static final double NEIGHBOUR_SHARE = 5e-3;

    /** If one that may hold this share is still unknown after the sample, that is taken anew, up to so many times. */
    private static final double MISSED_SHARE = 0.03;

    private static final int MAX_SAMPLES = 3;

    /** A sample is taken anew if regions found since raise the figure by this factor, as it was not aimed at them. */
    private static final double MAX_GROWTH = 1.02;

    private final StateSpace space;
    private final StateScreening screening;
    private final StateEnumeration enumeration;
    private final Analysis analysis;
    private final int maxListed;
    private Optional<StateSample> sample = Optional.empty();
    private double listedPf;
    private double sampledPf;
    private int samplesTaken;

    StateCensus(LimitState g, StateSpace space, StateScreening screening, Analysis analysis) {
        this.space = space;
        this.screening = screening;
        this.analysis = analysis;
        this.enumeration = new StateEnumeration(space);
        double affordable = g.ability(Inexpensive.class)
                .map(formula ->
                        MAX_OPERATIONS / CALLS_PER_SEARCH / (double) formula.operations() / BatchEvaluator.outputs(g))
                .orElse(0.0);
        this.maxListed =
                Math.min(MAX_QUEUED / space.size(), (int) Math.max(MIN_LISTED, Math.min(MAX_LISTED, affordable)));
    }

    /**
     * Lists further states, for as long as the rest may matter and the list is short enough.
     *
     * @param reference gives the probability beside which states are negligible, from the first-order figure so far
     */
    void list(DoubleUnaryOperator reference) {
        screening.complete(reference.applyAsDouble(roughPf()));
        listedPf = roughPf();
        while (sample.isEmpty() && enumeration.remaining() > threshold(reference)) {
            if (screening.all().size() >= maxListed) {
                listSingles(reference);
                break;
            }
            List<DiscreteState> next = new ArrayList<>();
            // Under --batch the rounds double, since the first states show how many more are needed.
            int count = Math.min(analysis.batch(), Math.max(1, screening.all().size()));
            while (next.size() < count && enumeration.remaining() > threshold(reference)) {
                next.add(enumeration.next());
            }
            add(next, reference);
        }
        screening.complete(reference.applyAsDouble(roughPf()));
    }

    /** Lists further states, and samples the rest unless a sample has been taken that still fits the figures. */
    void extend(DoubleUnaryOperator reference) {
        list(reference);
        listedPf = roughPf();
        boolean fits = sample.isPresent() && listedPf <= MAX_GROWTH * sampledPf;
        if (!fits && enumeration.remaining() > threshold(reference)) {
            // A sampled state with a large part of its own shows neighbours that the sample may have missed.
            do {
                states().forEach(each -> each.setWeight(each.state().probability()));
                listNeighbours(reference);
                sample = Optional.of(new StateSample(space, screening, analysis, reference, samplesTaken++));
                sample.get().take(() -> listNeighbours(reference));
                sampledPf = roughPf();
                screening.complete(reference.applyAsDouble(sampledPf));
            } while (samplesTaken < MAX_SAMPLES
                    && !neighbours(MISSED_SHARE * reference.applyAsDouble(roughPf()))
                            .isEmpty());
        }
    }

    private double threshold(DoubleUnaryOperator reference) {
        boolean exact = space.free().length == 0 && screening.all().size() < maxListed;
        return Math.max(MIN_PROBABILITY, (exact ? EXACT_SHARE : NEGLIGIBLE_SHARE) * reference.applyAsDouble(listedPf));
    }

    private void add(List<DiscreteState> states, DoubleUnaryOperator reference) {
        for (ScreenedState each : screening.screen(states, reference.applyAsDouble(listedPf))) {
            each.setWeight(each.state().probability());
            listedPf += each.roughPart();
        }
    }

    /** A sample could miss a rare value that matters by itself, so none is left to it. */
    private void listSingles(DoubleUnaryOperator reference) {
        DiscreteState usual = space.usual();
        for (int rank = 1; rank <= SINGLE_RANKS; rank++) {
            int own = rank;
            add(
                    IntStream.range(0, space.size())
                            .filter(k -> own < usual.table(k).size()
                                    && usual.table(k).probabilityFromRank(own) > threshold(reference))
                            .mapToObj(k -> space.state((position, table) -> table.indexOfRank(position == k ? own : 0)))
                            .filter(state -> !screening.isKnown(state))
                            .toList(),
                    reference);
        }
    }

    /** Spreads from the states that matter to those next to them, as along the tail of a count. */
    private void listNeighbours(DoubleUnaryOperator reference) {
        int limit = screening.all().size() + MIN_LISTED;
        while (screening.all().size() < limit) {
            listedPf = roughPf();
            List<DiscreteState> next = neighbours(NEIGHBOUR_SHARE * reference.applyAsDouble(listedPf));
            if (next.isEmpty()) {
                return;
            }
            add(next, reference);
        }
    }

    /** Some unknown states that differ from a known one by one step of one variable, and may have this part of pf. */
    private List<DiscreteState> neighbours(double part) {
        return states().stream()
                .filter(each -> NEIGHBOUR_GAIN * each.state().probability() * each.roughPf() > part)
                .sorted(Comparator.comparingDouble(each -> -each.state().probability() * each.roughPf()))
                .flatMap(each -> space.neighbours(each.state())
                        .filter(next -> next.probability() * Math.min(1, NEIGHBOUR_GAIN * each.roughPf()) > part))
                .filter(next -> !screening.isKnown(next))
                .distinct()
                .limit(Math.max(SINGLE_RANKS, analysis.batch()))
                .toList();
    }

    Collection<ScreenedState> states() {
        return screening.all();
    }

    double roughPf() {
        return states().stream().mapToDouble(ScreenedState::roughPart).sum();
    }

    /** The probability of the states that nothing is known of. */
    double leftOut() {
        return sample.flatMap(StateSample::leftOut).orElse(enumeration.remaining());
    }

    /** The standard error of {@link #roughPf}, which is zero unless states were sampled. */
    double error() {
        return sample.map(StateSample::error).orElse(0.0);
    }

    boolean isSampled() {
        return sample.isPresent();
    }
}
