package io.betapoint.optimization.verified;

import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.Optimizer;
import io.betapoint.optimization.SlopelessVariables;
import io.betapoint.optimization.StopReasons;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Takes a first-order optimum to a design that sampling confirms. Each cycle samples at the design, corrects the model
 * by what it found, and moves the design if that is needed or pays. The last one searches for other failure regions.
 */
final class DesignConfirmation {
    /** About the least allowance that lines can confirm: the descent's tolerance, and three of their least errors. */
    private static final double NARROW_ALLOWANCE = 0.006;

    /** A design that the model would improve by this share is no optimum, even if the descent could not do so. */
    private static final double MAX_LEFT_GAIN = 0.01;

    /**
     * After this many cycles, a confirmed design is kept whatever the model promises, since the model has kept erring.
     */
    private static final int MAX_IMPROVING_CYCLES = 8;

    /** A correction of beta by this is a factor of about 5 in pf. */
    private static final double LARGE_CORRECTION = 0.5;

    /** A run ends after so many cycles in a row whose descent has failed, or whose method has left a doubt. */
    private static final int MAX_FAILED_CYCLES = 2;

    /**
     * A method's design points are traced this often, and this many each time. The correction stands for any others.
     */
    private static final int MAX_TRACINGS = 2;

    private static final int MAX_TRACED = 6;

    private final DesignTask task;
    private final DesignModel model;
    private final RegionDiscovery discovery;
    private final DesignDescent descent;
    private final DesignHistory history;
    private final TargetSampling sampling;
    private final FinalSearch search;
    private final ModelCorrection correction;
    private final Set<List<Double>> narrowed = new HashSet<>();
    private final Map<ReliabilityTarget, Integer> traced = new HashMap<>();

    DesignConfirmation(DesignTask task, FirstOrderOptimum first, DesignHistory history) {
        this.task = task;
        this.history = history;
        model = first.model();
        discovery = new RegionDiscovery(task, model);
        descent = first.descent();
        sampling = new TargetSampling(task, model.targets, discovery);
        search = new FinalSearch(task, model, discovery, sampling);
        correction = new ModelCorrection(task, first, sampling, history);
    }

    void run(Optimizer.Ending first) {
        Optimizer.Ending ending = first;
        int failures = 0;
        boolean moved = true;
        for (int cycle = 1; ; cycle++) {
            CycleVerdict verdict = check(moved
                    && cycle <= MAX_IMPROVING_CYCLES
                    && cycle < task.plan().maxCycles());
            boolean failed = verdict == CycleVerdict.DOUBTFUL
                    || (ending != Optimizer.Ending.CONVERGED && verdict != CycleVerdict.NEW_REGION);
            failures = failed ? failures + 1 : 0;
            if (verdict == CycleVerdict.CONFIRMED
                    || failures >= MAX_FAILED_CYCLES
                    || cycle == task.plan().maxCycles()) {
                conclude(verdict, ending, cycle);
                return;
            }
            task.beginCycle();
            double[] before = model.design();
            boolean kept = keepsChoice();
            if (verdict == CycleVerdict.MOVE && holdsChoices()) {
                descent.recordSampledChoice();
            }
            ending = kept ? Optimizer.Ending.CONVERGED : descent.descend(descent.correctingLimit(), false);
            descent.tryOtherChoices();
            // A gain that the model has promised and the descent could not make is not followed again.
            moved = verdict != CycleVerdict.MOVE || !Arrays.equals(before, model.design());
            if (model.coordinates.distance(model.coordinates.of(before), model.coordinates.of(model.design()))
                    > MoveLimits.FIRST) {
                descent.testOptimum();
            }
        }
    }

    /**
     * Tries to keep the discrete choice, if need be once with the least allowance. Giving it up for a lack of allowance
     * alone would cost a whole step of a catalogue, where more lines would do.
     */
    private boolean keepsChoice() {
        if (!holdsChoices()) {
            return false;
        }
        if (descent.descend(descent.correctingLimit(), true) == Optimizer.Ending.CONVERGED) {
            return true;
        }
        List<Double> allowances =
                model.targets.stream().map(target -> target.allowance).toList();
        if (narrowed.add(DiscreteSearch.choice(model.coordinates, model.point()))) {
            model.targets.forEach(target -> target.allowance = NARROW_ALLOWANCE);
            if (descent.descend(descent.correctingLimit(), true) == Optimizer.Ending.CONVERGED) {
                return true;
            }
        }
        IntStream.range(0, allowances.size()).forEach(k -> model.targets.get(k).allowance = allowances.get(k));
        return false;
    }

    private boolean holdsChoices() {
        return model.coordinates.discrete().length > 0 && sampling.byLines().size() == model.targets.size();
    }

    private void conclude(CycleVerdict verdict, Optimizer.Ending ending, int cycle) {
        if (ending == Optimizer.Ending.STALLED || (verdict == CycleVerdict.CONFIRMED && isImprovable())) {
            task.fail(StopReasons.STALLED);
        } else if (verdict != CycleVerdict.CONFIRMED && ending == Optimizer.Ending.INFEASIBLE) {
            task.fail(StopReasons.INFEASIBLE);
        } else if (verdict == CycleVerdict.MOVE || verdict == CycleVerdict.NEW_REGION) {
            task.fail(StopReasons.notConverged(cycle));
        }
        if (verdict == CycleVerdict.CONFIRMED) {
            search.notes().forEach(task::note);
            if (task.plan().verification() && task.analysis().setting("method").isPresent()) {
                sampling.verifyByAuto();
                correction.assess();
            }
            if (model.coordinates.size() > 1 && model.targets.stream().anyMatch(this::isPoorlyModelled)) {
                task.note("the design was chosen on a model of pf that sampling had to correct by much, so a somewhat"
                        + " cheaper one may be safe too");
            }
            new SlopelessVariables(task.study(), model.design(), model.realObjective(), model.realConstraints())
                    .report(task::warn, task::fail);
        }
    }

    /** Where sampling finds every target far from active, a model that still holds the design back is not believed. */
    private boolean isImprovable() {
        boolean allSlack = model.coordinates.discrete().length == 0
                && model.targets.stream()
                        .allMatch(target -> !target.inObjective
                                && target.slack() > LARGE_CORRECTION
                                && target.faces().stream().noneMatch(LinearizedFace::isFlat));
        return descent.promisedGain(allSlack ? MoveLimits.FIRST : 0) > MAX_LEFT_GAIN;
    }

    /** Lines give a correction its own slopes. Without them, a large one leaves the choice among variables in doubt. */
    private boolean isPoorlyModelled(ReliabilityTarget target) {
        return !sampling.byLines().containsKey(target)
                && Math.abs(target.correction()) > LARGE_CORRECTION
                && target.slack() < LARGE_CORRECTION;
    }

    private CycleVerdict check(boolean mayImprove) {
        CycleVerdict verdict = sampleAndJudge(mayImprove);
        if (verdict != CycleVerdict.CONFIRMED
                || search.holds()
                || sampling.byLines().isEmpty()) {
            return verdict;
        }
        // The search's figure is compared with lines at its own design, so those of new regions are taken here too.
        if (!search.run()) {
            afterNewRegion();
            while (!(sampling.sampleRoughly(model.design()) && sampling.finish())) {
                afterNewRegion();
            }
        }
        if (!search.agrees()) {
            sampling.finish();
        }
        return tracesDesignPoints() ? afterNewRegion() : correction.judge(true, mayImprove);
    }

    private CycleVerdict sampleAndJudge(boolean mayImprove) {
        if (!sampling.sampleRoughly(model.design()) || tracesDesignPoints()) {
            return afterNewRegion();
        }
        CycleVerdict rough = correction.judge(false, mayImprove);
        if (rough != CycleVerdict.CONFIRMED) {
            return rough;
        }
        return sampling.finish() ? correction.judge(true, mayImprove) : afterNewRegion();
    }

    /** Adds the regions that a method has found and the model lacks. */
    private boolean tracesDesignPoints() {
        Map<ReliabilityTarget, List<double[]>> points = new LinkedHashMap<>();
        sampling.figures().forEach((target, figure) -> {
            if (figure.hasFigure()
                    && Math.abs(figure.beta() - target.beta()) > ModelCorrection.SIGNIFICANT * figure.error()
                    && !figure.estimate().designPoints().isEmpty()
                    && traced.merge(target, 1, Integer::sum) <= MAX_TRACINGS) {
                points.put(
                        target,
                        FinalSearch.designPoints(figure.estimate(), target.radius() + RegionDiscovery.LIKELY_EXCESS));
            }
        });
        if (discovery.account(points, model.design(), MAX_TRACED).isEmpty()) {
            return false;
        }
        model.measure(model.design());
        sampling.figures().forEach((target, figure) -> {
            if (figure.hasFigure() && !figure.isBound()) {
                target.correctTo(figure.beta());
            }
        });
        return true;
    }

    private CycleVerdict afterNewRegion() {
        model.measure(model.design());
        history.report(model, OptionalDouble.empty());
        history.forgetEarlier();
        return CycleVerdict.NEW_REGION;
    }
}
