package io.betapoint.optimization;

import io.betapoint.api.Analysis;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.Estimate;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.StandardNormal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Assesses a stationary design by the user's method, and shifts the first-order targets to make up the difference:
 *
 * <pre>
 * shifted target = first-order beta - (the method's beta - required beta - its standard deviation)
 * </pre>
 */
final class ReliabilityAssessment {
    /**
     * Within this margin a limit state is assessed at any cost. At beta 3 it is a factor of about 6 in pf, which allows
     * for the usual error of FORM.
     */
    private static final double NEAR_MARGIN = 0.5;

    /** A constraint within this margin, about 3% of pf at beta 3, is reported as active. */
    private static final double ACTIVE_MARGIN = 0.01;

    /** The calls for a far limit state when no near one sets the scale. The size is a judgement of tolerable cost. */
    private static final long DEFAULT_FAR_BUDGET = 100_000;

    /** These calls are added to a far limit state's budget, so that it can run even if the near ones were cached. */
    private static final int MIN_FAR_BUDGET = 100;

    private static final Warning SEVERAL_BRANCHES = new Warning(
            "several-design-points",
            "it can fail in several ways that are about as likely, and its pf counts only one; make each a limit"
                    + " state, or use auto");

    private final Study study;
    private final OptimizationSettings settings;
    private final CycleSubproblem cycle;
    private final double[] design;
    private final Map<String, ConstraintEstimate> estimates;
    private final double betaTolerance;
    private long maxNearCalls;
    private boolean changed;

    /** Each estimate is put into the given map as soon as it is made, so that none is lost if the study is stopped. */
    ReliabilityAssessment(
            Study study,
            OptimizationSettings settings,
            CycleSubproblem cycle,
            Map<String, ConstraintEstimate> estimates) {
        this.study = study;
        this.settings = settings;
        this.cycle = cycle;
        this.design = cycle.design();
        this.estimates = estimates;
        this.betaTolerance = Math.max(ConstraintEstimate.BETA_TOLERANCE, 2 * cycle.tolerance());
    }

    /**
     * Assesses the limit states, nearest first, and says whether a constraint has changed. After a change the far ones
     * are skipped, since the design will move again.
     */
    boolean adjust(List<ProbabilisticConstraint> limitStates, boolean mayAdjust) {
        // Take all gradients at the origin together, since they share their model calls only while those are cached.
        for (ProbabilisticConstraint limitState :
                settings.reduces(study) ? List.<ProbabilisticConstraint>of() : limitStates) {
            study.limitState(limitState.name(), design).gradient(new double[study.dimension()]);
        }
        for (ProbabilisticConstraint limitState : limitStates) {
            changed |= mayAdjust && limitState.findsBranchFromOrigin(design);
        }
        if (changed) {
            return true;
        }
        for (ProbabilisticConstraint limitState : nearestFirst(limitStates)) {
            if (changed && !isNear(limitState)) {
                break;
            }
            assess(limitState, mayAdjust);
        }
        return changed;
    }

    /** Replaces the estimates by those of {@code auto}, with a seed that played no part in choosing the design. */
    void verify(List<ProbabilisticConstraint> limitStates) {
        maxNearCalls = 0;
        Analysis auto = Analysis.of("auto").withSeed(Seeds.derive(settings.seed(), 1));
        for (ProbabilisticConstraint limitState : nearestFirst(limitStates)) {
            estimate(limitState, auto, start(limitState)).ifPresent(estimate -> {
                ConstraintEstimate first =
                        ConstraintEstimate.of(limitState, estimate, "auto", isActive(limitState), betaTolerance);
                estimates.put(
                        limitState.name(),
                        ConstraintEstimate.of(
                                limitState, estimate, "auto", first.active(), betaTolerance + 2 * first.betaStd()));
            });
        }
    }

    private List<ProbabilisticConstraint> nearestFirst(List<ProbabilisticConstraint> limitStates) {
        return limitStates.stream()
                .sorted(Comparator.comparingDouble(this::margin))
                .toList();
    }

    private double margin(ProbabilisticConstraint limitState) {
        return cycle.margin(limitState.name(), design);
    }

    private double[] start(ProbabilisticConstraint limitState) {
        return limitState.branchPointWithin(design, margin(limitState)).orElseGet(() -> limitState.start(design));
    }

    private boolean isNear(ProbabilisticConstraint limitState) {
        return limitState.isSearched() && margin(limitState) < NEAR_MARGIN;
    }

    private boolean isActive(ProbabilisticConstraint limitState) {
        return limitState.isSearched() && margin(limitState) < ACTIVE_MARGIN + betaTolerance;
    }

    private void assess(ProbabilisticConstraint limitState, boolean mayAdjust) {
        boolean firstOrder = settings.method().equalsIgnoreCase("form");
        String method = settings.method();
        Optional<Estimate> found =
                firstOrder ? Optional.empty() : estimate(limitState, Analysis.defaults(), start(limitState));
        if (found.isEmpty()) {
            method = "form";
            found = Optional.of(form(limitState));
        }
        Estimate estimate = found.orElseThrow();
        if (Double.isNaN(estimate.beta())) {
            assessWithoutBeta(limitState, estimate, firstOrder || !isNear(limitState), mayAdjust);
            return;
        }
        boolean missesBranches = estimate.status() != Status.VERIFIED
                && estimate.designPoints().size() == 1
                && cycle.hasSeveralBranches(limitState.name(), 1);
        ConstraintEstimate assessed = ConstraintEstimate.of(
                limitState,
                missesBranches ? estimate.toBuilder().warning(SEVERAL_BRANCHES).build() : estimate,
                method,
                isActive(limitState),
                betaTolerance);
        estimates.put(limitState.name(), assessed);
        // Aim one standard deviation above the required beta, so that sampling noise seldom misses the target.
        double excess = estimate.beta() - limitState.requiredBeta() - assessed.betaStd();
        boolean overdesigned = assessed.active()
                && !missesBranches
                && assessed.status() != Status.INCONCLUSIVE
                && excess > betaTolerance + 2 * assessed.betaStd();
        if (!mayAdjust || (assessed.met() && !overdesigned)) {
            return;
        }
        changed = true;
        if (!limitState.addBranchesOf(estimate) && limitState.isSearched()) {
            limitState.retarget(limitState.target()
                    + margin(limitState)
                    - Math.max(
                            -ProbabilisticConstraint.INACTIVE_MARGIN,
                            Math.min(ProbabilisticConstraint.INACTIVE_MARGIN, excess)));
        }
        limitState.startSearching();
    }

    private Estimate form(ProbabilisticConstraint limitState) {
        try {
            Estimate estimate =
                    study.estimate(limitState.name(), design, settings.firstOrder(study), start(limitState));
            StopReasons.throwIfStopped(estimate);
            return estimate;
        } catch (NotANumberException noValue) {
            return Estimate.inconclusive(
                    new Warning("not-a-number", "the search met a point without a value: " + noValue.getMessage()));
        }
    }

    /** Handles a limit state that is too safe to have a design point, by showing that it is safe at the target beta. */
    private void assessWithoutBeta(
            ProbabilisticConstraint limitState, Estimate estimate, boolean firstOrderWillDo, boolean mayAdjust) {
        InverseFormSearch.Endpoint worst = limitState.worst(design);
        double margin = worst.level() / worst.slope();
        // Accept an unconverged search if its margin is large. Where g levels off above zero, the search has no
        // direction to converge to.
        boolean settled = worst.converged() || margin > 2 * Math.abs(limitState.target());
        boolean shownSafe = firstOrderWillDo && (worst.isFlat() || margin > NEAR_MARGIN) && settled;
        List<Warning> doubts = estimate.warnings().stream()
                .filter(warning -> !shownSafe || warning.code().equals("not-a-number"))
                .toList();
        Status status = shownSafe ? Status.APPROXIMATE : Status.INCONCLUSIVE;
        estimates.put(
                limitState.name(),
                ConstraintEstimate.of(limitState, isActive(limitState), margin >= -betaTolerance, status, doubts));
        if (mayAdjust && margin < NEAR_MARGIN && !limitState.isSearched()) {
            limitState.startSearching();
            changed = true;
        }
    }

    /**
     * Runs a method on one limit state. Sampling a pf far below its target could take very long, so a far limit state
     * gets about twice the calls of the costliest near one. The result is empty if those are inconclusive.
     */
    private Optional<Estimate> estimate(ProbabilisticConstraint limitState, Analysis route, double[] start) {
        if (isNear(limitState)) {
            long before = study.calls();
            Estimate estimate = study.estimate(limitState.name(), design, route, start);
            StopReasons.throwIfStopped(estimate);
            maxNearCalls = Math.max(maxNearCalls, study.calls() - before);
            return Optional.of(estimate);
        }
        long budget = maxNearCalls > 0 ? 2 * maxNearCalls + MIN_FAR_BUDGET : DEFAULT_FAR_BUDGET;
        Estimate estimate = study.estimate(limitState.name(), design, route.withMaxCalls(budget), start);
        StopReasons.throwIfStopped(estimate, StopReasons.CANCELLED);
        if (estimate.status() != Status.INCONCLUSIVE) {
            return Optional.of(estimate);
        }
        double allowed = StandardNormal.cdf(-limitState.requiredBeta());
        if (estimate.interval().filter(interval -> interval.upper() >= allowed).isEmpty() || estimate.pf() == 0) {
            return Optional.empty();
        }
        // The samples so far cannot rule out a missed target, so run again without the limit.
        estimate = study.estimate(limitState.name(), design, route, start);
        StopReasons.throwIfStopped(estimate);
        return Optional.of(estimate);
    }
}
