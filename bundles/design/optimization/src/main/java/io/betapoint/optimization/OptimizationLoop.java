package io.betapoint.optimization;

import io.betapoint.api.Monitor;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Optimizer;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.design.Plan;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.StoppedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs cycles until the optimizer leaves the design unchanged and the assessment there changes no target. The first
 * cycle uses only screening margins, which gives every strategy a start near the optimum for a few model calls.
 */
final class OptimizationLoop {
    /**
     * The loop gives up after this many unconverged cycles in a row. One or two may only reflect outdated design
     * points.
     */
    private static final int MAX_FAILED_CYCLES = 3;

    private final Study study;
    private final OptimizationSettings settings;
    private final Plan plan;
    private final Monitor monitor;
    private final List<ProbabilisticConstraint> limitStates = new ArrayList<>();
    private final OptimumBuilder optimum;
    private final Map<String, ConstraintEstimate> estimates = new HashMap<>();
    private double[] design;
    private int cycleNumber;
    private @Nullable CycleSubproblem latest;

    OptimizationLoop(
            Study study,
            OptimizationSettings settings,
            Plan plan,
            Monitor monitor,
            OptimumBuilder optimum,
            double[] start) {
        this.study = study;
        this.settings = settings;
        this.plan = plan;
        this.monitor = monitor;
        this.optimum = optimum;
        study.targets()
                .forEach((name, beta) -> limitStates.add(new ProbabilisticConstraint(study, name, beta, settings)));
        design = start;
    }

    /** Optimizes, and returns the reason if the budget or the user has stopped it. */
    Optional<Warning> run() {
        try {
            limitStates.forEach(limitState -> limitState.linearizeAtOrigin(design));
            cycles();
            return Optional.empty();
        } catch (StoppedException stop) {
            Warning reason = StopReasons.explain(stop, study);
            optimum.fail(reason);
            design = latest == null || !estimates.isEmpty() ? design : latest.best();
            return Optional.of(reason);
        }
    }

    Optimum result() {
        Map<String, Double> shiftedTargets = new HashMap<>();
        limitStates.forEach(limitState -> shiftedTargets.put(limitState.name(), limitState.target()));
        return optimum.build(design, latest == null ? 0 : latest.tolerance(), estimates, shiftedTargets);
    }

    private void cycles() {
        int failures = 0;
        for (cycleNumber = 1; ; cycleNumber++) {
            CycleSubproblem cycle = begin();
            Optimizer.Ending ending = settings.optimizer().call(optimizer -> optimizer.minimize(cycle));
            design = cycle.design();
            cycle.undefined().map(StopReasons::steppedBack).ifPresent(optimum::warn);
            boolean converged = ending == Optimizer.Ending.CONVERGED && cycle.leastMargin(design) >= -cycle.tolerance();
            failures = converged ? 0 : failures + 1;
            boolean last = cycleNumber == plan.maxCycles();
            boolean newlySearched = searchThoseNearTarget();
            boolean stationary = !newlySearched && (!cycle.hasMoved() || failures >= MAX_FAILED_CYCLES);
            if (!stationary && !last) {
                continue;
            }
            ReliabilityAssessment assessment = new ReliabilityAssessment(study, settings, cycle, estimates);
            boolean mayStillConverge =
                    converged || (failures < MAX_FAILED_CYCLES && ending != Optimizer.Ending.INFEASIBLE);
            boolean adjusted = assessment.adjust(limitStates, !last && mayStillConverge);
            if (adjusted) {
                estimates.clear();
                continue;
            }
            if (!stationary) {
                optimum.fail(StopReasons.notConverged(cycleNumber));
            } else if (!converged) {
                optimum.fail(ending == Optimizer.Ending.INFEASIBLE ? StopReasons.INFEASIBLE : StopReasons.STALLED);
            }
            optimum.recordUnmet(estimates);
            new SlopelessVariables(study, design, cycle.objective(), cycle.constraints())
                    .report(optimum::warn, optimum::fail);
            if (plan.verification()) {
                assessment.verify(limitStates);
            }
            return;
        }
    }

    private CycleSubproblem begin() {
        settings.refresh();
        study.refresh();
        CycleSubproblem cycle = new CycleSubproblem(study, settings, limitStates, design, monitor, this::record);
        latest = cycle;
        estimates.clear();
        record(cycle);
        return cycle;
    }

    private void record(CycleSubproblem cycle) {
        double[] at = cycle.design();
        Map<String, Double> values = new LinkedHashMap<>();
        study.constraints().forEach((name, constraint) -> values.put(name, constraint.value(at)));
        Map<String, Double> margins = new LinkedHashMap<>();
        Stream.concat(study.targets().keySet().stream(), values.keySet().stream())
                .forEach(name -> margins.put(name, cycle.margin(name, at)));
        plan.listener().accept(optimum.step(cycleNumber, at, cycle.objective().value(at), margins, values));
    }

    /**
     * Starts to search each screened limit state that has come near its target, and says whether any has. The first
     * cycle moves the design far, so after it the slopes of the others are measured again.
     */
    private boolean searchThoseNearTarget() {
        boolean newlySearched = false;
        for (ProbabilisticConstraint limitState : limitStates) {
            if (!limitState.isSearched()) {
                if (cycleNumber == 1 && limitState.isClearlyInactive(design)) {
                    limitState.linearizeAtOrigin(design);
                }
                if (!limitState.isClearlyInactive(design)) {
                    limitState.startSearching();
                    newlySearched = true;
                }
            }
        }
        return newlySearched;
    }
}
