package io.betapoint.coordinator.branch;

import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Place;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Tangent;
import io.betapoint.api.model.SplitFormula;
import io.betapoint.coordinator.evaluation.CallBudget;
import io.betapoint.coordinator.evaluation.SharedRounds;
import io.betapoint.coordinator.evaluation.StandardLimitState;
import io.betapoint.coordinator.model.SplitModel;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Runs a method on a limit state whose formula has branches.
 *
 * <p>A method that expands g at design points first runs on the formula as it was written. Most branches, such as the
 * other sign of a deflection or a clamp at zero, never fail, and a search on them would cost calls and not converge.
 * Only if screening finds a cut set that the estimate misses does the method run again, on the cut sets that matter.
 */
public final class BranchedAnalysis {
    /** Keeps a warning to a few lines. */
    private static final int MAX_LISTED_BRANCHES = 3;

    /**
     * The multinormal integral over m cut sets of rank r takes about (m r)^2 operations. This bound on m r holds it to
     * some ten billion.
     */
    private static final long MAX_CUT_SETS_TIMES_RANK = 100_000;

    private final StandardLimitState g;

    /** Holds the discrete variables of g at one state, if there are any. */
    private final UnaryOperator<LimitState> state;

    private final SplitModel split;
    private final SplitFormula formula;
    private final Function<LimitState, Estimate> method;
    private final CallBudget budget;
    private final SharedRounds rounds;
    private boolean onSplitModes;

    public BranchedAnalysis(
            StandardLimitState g,
            UnaryOperator<LimitState> state,
            SplitModel split,
            Function<LimitState, Estimate> method,
            CallBudget budget,
            SharedRounds rounds) {
        this.rounds = rounds;
        this.g = g;
        this.split = split;
        this.formula = split.formula();
        this.state = state;
        this.method = method.compose(state);
        this.budget = budget;
    }

    /** Whether the estimate's support indexes the split modes, and not the user's. */
    public boolean isOnSplitModes() {
        return onSplitModes;
    }

    public Estimate run(BranchStrategy strategy) {
        if (split.model().isEmpty()) {
            return warnOfUnsplitChoices(method.apply(g));
        }
        return warnOfUnsplitChoices(
                switch (strategy) {
                    case ALL_MODES -> onModes(g);
                    case NEAR_MODES -> onNearModes();
                    case UNSPLIT_FIRST -> unsplitFirst();
                });
    }

    private Estimate onModes(LimitState system) {
        onSplitModes = true;
        return NamedModeShares.gather(method.apply(system), formula, split.namedModes());
    }

    private Estimate onNearModes() {
        List<List<Integer>> near = g.rounding()
                .withoutWarnings(() -> BranchCoverage.withoutEstimate(state.apply(g), formula, rounds))
                .relevant();
        return near.size() > 1 ? onModes(g.withCutSets(near)) : method.apply(g.unsplit());
    }

    private Estimate unsplitFirst() {
        Estimate whole = method.apply(g.unsplit());
        boolean stopped = whole.warnings().stream()
                .map(Warning::code)
                .anyMatch(List.of("budget-exhausted", "cancelled")::contains);
        List<Tangent> points = hasFigure(whole) ? whole.designPoints() : List.of();
        if (stopped || (hasFigure(whole) && !fitsDimension(points))) {
            return whole;
        }
        BranchCoverage coverage = g.rounding()
                .withoutWarnings(() -> new BranchCoverage(
                        state.apply(g),
                        formula,
                        whole.beta(),
                        points,
                        whole.kept().isPresent(),
                        budget.calls(),
                        rounds));
        if (coverage.isComplete()) {
            return whole;
        }
        Optional<Estimate> system = onCutSets(coverage.relevant());
        onSplitModes = system.isPresent();
        return system.orElseGet(() -> warnOfMissed(whole, coverage.missed()));
    }

    private static boolean hasFigure(Estimate estimate) {
        return estimate.status() != Status.INCONCLUSIVE && Double.isFinite(estimate.beta());
    }

    private boolean fitsDimension(List<Tangent> points) {
        return !points.isEmpty() && points.stream().allMatch(point -> point.u().length == g.dimension());
    }

    /** Empty if the method gives no figure for these cut sets, or does not tell modes apart. */
    private Optional<Estimate> onCutSets(List<List<Integer>> cutSets) {
        long planes = cutSets.stream().mapToLong(List::size).sum();
        if (planes * Math.min(planes, g.dimension()) > MAX_CUT_SETS_TIMES_RANK) {
            return Optional.empty();
        }
        Estimate estimate;
        try {
            estimate = method.apply(g.withCutSets(cutSets));
        } catch (ModelFailedException noValue) {
            return Optional.empty();
        }
        if (!hasFigure(estimate) || estimate.modes().isEmpty()) {
            return Optional.empty();
        }
        int all = formula.cutSets().size();
        String note = "the formula's branches were searched one by one"
                + (cutSets.size() < all
                        ? "; " + (all - cutSets.size()) + " of " + all + " are too unlikely to count"
                        : "");
        return Optional.of(
                NamedModeShares.gather(estimate.toBuilder().note(note).build(), formula, split.namedModes()));
    }

    private Estimate warnOfMissed(Estimate estimate, List<List<Integer>> missed) {
        if (missed.isEmpty() || !hasFigure(estimate)) {
            return estimate;
        }
        return withWarning(
                estimate,
                "the figure does not account for the branch ",
                missed.stream().map(this::describe).toList());
    }

    private String describe(List<Integer> set) {
        Place place = formula.modes().get(set.get(0)).place();
        return set.stream()
                        .map(mode -> "'" + formula.modes().get(mode).name() + "'")
                        .collect(Collectors.joining(" with "))
                + (place.source().isEmpty() ? "" : " (" + place + ")");
    }

    /** Warns of the choices that could not be split, unless each keeps to one branch for all likely values. */
    private Estimate warnOfUnsplitChoices(Estimate estimate) {
        if (estimate.status() != Status.APPROXIMATE
                || !fitsDimension(estimate.designPoints())
                || formula.unsplitChoices().isEmpty()) {
            return estimate;
        }
        double radius = BranchCoverage.radius(estimate.beta(), 1);
        double[] alike = new double[g.dimension()];
        Arrays.fill(alike, radius);
        double[] mixed = Arrays.stream(new NormalStream(0).direction(g.dimension()))
                .map(sign -> Math.copySign(radius, sign))
                .toArray();
        // Every variable is at either end of its likely range at once, so that one point tests all the terms of a sum.
        List<double[]> points = new ArrayList<>(
                List.of(new double[g.dimension()], alike, Vectors.times(-1, alike), mixed, Vectors.times(-1, mixed)));
        points.add(estimate.designPoints().get(0).u());
        List<String> switching = split.switchingChoices(points);
        return switching.isEmpty()
                ? estimate
                : withWarning(
                        estimate,
                        "the formula has too many branches to split, and the figure follows only one of ",
                        switching);
    }

    private static Estimate withWarning(Estimate estimate, String reason, List<String> branches) {
        int more = branches.size() - MAX_LISTED_BRANCHES;
        String listed = branches.stream().limit(MAX_LISTED_BRANCHES).collect(Collectors.joining(", "))
                + (more > 0 ? " and " + more + " more" : "");
        return estimate.toBuilder()
                .warning(new Warning("branch-ignored", reason + listed + "; use auto or a method that samples"))
                .build();
    }
}
