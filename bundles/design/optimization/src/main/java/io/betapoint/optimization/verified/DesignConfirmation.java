package io.betapoint.optimization.verified;

import io.betapoint.api.Status;
import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.Optimizer;
import io.betapoint.api.method.Estimate;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.optimization.SlopelessVariables;
import io.betapoint.optimization.StopReasons;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * Takes a first-order optimum to a design that sampling confirms. Each cycle samples at the design, corrects the model
 * by what it found, and moves the design if that is needed or pays. The last one searches for other failure regions.
 */
final class DesignConfirmation {
    /** The allowance is set so that by chance some final figure misses its target in about this share of the cycles. */
    private static final double CHANCE_OF_MISS = 0.12;

    /** A figure within this many standard deviations of the model says nothing against it. */
    private static final double SIGNIFICANT = 1.5;

    /**
     * A confirmed design is left for a cheaper one only for this share of the objective, which is worth new samples.
     */
    private static final double MIN_GAIN = 0.003;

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
    private final Map<ReliabilityTarget, Integer> traced = new HashMap<>();

    DesignConfirmation(DesignTask task, FirstOrderOptimum first, DesignHistory history) {
        this.task = task;
        this.history = history;
        model = first.model();
        discovery = new RegionDiscovery(task, model);
        descent = first.descent();
        sampling = new TargetSampling(task, model.targets, discovery);
        search = new FinalSearch(task, model, discovery, sampling);
    }

    void run(Optimizer.Ending first) {
        Optimizer.Ending ending = first;
        int failures = 0;
        boolean moved = true;
        for (int cycle = 1; ; cycle++) {
            Verdict verdict = check(moved
                    && cycle <= MAX_IMPROVING_CYCLES
                    && cycle < task.plan().maxCycles());
            boolean failed = verdict == Verdict.DOUBTFUL
                    || (ending != Optimizer.Ending.CONVERGED && verdict != Verdict.NEW_REGION);
            failures = failed ? failures + 1 : 0;
            if (verdict == Verdict.CONFIRMED
                    || failures >= MAX_FAILED_CYCLES
                    || cycle == task.plan().maxCycles()) {
                conclude(verdict, ending, cycle);
                return;
            }
            task.beginCycle();
            double[] before = model.design();
            ending = descent.descend(descent.correctingLimit(), false);
            descent.tryOtherChoices();
            // A gain that the model has promised and the descent could not make is not followed again.
            moved = verdict != Verdict.MOVE || !Arrays.equals(before, model.design());
            if (model.coordinates.distance(model.coordinates.of(before), model.coordinates.of(model.design()))
                    > MoveLimits.FIRST) {
                descent.testOptimum();
            }
        }
    }

    private void conclude(Verdict verdict, Optimizer.Ending ending, int cycle) {
        if (ending == Optimizer.Ending.STALLED || (verdict == Verdict.CONFIRMED && isImprovable())) {
            task.fail(StopReasons.STALLED);
        } else if (verdict != Verdict.CONFIRMED && ending == Optimizer.Ending.INFEASIBLE) {
            task.fail(StopReasons.INFEASIBLE);
        } else if (verdict == Verdict.MOVE || verdict == Verdict.NEW_REGION) {
            task.fail(StopReasons.notConverged(cycle));
        }
        if (verdict == Verdict.CONFIRMED) {
            search.notes().forEach(task::note);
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

    private Verdict check(boolean mayImprove) {
        Verdict verdict = sampleAndJudge(mayImprove);
        if (verdict != Verdict.CONFIRMED || search.holds() || sampling.byLines().isEmpty()) {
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
        return tracesDesignPoints() ? afterNewRegion() : judge(true, mayImprove);
    }

    private Verdict sampleAndJudge(boolean mayImprove) {
        if (!sampling.sampleRoughly(model.design()) || tracesDesignPoints()) {
            return afterNewRegion();
        }
        Verdict rough = judge(false, mayImprove);
        if (rough != Verdict.CONFIRMED) {
            return rough;
        }
        return sampling.finish() ? judge(true, mayImprove) : afterNewRegion();
    }

    /** Adds the regions that a method has found and the model lacks. */
    private boolean tracesDesignPoints() {
        Map<ReliabilityTarget, List<double[]>> points = new LinkedHashMap<>();
        sampling.figures().forEach((target, figure) -> {
            if (figure.hasFigure()
                    && Math.abs(figure.beta() - target.beta()) > SIGNIFICANT * figure.error()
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

    private Verdict afterNewRegion() {
        model.measure(model.design());
        history.report(model, OptionalDouble.empty());
        history.forgetEarlier();
        return Verdict.NEW_REGION;
    }

    /**
     * Corrects the model by the latest figures, and reports them.
     *
     * @param last whether the figures are final. A rough one moves the design only where it clearly must
     */
    private Verdict judge(boolean last, boolean mayImprove) {
        Map<ReliabilityTarget, Boolean> active = new HashMap<>();
        boolean missed = !model.meetsConstraints();
        boolean doubtful = false;
        OptionalDouble sampledPf = OptionalDouble.empty();
        for (ReliabilityTarget target : model.targets) {
            SampledIndex figure = sampling.figures().get(target);
            if (figure == null) {
                continue;
            }
            active.put(target, target.beta() < target.aim() + DesignDescent.ACTIVE_SLACK);
            doubtful |= figure.estimate().status() == Status.INCONCLUSIVE && !isOutOfReach(target, figure);
            if (figure.hasFigure()) {
                missed |= correct(target, figure, last);
                sampledPf = target.inObjective ? OptionalDouble.of(StandardNormal.cdf(-figure.beta())) : sampledPf;
            }
        }
        if (!last) {
            SurfaceSlopes.measure(task, model, sampling.sampledByLines());
            SurfaceSlopes.takeFromSupport(task, model, sampling.figures());
        }
        history.report(model, sampledPf);
        sampling.figures()
                .forEach((target, figure) -> task.assess(
                        target.name,
                        isOutOfReach(target, figure) ? firstOrder(target) : figure.estimate(),
                        isOutOfReach(target, figure) ? "form" : figure.method(),
                        target.radius(),
                        active.getOrDefault(target, false)));
        if (doubtful) {
            return Verdict.DOUBTFUL;
        }
        return missed || (mayImprove && descent.promisedGain(0) > MIN_GAIN) ? Verdict.MOVE : Verdict.CONFIRMED;
    }

    /** A method that the user has named may find no figure for a far target. Its own search has found it safe. */
    private boolean isOutOfReach(ReliabilityTarget target, SampledIndex figure) {
        return !figure.hasFigure()
                && TargetSampling.isFar(target)
                && task.analysis().setting("method").isPresent();
    }

    private static Estimate firstOrder(ReliabilityTarget target) {
        double beta = Math.min(StandardNormal.MAX_ABS_U, target.beta());
        return Estimate.builder(Status.APPROXIMATE)
                .probability(StandardNormal.cdf(-beta), beta)
                .build();
    }

    /** Returns whether the figure misses its target. */
    private boolean correct(ReliabilityTarget target, SampledIndex figure, boolean last) {
        boolean sampled = figure.estimate().interval().isPresent();
        double error = sampling.finalError(target);
        boolean missed = last || figure.isBound()
                ? figure.misses(target.required)
                : figure.beta() + figure.error() < target.required + SampledIndex.HALF_WIDTH * error;
        double difference = figure.beta() - target.beta();
        if (figure.isBound() ? difference > 0 : missed || Math.abs(difference) > SIGNIFICANT * figure.error()) {
            target.correctTo(figure.beta());
        }
        if (!figure.isBound()) {
            // The next figure must clear the target by half its interval, despite its own error and that of this one.
            long near = model.targets.stream()
                    .filter(other -> other.slack() < DesignDescent.ACTIVE_SLACK)
                    .count();
            double errors = SampledIndex.HALF_WIDTH
                    - Math.sqrt(2) * StandardNormal.quantile(CHANCE_OF_MISS / Math.max(1, near));
            target.allowance =
                    sampled ? Math.max(ReliabilityTarget.MIN_ALLOWANCE, errors * error) : ApproximateProblem.TOLERANCE;
        }
        return missed;
    }

    private enum Verdict {
        /** The figures meet all targets, and no cheaper design is in sight. */
        CONFIRMED,
        MOVE,
        NEW_REGION,
        /** A method could not come to a figure that it stands by. */
        DOUBTFUL
    }
}
