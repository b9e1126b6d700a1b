package io.betapoint.optimization;

import io.betapoint.api.Analysis;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Interval;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.Warning;
import io.betapoint.api.design.CompleteStrategy;
import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.design.Plan;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Strategy;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.StoppedException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs a {@link CompleteStrategy}, and collects what it reports. */
final class CompleteStrategyRun implements DesignTask {
    /** A margin may be this far below zero, which is 1% of pf at a beta of 3. An assessment overrules it. */
    private static final double MARGIN_TOLERANCE = 3e-3;

    private final Study study;
    private final OptimizationSettings settings;
    private final Plan plan;
    private final Monitor monitor;
    private final OptimumBuilder optimum;
    private final Map<String, ConstraintEstimate> estimates = new HashMap<>();
    private List<double[]> starts;
    private double[] design;
    private boolean reported;
    private int cycle;

    CompleteStrategyRun(
            Study study,
            OptimizationSettings settings,
            Plan plan,
            Monitor monitor,
            OptimumBuilder optimum,
            List<double[]> starts) {
        this.study = study;
        this.settings = settings;
        this.plan = plan;
        this.monitor = monitor;
        this.optimum = optimum;
        this.starts = starts;
        design = starts.get(0);
    }

    Optimum run() {
        try {
            while (settings.strategy().service() instanceof CompleteStrategy && !runsToItsEnd()) {
                starts = List.of(design);
                estimates.clear();
            }
            if (!(settings.strategy().service() instanceof CompleteStrategy)) {
                settings.requireAbleStrategy();
                OptimizationLoop loop = new OptimizationLoop(study, settings, plan, monitor, optimum, design);
                loop.run();
                return loop.result();
            }
        } catch (StoppedException stop) {
            optimum.fail(StopReasons.explain(stop, study));
        } catch (ModelFailedException failure) {
            if (!reported) {
                throw failure;
            }
            optimum.fail(new Warning("model-failed", String.valueOf(failure.getMessage())));
        }
        optimum.recordUnmet(estimates);
        return optimum.build(design, MARGIN_TOLERANCE, estimates, Map.of());
    }

    private boolean runsToItsEnd() {
        try {
            return settings.strategy().call(strategy -> {
                ((CompleteStrategy) strategy).optimize(this);
                return true;
            });
        } catch (StrategyReplaced replaced) {
            return false;
        }
    }

    @Override
    public Study study() {
        return study;
    }

    @Override
    public Analysis analysis() {
        return settings.analysis();
    }

    @Override
    public Plan plan() {
        return plan;
    }

    @Override
    public List<double[]> starts() {
        return starts.stream().map(double[]::clone).toList();
    }

    @Override
    public Optional<Spec> option(Option option) {
        return settings.option(Strategy.class, option);
    }

    @Override
    public void beginCycle() {
        Strategy before = settings.strategy().service();
        settings.refresh();
        study.refresh();
        if (!settings.strategy().service().equals(before)) {
            throw new StrategyReplaced();
        }
        cycle++;
    }

    @Override
    public double[] minimize(
            List<Interval> bounds, double[] start, Response objective, List<Response> constraints, double tolerance) {
        StopReasons.throwIfCancelled(monitor);
        PlainSubproblem problem = new PlainSubproblem(bounds, start, objective, constraints, tolerance, settings);
        settings.optimizer().call(optimizer -> optimizer.minimize(problem));
        return problem.reached();
    }

    @Override
    public void report(double[] at, double objective, Map<String, Double> margins, Map<String, Double> constraints) {
        if (!Arrays.equals(at, design)) {
            estimates.clear();
        }
        design = at.clone();
        reported = true;
        plan.listener().accept(optimum.step(cycle, design, objective, margins, constraints));
    }

    @Override
    public void assess(String name, Estimate estimate, String method, double shiftedTarget, boolean active) {
        Double target = optimum.targets().get(name);
        if (target == null) {
            throw new IllegalArgumentException("there is no target for " + name);
        }
        estimates.put(name, ConstraintEstimate.assessed(target, shiftedTarget, estimate, method, active));
    }

    @Override
    public void fail(Warning reason) {
        optimum.fail(reason);
    }

    @Override
    public void warn(Warning warning) {
        optimum.warn(warning);
    }

    @Override
    public void note(String note) {
        optimum.note(note);
    }

    /** It is one of our own exceptions, so that it passes through the strategy without being reported as its fault. */
    private static final class StrategyReplaced extends BetapointException {
        StrategyReplaced() {
            super("the strategy has been replaced");
        }
    }
}
