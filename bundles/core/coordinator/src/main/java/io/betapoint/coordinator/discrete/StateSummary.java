package io.betapoint.coordinator.discrete;

import io.betapoint.algorithms.sampling.FailedCallShare;
import io.betapoint.api.Analysis;
import io.betapoint.api.DataTable;
import io.betapoint.api.Interval;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.StandardNormal;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes one estimate of the runs on all states: its figure and status, and what it says of the states. */
final class StateSummary {
    /** A run without a figure does no harm if the upper end of its interval would add less than this share to pf. */
    private static final double HARMLESS_SHARE = 0.01;

    /** The runs are planned from rough shares, so the cov may pass its target by this factor. */
    private static final double COV_ALLOWANCE = 1.6;

    /** Phi^-1(0.975), for a two-sided 95% interval. */
    private static final double NORMAL_QUANTILE = 1.959964;

    /** The relative error of a sum of probabilities, which is all the error that a count of every state has. */
    private static final double ROUNDING = 1e-10;

    /** Keeps the table of states to half a page. */
    private static final int MAX_ROWS = 20;

    private static final int MAX_VARIABLE_COLUMNS = 12;

    private final StateSpace space;
    private final StateCensus census;
    private final StateRuns runs;
    private final StateTotal total;
    private final double pf;

    /** The runs of the method, with the largest part of pf first. */
    private final List<ScreenedState> ranked;

    StateSummary(StateSpace space, StateCensus census, StateRuns runs, StateTotal total) {
        this.space = space;
        this.census = census;
        this.runs = runs;
        this.total = total;
        this.pf = Math.min(1, total.pf());
        this.ranked = runs.estimates().keySet().stream()
                .filter(runs::usedMethod)
                .sorted(Comparator.comparingDouble(state -> -total.part(state)))
                .toList();
    }

    private Estimate of(ScreenedState state) {
        return Objects.requireNonNull(runs.estimates().get(state));
    }

    /** @param cutShort whether an inconclusive run has ended the analysis before all states had been dealt with */
    Estimate.Builder asFigure(Analysis analysis, boolean cutShort) {
        boolean approximate = runs.isApproximate() && space.free().length > 0;
        Estimate.Builder whole = describe(Estimate.builder(approximate ? Status.APPROXIMATE : Status.VERIFIED));
        addWarnings(whole, state -> {
            double most = of(state).interval().map(Interval::upper).orElse(1.0) * total.coefficient(state);
            return of(state).status() != Status.INCONCLUSIVE || most > HARMLESS_SHARE * pf || cutShort;
        });
        if (pf == 0 || pf == 1) {
            return whole.inconclusive(
                    pf == 0
                            ? new Warning("no-failure-region", "no state of the discrete variables was seen to fail")
                            : new Warning("no-safe-region", "no state of the discrete variables was seen to be safe"));
        }
        double beta = -StandardNormal.quantile(pf);
        whole.probability(pf, beta);
        addWeightedFigures(whole);
        if (approximate) {
            return whole;
        }
        double cov = total.error() / pf;
        double factor = Math.exp(NORMAL_QUANTILE * cov + ROUNDING);
        whole.sampled(new Interval(pf / factor, Math.min(1, (pf + census.leftOut()) * factor)), cov);
        if (space.free().length > 0) {
            whole.figure("searched_beta", Math.abs(beta));
        }
        if (census.states().stream()
                        .anyMatch(
                                state -> state.isDoubtful() && !runs.estimates().containsKey(state))
                && !cutShort) {
            whole.inconclusive(new Warning(
                    "unresolved-region", "more states fail in unexplained ways than the method was run on"));
        } else if (analysis.samples().isEmpty() && cov > COV_ALLOWANCE * analysis.cov() && !cutShort) {
            whole.inconclusive(new Warning(
                    "cov-not-met",
                    String.format(
                            Locale.ROOT,
                            "the states differ so much that the cov is still %.2g; ask for less with --cov",
                            cov)));
        }
        return whole;
    }

    Estimate.Builder asBound(StateBound bound) {
        Estimate.Builder whole =
                describe(Estimate.builder(Status.VERIFIED)).probability(pf, -StandardNormal.quantile(pf));
        addWarnings(whole, state -> true);
        addWeightedFigures(whole);
        return bound.shown() <= bound.below()
                ? whole.bound(bound.below(), -StandardNormal.quantile(bound.below()))
                : whole.inconclusive(new Warning(
                        "not-bounded",
                        "the sum over the states of the discrete variables was not shown to be below "
                                + FailureProbability.ofPf(bound.below())));
    }

    /** Passes on one warning of each kind, with the state that it is about. */
    private void addWarnings(Estimate.Builder whole, Predicate<ScreenedState> matters) {
        Set<String> codes = new HashSet<>();
        for (ScreenedState state : ranked.stream().filter(matters).toList()) {
            if (of(state).status() == Status.INCONCLUSIVE) {
                whole.status(Status.INCONCLUSIVE);
            }
            of(state).warnings().stream()
                    .filter(warning -> codes.add(warning.code()))
                    .forEach(warning -> whole.warning(new Warning(warning.code(), given(state) + warning.message())));
        }
    }

    private String given(ScreenedState state) {
        return "given " + space.describe(state.state()) + ": ";
    }

    private double share(ScreenedState state) {
        return total.coefficient(state) * runs.pf(state);
    }

    /** The other methods' figures, the modes' shares and the share of failed calls, each weighted by the states. */
    private void addWeightedFigures(Estimate.Builder whole) {
        Set<ScreenedState> all = runs.estimates().keySet();
        double sum = all.stream().mapToDouble(this::share).sum();
        if (!(sum > 0) || ranked.isEmpty()) {
            return;
        }
        of(ranked.get(0)).alternatives().keySet().stream()
                .filter(name -> ranked.stream()
                        .allMatch(state -> of(state).alternatives().containsKey(name)))
                .forEach(name -> whole.alternative(
                        name,
                        pf
                                / sum
                                * all.stream()
                                        .mapToDouble(state -> total.coefficient(state)
                                                * of(state).alternatives().getOrDefault(name, runs.pf(state)))
                                        .sum()));
        Map<String, Double> modes = new LinkedHashMap<>();
        ranked.forEach(state ->
                of(state).modes().forEach(mode -> modes.merge(mode.name(), share(state) * mode.share(), Double::sum)));
        double ofModes =
                modes.values().stream().mapToDouble(Double::doubleValue).sum();
        // The shares would mislead if they left out states that fail for certain, in which no mode was told apart.
        if (ofModes > (1 - HARMLESS_SHARE) * sum) {
            modes.forEach((name, part) -> whole.mode(name, part / ofModes, OptionalDouble.empty()));
        }
        double failed = all.stream()
                .mapToDouble(state -> share(state) * of(state).figures().getOrDefault(FailedCallShare.FIGURE, 0.0))
                .sum();
        if (failed > 0) {
            whole.figure(FailedCallShare.FIGURE, failed / sum);
        }
    }

    private Estimate.Builder describe(Estimate.Builder whole) {
        int count = census.states().size();
        String found = String.format(
                Locale.ROOT,
                "pf is a sum over %,d state%s of the discrete variables%s",
                count,
                count == 1 ? "" : "s",
                census.isSampled() ? ", some of which are a sample of the others" : "");
        if (space.free().length > 0) {
            found += "; the method ran on " + ranked.size();
            double others = census.states().stream()
                    .filter(state -> !runs.estimates().containsKey(state))
                    .mapToDouble(total::part)
                    .sum();
            if (runs.estimates().size() < count && pf > 0) {
                found += String.format(
                        Locale.ROOT,
                        ", and the first-order figures of %,d more, scaled by its own, give %.1f%% of pf",
                        count - runs.estimates().size(),
                        100 * others / total.pf());
            }
        }
        whole.note(found).figure("states", count).figure("states_left_out", census.leftOut());
        if (census.leftOut() > 0) {
            whole.note("the states that were left out have a probability of "
                    + FailureProbability.ofPf(Math.min(1, census.leftOut()))
                    + ", which is the most that they could add to pf");
        }
        ranked.stream().limit(1).forEach(state -> {
            of(state).notes().forEach(note -> whole.note(given(state) + note));
            of(state).kept().ifPresent(whole::kept);
            whole.history(of(state).history());
        });
        return pf > 0 ? whole.table(table()) : whole;
    }

    /** The states with the largest parts of pf. Of many variables it shows those that leave their likeliest values. */
    private DataTable table() {
        List<ScreenedState> rows = census.states().stream()
                .filter(state -> total.part(state) > 0)
                .sorted(Comparator.comparingDouble(state -> -state.state().probability() * runs.pf(state)))
                .limit(MAX_ROWS)
                .toList();
        List<Integer> shown = rows.stream()
                .map(ScreenedState::state)
                .flatMap(state -> IntStream.range(0, space.size())
                        .filter(k -> space.size() <= MAX_VARIABLE_COLUMNS
                                || state.index(k) != state.table(k).indexOfRank(0))
                        .boxed())
                .distinct()
                .limit(MAX_VARIABLE_COLUMNS)
                .sorted()
                .toList();
        return new DataTable(
                "states",
                Stream.concat(shown.stream().map(space::name), Stream.of("probability", "pf_given_state", "share"))
                        .toList(),
                rows.stream()
                        .map(row -> {
                            double given = Math.min(1, total.part(row) / row.weight());
                            double probability = row.state().probability();
                            return Stream.concat(
                                            shown.stream().map(row.state()::value),
                                            Stream.of(probability, given, probability * given / total.pf()))
                                    .toList();
                        })
                        .toList());
    }
}
