package io.betapoint.optimization;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.DesignVariable;
import io.betapoint.api.FailureSystem;
import io.betapoint.api.Goal;
import io.betapoint.api.Interval;
import io.betapoint.api.Monitor;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.CompleteStrategy;
import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.Levels;
import io.betapoint.api.design.Optimization;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.design.Plan;
import io.betapoint.api.design.Studies;
import io.betapoint.api.design.Study;
import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The entry point for design optimization and inverse FORM. */
@Component
public final class DesignOptimizationService implements Optimization {
    static final String SYSTEM_UNUSED =
            "the targets hold for each limit state alone, and the system plays no part; for a"
                    + " target on the system, use system_target_beta";

    private final Studies studies;
    private final Reliability reliability;
    private final DesignServiceLookup lookup;

    @Activate
    public DesignOptimizationService(
            @Reference Studies studies, @Reference Reliability reliability, BundleContext context) {
        this.reliability = reliability;
        this.studies = studies;
        this.lookup = new DesignServiceLookup(context);
    }

    @Override
    public Optimum optimize(Problem problem, Analysis analysis, Plan plan, Monitor monitor) {
        requireGoal(problem);
        if (EquivalentProblem.isNeededFor(problem)) {
            try (OptimizationSettings settings =
                    new OptimizationSettings(lookup, plan, analysis.over(problem.defaults()), problem)) {
                return new LifeOptimization(
                                this, reliability, problem, LifeSettings.of(settings, plan, reliability), monitor)
                        .run(studies);
            }
        }
        try (OptimizationSettings settings =
                        new OptimizationSettings(lookup, plan, analysis.over(problem.defaults()), problem);
                Study study = studies.open(problem, settings.forStudy(), monitor)) {
            requireStartAndTarget(problem, study);
            settings.chooseStrategyFor(study);
            OptimumBuilder optimum = new OptimumBuilder(study, settings, problem.goal());
            study.notes().forEach(optimum::note);
            Stream.concat(
                            problem.limitStates().stream().map(problem.goal()::codeTarget),
                            Stream.of(problem.goal().systemCodeTarget()))
                    .flatMap(Optional::stream)
                    .forEach(code -> optimum.note("the target beta of " + code.beta() + " is that of " + code
                            + ", and applies only if the loads are for that period"));
            if (problem.system().filter(FailureSystem::isDeclared).isPresent()
                    && !optimum.targets().containsKey(DesignTask.SYSTEM)) {
                optimum.note(SYSTEM_UNUSED);
            }
            List<double[]> starts = StartingDesigns.of(study, plan.starts(), settings.seed());
            return settings.strategy().service() instanceof CompleteStrategy
                    ? new CompleteStrategyRun(study, settings, plan, monitor, optimum, starts).run()
                    : bestOfLoops(
                            starts,
                            optimum,
                            start -> new OptimizationLoop(study, settings, plan, monitor, optimum, start));
        }
    }

    static void requireStartAndTarget(Problem problem, Study study) {
        double[] start = study.start();
        for (int j = 0; j < start.length; j++) {
            Interval range = study.bounds().get(j);
            DesignVariable variable = problem.goal().variables().get(j);
            if (!range.contains(start[j])) {
                throw variable.start()
                        .error(variable.name() + " must start from " + range.lower() + " to " + range.upper()
                                + ", but starts at " + start[j]);
            }
        }
        if (study.targets().isEmpty() && study.systemTarget().isEmpty() && !study.objectiveUsesPf()) {
            throw new BadInputException(problem.place(), "there is no target; add one, as in target_beta: 3");
        }
    }

    /** Runs a loop from each start. The best result is a conclusive one, and of those the one of least objective. */
    private static Optimum bestOfLoops(
            List<double[]> starts, OptimumBuilder optimum, Function<double[], OptimizationLoop> loops) {
        record Ending(OptimizationLoop loop, Optimum result, OptimumBuilder.Findings findings) {}
        List<Ending> endings = new ArrayList<>();
        Optional<Warning> stop = Optional.empty();
        for (int k = 0; k < starts.size() && stop.isEmpty(); k++) {
            OptimizationLoop loop = loops.apply(starts.get(k));
            try {
                stop = loop.run();
                endings.add(new Ending(loop, loop.result(), optimum.takeFindings()));
            } catch (NotANumberException | BadInputException noValue) {
                if (k == 0) {
                    throw noValue;
                }
                optimum.takeFindings();
                optimum.note(StartingDesigns.skipped(k, noValue));
            }
        }
        Ending best = Collections.min(
                endings,
                Comparator.comparing((Ending each) -> each.result().status() == Status.INCONCLUSIVE)
                        .thenComparing(each -> !each.result().violated().isEmpty())
                        .thenComparingDouble(each -> each.result().objective()));
        optimum.restore(best.findings());
        stop.filter(reason -> !best.findings().warnings().contains(reason)).ifPresent(optimum::fail);
        if (starts.size() > 1) {
            optimum.note(StartingDesigns.summary(endings.stream()
                    .mapToDouble(each -> each.result().objective())
                    .toArray()));
        }
        return best.loop().result();
    }

    @Override
    public Levels inverse(Problem problem, Analysis analysis, double beta, Monitor monitor) {
        if (!(Math.abs(beta) <= StandardNormal.MAX_ABS_U)) {
            throw new BadInputException(
                    Place.NONE, "beta must be within " + StandardNormal.MAX_ABS_U + " of 0, but is " + beta);
        }
        try (Study study = studies.open(problem, analysis.with("method", "form"), monitor)) {
            return InverseForm.of(study, problem.limitStates(), beta);
        }
    }

    private static void requireGoal(Problem problem) {
        Goal goal = problem.goal();
        String wrong = "";
        if (goal.variables().isEmpty()) {
            wrong = "there is no design variable; add one, as in design: {t: {lower: 1, upper: 10, start: 5}}";
        } else if (goal.objective().isEmpty()) {
            wrong = "there is nothing to minimize; add a formula, as in minimize: w*t";
        }
        if (!wrong.isEmpty()) {
            throw new BadInputException(problem.place(), wrong);
        }
    }
}
