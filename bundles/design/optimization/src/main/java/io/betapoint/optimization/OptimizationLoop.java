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
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    OptimizationLoop(Study study, OptimizationSettings settings, Plan plan, Monitor monitor) {
        this.study = study;
        this.settings = settings;
        this.plan = plan;
        this.monitor = monitor;
        study.targets()
                .forEach((name, beta) -> limitStates.add(new ProbabilisticConstraint(study, name, beta, settings)));
        optimum = new OptimumBuilder(study, settings, limitStates);
        design = study.start();
    }

    Optimum run() {
        try {
            limitStates.forEach(limitState -> limitState.linearizeAtOrigin(design));
            cycles();
        } catch (StoppedException stop) {
            optimum.fail(StopReasons.explain(stop, study));
            design = latest == null || !estimates.isEmpty() ? design : latest.best();
        }
        return optimum.build(design, Optional.ofNullable(latest), estimates);
    }

    private void cycles() {
        int failures = 0;
        for (cycleNumber = 1; ; cycleNumber++) {
            CycleSubproblem cycle = begin();
            Optimizer.Ending ending = settings.optimizer().call(optimizer -> optimizer.minimize(cycle));
            design = cycle.design();
            cycle.undefined().ifPresent(optimum::steppedBack);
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
                optimum.fail(new Warning(
                        "not-converged",
                        "the design was still moving after " + cycleNumber
                                + " cycles; allow more, or try another strategy"));
            } else if (!converged) {
                optimum.fail(failureWarning(ending));
            }
            optimum.recordUnmet(estimates);
            if (plan.verification()) {
                assessment.verify(limitStates);
            }
            return;
        }
    }

    private static Warning failureWarning(Optimizer.Ending ending) {
        return ending == Optimizer.Ending.INFEASIBLE
                ? new Warning(
                        "infeasible",
                        "no design near this one meets all constraints, and this one violates them least; widen the"
                                + " bounds, lower the targets, or start elsewhere")
                : new Warning(
                        "stalled",
                        "the optimizer found no better design, yet this one is no optimum; the problem may not be"
                                + " smooth here");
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
        plan.listener().accept(optimum.step(cycleNumber, cycle));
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
