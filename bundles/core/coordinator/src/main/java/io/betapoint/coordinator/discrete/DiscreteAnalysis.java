package io.betapoint.coordinator.discrete;

import io.betapoint.api.Analysis;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.api.model.Differentiable;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.SharedRounds;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Runs a method on a problem with discrete variables, by the law of total probability: pf is the sum over their joint
 * states of each state's probability times the pf given that state. A rare state is thus found by counting, and never
 * has to be met by a search or a sample.
 */
public final class DiscreteAnalysis {
    /** The method runs on every state that is expected to hold this share of pf. */
    private static final double MAJOR_SHARE = 0.04;

    /** Minor states that together hold less than this share of pf keep their first-order figures. */
    private static final double UNCHECKED_SHARE = 0.01;

    /** A state that is expected to hold this share of pf decides the status, whatever the others give. */
    private static final double DECISIVE_SHARE = 0.5;

    /** Up to this many runs, a further state is run for itself, which is as cheap as drawing one and more exact. */
    private static final int FEW_RUNS = 5;

    /** Minor states that hold all of pf get this many draws at least, so that the spread among them shows. */
    private static final int DRAWS_FOR_ALL = 8;

    /** Bounds the runs on doubtful states, and the draws. Each may take as many calls as a problem without states. */
    private static final int MAX_RUNS = 60;

    /** The runs aim this much below the target, which leaves room for the error of the minor states. */
    private static final double COV_MARGIN = 0.9;

    private final StateSpace space;
    private final Analysis analysis;
    private final KnownRegions regions;
    private final StateScreening screening;
    private final StateCensus census;
    private final StateRuns runs;
    private final StateProbing probing;
    private final Set<ScreenedState> major = new LinkedHashSet<>();
    private final List<ScreenedState> drawn = new ArrayList<>();

    /**
     * Prepares the analysis, without a call.
     *
     * @param approximate whether the method is known to give an approximation, which needs no search behind it
     * @param method runs on g as the given function changes it
     */
    public DiscreteAnalysis(
            LimitState g,
            StateSpace space,
            Analysis analysis,
            boolean approximate,
            ConstantModes constants,
            SharedRounds rounds,
            CallBudget budget,
            Function<UnaryOperator<LimitState>, Estimate> method) {
        this.regions = new KnownRegions(g.ability(Differentiable.class).isPresent(), rounds);
        this.screening = new StateScreening(
                g,
                state -> new FixedState(space.free(), space.anchor(state), analysis, constants),
                regions,
                analysis,
                rounds,
                budget);
        this.space = space;
        this.analysis = analysis;
        this.census = new StateCensus(g, space, screening, analysis);
        this.runs = new StateRuns(space, screening, analysis, approximate, method);
        this.probing = new StateProbing(screening, regions, rounds, analysis.seed());
    }

    /**
     * Finds the states, runs the method on those that matter, and adds up the results.
     *
     * @param keepsModes whether the points that a run rests on are numbered by the modes of the whole estimate
     */
    public Estimate run(Predicate<Estimate> keepsModes) {
        Optional<StateBound> bound = StateBound.of(analysis, census, runs);
        Optional<Warning> stop = Optional.empty();
        try {
            if (bound.isPresent()) {
                bound.get().run(space.free().length > 0, this::probe);
            } else {
                estimate();
            }
        } catch (StoppedException e) {
            if (census.roughPf() == 0) {
                return Estimate.inconclusive(e.warning());
            }
            stop = Optional.of(e.warning());
        }
        major.addAll(bound.isPresent() ? runs.estimates().keySet() : List.of());
        drawn.removeIf(state -> !runs.estimates().containsKey(state));
        StateSummary summary = new StateSummary(space, census, runs, total());
        Estimate.Builder whole =
                bound.isPresent() ? summary.asBound(bound.get()) : summary.asFigure(analysis, !goesOn());
        stop.ifPresent(whole::inconclusive);
        probing.description().ifPresent(whole::note);
        return new StateGeometry(space, census, runs, total())
                .addTo(whole, analysis.sensitivities(), keepsModes)
                .build();
    }

    /** A point in each state that has a part of pf, with that part as its weight. */
    public List<WeightedPoint> parts() {
        return new StateGeometry(space, census, runs, total()).parts();
    }

    private void estimate() {
        if (space.free().length == 0) {
            census.extend(DoubleUnaryOperator.identity());
            return;
        }
        census.list(DoubleUnaryOperator.identity());
        // The first run and the probes show the regions, so they come before any sample of states.
        runMajor(census.leftOut() > StateCensus.NEGLIGIBLE_SHARE * census.roughPf() ? 1 : MAX_RUNS);
        int known;
        double rough;
        double drawnAt = Double.NaN;
        do {
            known = census.states().size();
            rough = census.roughPf();
            if (goesOn() && !runs.isApproximate()) {
                probe(total().pf());
            }
            // The method's figures change what is negligible, and so may call for further states.
            double factor = total().pf() > 0 ? Math.min(1, total().pf() / census.roughPf()) : 1;
            if (goesOn()) {
                census.extend(pf -> factor * pf);
            }
            if (census.roughPf() != drawnAt) {
                // Draws are in proportion to the parts of their time, so those states count for themselves from here.
                major.addAll(drawn);
                drawn.clear();
                runMajor(MAX_RUNS);
            }
            if (census.states().size() == known && census.roughPf() == rough && rough != drawnAt) {
                drawnAt = rough;
                drawMinor();
            }
        } while (goesOn() && (learnRegions() || census.states().size() > known || census.roughPf() != rough));
    }

    /** Whether the method has found a region in a direction that the states have not been tried in. */
    private boolean learnRegions() {
        int known = regions.size();
        runs.directions().forEach(direction -> regions.add(direction, KnownRegions.SAME_DIRECTION));
        return regions.size() > known;
    }

    /** Once a state with a good part of pf has no checked figure, further calls cannot make the result conclusive. */
    private boolean goesOn() {
        double rough = census.roughPf();
        return !runs.isStopped()
                && runs.estimates().entrySet().stream()
                        .noneMatch(run -> run.getValue().status() == Status.INCONCLUSIVE
                                && run.getKey().roughPart() > DECISIVE_SHARE * rough);
    }

    private void probe(double pf) {
        learnRegions();
        screening.complete(pf);
        probing.probe(
                census.states().stream()
                        .filter(state -> !runs.estimates().containsKey(state))
                        .toList(),
                pf,
                runs.bias());
    }

    private StateTotal total() {
        return new StateTotal(census, runs, major, drawn);
    }

    /** A sample of states has taken half of the variance. */
    private double targetCov() {
        return COV_MARGIN * analysis.cov() * (census.isSampled() ? Math.sqrt(0.5) : 1);
    }

    private boolean minorStatesMatter(StateTotal total) {
        return runs.largestRatio() * total.minorPart() > UNCHECKED_SHARE * total.pf();
    }

    private void runMajor(int limit) {
        while (goesOn() && major.size() < limit) {
            StateTotal total = total();
            ScreenedState next = census.states().stream()
                    .filter(state -> !major.contains(state))
                    .max(Comparator.comparing(ScreenedState::isDoubtful).thenComparingDouble(ScreenedState::roughPart))
                    .orElse(null);
            if (next == null || next.roughPart() == 0) {
                return;
            }
            double share = Math.min(1, total.part(next) / total.pf());
            boolean few = major.size() < FEW_RUNS && !census.isSampled() && minorStatesMatter(total);
            if (!(next.isDoubtful() || share >= MAJOR_SHARE || few || major.isEmpty())) {
                return;
            }
            // A doubtful state may hold far more than it is known to.
            runs.run(next, next.isDoubtful() ? 1 : share, targetCov());
            major.add(next);
        }
    }

    private void drawMinor() {
        StateTotal total = total();
        if (!minorStatesMatter(total)) {
            return;
        }
        List<ScreenedState> minor = census.states().stream()
                .filter(state -> !major.contains(state) && state.roughPart() > 0)
                .toList();
        double[] parts = minor.stream().mapToDouble(ScreenedState::roughPart).toArray();
        double share = Math.min(1, runs.ratio() * total.minorPart() / total.pf());
        int least = (int) Math.max(2, Math.ceil(DRAWS_FOR_ALL * share));
        RandomStream random = new RandomStream(Seeds.derive(analysis.seed(), Long.MIN_VALUE));
        while (goesOn() && drawn.size() < MAX_RUNS && (drawn.size() < least || needsMoreDraws(total()))) {
            ScreenedState next = minor.get(random.choice(parts));
            runs.run(next, share / least, targetCov());
            drawn.add(next);
        }
    }

    /** Further draws help only while the spread among the minor states is a good part of the error. */
    private boolean needsMoreDraws(StateTotal total) {
        double allowed = analysis.cov() * total.pf();
        return total.error() > allowed && total.errorOfRatio() > allowed / 2;
    }
}
