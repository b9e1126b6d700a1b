package io.betapoint.optimization;

import io.betapoint.api.Analysis;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.Optimization;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.design.Plan;
import io.betapoint.api.design.Studies;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.StoppedException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Optimizes a problem with time or observations. Each cycle optimizes the {@link EquivalentProblem}, analyses the real
 * problem at that design, and shifts the targets by what is missing or to spare.
 */
final class LifeOptimization {
    /** The secant takes two to five cycles, and each costs whole analyses, so more than this would not help. */
    private static final int MAX_CYCLES = 12;

    /** A first-order strategy that has not settled after this many cycles is usually swinging between two designs. */
    private static final int FIRST_ORDER_CYCLES = 12;

    /** Designs that differ by less than this share of each value have the same figures. */
    private static final double SAME_DESIGN = 1e-6;

    private static final Set<String> STOPS = Set.of(StopReasons.BUDGET, StopReasons.CANCELLED);

    private final Optimization optimization;
    private final Reliability reliability;
    private final Problem problem;
    private final EquivalentProblem equivalent;
    private final LifeSettings settings;
    private final Monitor monitor;
    private final CallTotals totals;
    private final Map<String, ShiftedTarget> targets = new LinkedHashMap<>();
    private final List<Optimum.Step> history = new ArrayList<>();
    private final List<AssessedDesign> designs = new ArrayList<>();
    private final List<Warning> faults = new ArrayList<>();
    private boolean discrete;

    /** The plan of the next optimization of the equivalent problem. */
    private Plan plan;

    /** Whether the equivalent problem is optimized by FORM, which is cheap but does not settle on every problem. */
    private boolean firstOrder;

    LifeOptimization(
            Optimization optimization,
            Reliability reliability,
            Problem problem,
            LifeSettings settings,
            Monitor monitor) {
        this.optimization = optimization;
        this.reliability = reliability;
        this.problem = problem;
        this.settings = settings;
        this.monitor = monitor;
        plan = settings.plan().withVerification(false);
        firstOrder = plan.strategy().isEmpty();
        equivalent = new EquivalentProblem(problem);
        totals = new CallTotals(settings.real().maxCalls());
    }

    Optimum run(Studies studies) {
        // The errors of the input are to speak of the real problem, and not of the equivalent one.
        reliability.check(problem);
        reliability.route(settings.real());
        prepare(studies);
        try {
            iterate();
            if (settings.verifiesAtEnd() && faults.isEmpty()) {
                AssessedDesign chosen = best();
                designs.clear();
                designs.add(chosen);
                assess(chosen, settings.verification());
            }
        } catch (StoppedException stop) {
            faults.add(
                    stop.warning().code().equals(StopReasons.BUDGET)
                            ? StopReasons.budgetExhausted(totals.calls)
                            : stop.warning());
        } catch (ModelFailedException failure) {
            if (designs.isEmpty()) {
                throw failure;
            }
            faults.add(new Warning("model-failed", String.valueOf(failure.getMessage())));
        }
        String note = "the design is the optimum of a similar problem without " + equivalent.omitted()
                + ", whose targets were shifted until analyses of the real one met theirs; the history is that of the"
                + " similar problem, and the real optimum may be somewhat cheaper";
        return best().toOptimum(settings, faults, note, history, totals);
    }

    private void prepare(Studies studies) {
        try (Study study = equivalent.openInstant(studies, settings.common().with("method", "form"), monitor)) {
            if (study.objectiveUsesPf()) {
                throw problem.goal()
                        .objective()
                        .orElseThrow()
                        .error("pf in the objective cannot be combined with " + equivalent.omitted()
                                + "; optimize for several targets, and compare their costs");
            }
            DesignOptimizationService.requireStartAndTarget(problem, study);
            study.targets().forEach((name, beta) -> targets.put(name, new ShiftedTarget(beta)));
            study.systemTarget().ifPresent(beta -> targets.put(DesignTask.SYSTEM, new ShiftedTarget(beta)));
            discrete = IntStream.range(0, study.variables().size())
                    .anyMatch(j -> study.choices(j).isPresent());
            try {
                equivalent.orient(study);
            } catch (StoppedException stop) {
                // The first cycle stops for the same reason, and gives the start as its design.
                monitor.notice(stop.warning().message());
            }
            totals.add(study.calls(), study.reusedCalls(), study.rounds(), study.gradientCalls(), List.of());
        }
    }

    private void iterate() {
        int cycles = Math.min(MAX_CYCLES, settings.plan().maxCycles());
        for (int cycle = 1; cycle <= cycles; cycle++) {
            Optimum found = optimizeEquivalent(cycle);
            Optional<AssessedDesign> known = designs.stream()
                    .filter(each -> isSame(each.optimum(), found))
                    .findFirst();
            if (known.isPresent()) {
                throwIfStopped(found.warnings());
                known.get().replaceOptimum(found);
                if (designs.stream().noneMatch(AssessedDesign::meetsTargets)
                        && found.violated().isEmpty()) {
                    faults.add(new Warning(
                            "stalled", "shifting the targets no longer moves the design, which misses a target"));
                }
                return;
            }
            AssessedDesign design = new AssessedDesign(found, targets);
            designs.add(design);
            throwIfStopped(found.warnings());
            Map<String, Result> results = assess(design, settings.real());
            if (!results.values().stream().allMatch(ShiftedTarget::givesDirection)) {
                return;
            }
            results.forEach((name, result) -> target(name).update(design.equivalent(name), result, design.meets(name)));
            if (isSettled(design)) {
                return;
            }
        }
        faults.add(StopReasons.notConverged(cycles));
    }

    private ShiftedTarget target(String name) {
        return Objects.requireNonNull(targets.get(name));
    }

    /** A discrete design leaves room at the targets that decide it, so only another cycle shows that it stays. */
    private boolean isSettled(AssessedDesign design) {
        return design.meetsTargets()
                && design.optimum().status() != Status.INCONCLUSIVE
                && targets.keySet().stream()
                        .allMatch(name -> target(name).isTight()
                                || (!discrete && !design.equivalent(name).active()));
    }

    private static boolean isSame(Optimum one, Optimum other) {
        return one.design().entrySet().stream()
                .allMatch(each -> Math.abs(each.getValue() - other.design().getOrDefault(each.getKey(), Double.NaN))
                        <= SAME_DESIGN * Math.abs(each.getValue()));
    }

    private Optimum optimizeEquivalent(int cycle) {
        Map<String, Double> shifted = new LinkedHashMap<>();
        targets.forEach((name, target) -> shifted.put(name, target.shifted()));
        Problem similar = equivalent.withTargets(shifted);
        if (!designs.isEmpty()) {
            similar = similar.define(designs.get(designs.size() - 1).optimum().design());
            plan = plan.withStarts(1);
        }
        Optimum found = optimize(similar, cycle);
        boolean lost = found.status() == Status.INCONCLUSIVE
                && found.warnings().stream()
                        .map(Warning::code)
                        .noneMatch(code -> STOPS.contains(code) || code.equals(StopReasons.INFEASIBLE.code()));
        if (lost && firstOrder && totals.calls < settings.real().maxCalls()) {
            firstOrder = false;
            return optimize(similar, cycle);
        }
        return found;
    }

    private Optimum optimize(Problem similar, int cycle) {
        long before = totals.calls;
        Analysis chosen = firstOrder ? settings.equivalent().with("method", "form") : settings.equivalent();
        Plan limited = firstOrder ? plan.withMaxCycles(Math.min(FIRST_ORDER_CYCLES, plan.maxCycles())) : plan;
        // A first optimization runs in any case, since even a result that is cut short needs a design.
        Analysis analysis = designs.isEmpty() && before >= settings.real().maxCalls()
                ? chosen.withMaxCalls(1)
                : totals.withinBudget(chosen);
        Optimum found = optimization.optimize(
                similar,
                analysis,
                limited.withListener(step -> {
                    Optimum.Step counted = new OptimumRecord.StepRecord(
                            cycle,
                            step.design(),
                            step.objective(),
                            step.margin(),
                            before + step.calls(),
                            step.services());
                    history.add(counted);
                    settings.plan().listener().accept(counted);
                }),
                monitor);
        totals.add(found.calls(), found.reusedCalls(), found.rounds(), found.gradientCalls(), found.services());
        return found;
    }

    /** Analyses the real problem for each target. */
    private Map<String, Result> assess(AssessedDesign design, Analysis analysis) {
        Map<String, Result> results = new LinkedHashMap<>();
        for (String name : targets.keySet()) {
            Result result = reliability.analyze(
                    equivalent.realAt(design.optimum().design(), name), totals.withinBudget(analysis), monitor);
            totals.add(
                    result.calls(), result.reusedCalls(), result.rounds(), result.gradientCalls(), result.services());
            throwIfStopped(result.warnings());
            design.record(name, result);
            results.put(name, result);
        }
        return results;
    }

    private static void throwIfStopped(List<Warning> warnings) {
        for (Warning warning : warnings) {
            if (STOPS.contains(warning.code())) {
                throw new StoppedException(warning);
            }
        }
    }

    /** The cheapest of the soundest designs that meet the targets, or else the last that was analysed. */
    private AssessedDesign best() {
        return designs.stream()
                .filter(AssessedDesign::meetsTargets)
                .min(Comparator.comparing(AssessedDesign::isInconclusive)
                        .thenComparingDouble(design -> design.optimum().objective()))
                .or(() -> designs.stream().filter(AssessedDesign::isAnalysed).reduce((earlier, later) -> later))
                .orElseGet(() -> designs.get(designs.size() - 1));
    }
}
