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
 * Runs cycles until one finds its start optimal and the assessment there changes nothing. In the first, all limit
 * states sleep, which gives every strategy a start near the optimum for a few calls.
 */
final class Loop {
    private static final int PATIENCE = 3;

    private final Study study;
    private final Toolkit tools;
    private final Plan plan;
    private final Monitor monitor;
    private final List<Tracker> trackers = new ArrayList<>();
    private final Findings findings;
    private final Map<String, Reading> readings = new HashMap<>();
    private double[] design;
    private int number;
    private @Nullable Cycle latest;

    Loop(Study study, Toolkit tools, Plan plan, Monitor monitor) {
        this.study = study;
        this.tools = tools;
        this.plan = plan;
        this.monitor = monitor;
        study.targets().forEach((name, beta) -> trackers.add(new Tracker(study, name, beta, tools)));
        findings = new Findings(study, tools, trackers);
        design = study.start();
    }

    Optimum run() {
        try {
            trackers.forEach(tracker -> tracker.survey(design));
            cycles();
        } catch (StoppedException stop) {
            findings.fail(Stops.explain(stop, study));
            design = latest == null || !readings.isEmpty() ? design : latest.best();
        }
        return findings.conclude(design, Optional.ofNullable(latest), readings);
    }

    private void cycles() {
        int failures = 0;
        for (number = 1; ; number++) {
            Cycle cycle = begin();
            Optimizer.Ending ending = tools.optimizer().call(optimizer -> optimizer.minimize(cycle));
            design = cycle.design();
            cycle.undefined().ifPresent(findings::steppedBack);
            boolean converged = ending == Optimizer.Ending.CONVERGED && cycle.leastMargin(design) >= -cycle.tolerance();
            failures = converged ? 0 : failures + 1;
            boolean last = number == plan.maxCycles();
            boolean woken = wake();
            boolean atRest = !woken && (!cycle.hasMoved() || failures >= PATIENCE);
            if (!atRest && !last) {
                continue;
            }
            Assessment assessment = new Assessment(study, tools, cycle, readings);
            boolean hopeful = converged || (failures < PATIENCE && ending != Optimizer.Ending.INFEASIBLE);
            boolean adjusted = assessment.adjust(trackers, !last && hopeful);
            if (adjusted) {
                readings.clear();
                continue;
            }
            if (!atRest) {
                findings.fail(new Warning(
                        "not-converged",
                        "the design was still moving after " + number
                                + " cycles; allow more, or try another strategy"));
            } else if (!converged) {
                findings.fail(why(ending));
            }
            findings.judged(readings);
            if (plan.verification()) {
                assessment.verify(trackers);
            }
            return;
        }
    }

    private static Warning why(Optimizer.Ending ending) {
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

    private Cycle begin() {
        tools.refresh();
        study.refresh();
        Cycle cycle = new Cycle(study, tools, trackers, design, monitor, this::record);
        latest = cycle;
        readings.clear();
        record(cycle);
        return cycle;
    }

    private void record(Cycle cycle) {
        plan.listener().accept(findings.step(number, cycle));
    }

    /** After the first cycle the design has moved far, so the slopes of those that sleep on are measured again. */
    private boolean wake() {
        boolean woken = false;
        for (Tracker tracker : trackers) {
            if (!tracker.isAwake()) {
                if (number == 1 && tracker.looksFar(design)) {
                    tracker.survey(design);
                }
                if (!tracker.looksFar(design)) {
                    tracker.wake();
                    woken = true;
                }
            }
        }
        return woken;
    }
}
