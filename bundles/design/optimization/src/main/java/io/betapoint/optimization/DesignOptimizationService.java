package io.betapoint.optimization;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.DesignVariable;
import io.betapoint.api.Goal;
import io.betapoint.api.Interval;
import io.betapoint.api.Monitor;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.design.Levels;
import io.betapoint.api.design.Optimization;
import io.betapoint.api.design.Optimum;
import io.betapoint.api.design.Plan;
import io.betapoint.api.design.Studies;
import io.betapoint.api.design.Study;
import io.betapoint.numerics.StandardNormal;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The entry point for design optimization and inverse FORM. It reaches the model only through {@link Studies}. */
@Component
public final class DesignOptimizationService implements Optimization {
    private final Studies studies;
    private final DesignServiceLookup lookup;

    @Activate
    public DesignOptimizationService(@Reference Studies studies, BundleContext context) {
        this.studies = studies;
        this.lookup = new DesignServiceLookup(context);
    }

    @Override
    public Optimum optimize(Problem problem, Analysis analysis, Plan plan, Monitor monitor) {
        requireGoal(problem);
        try (OptimizationSettings settings = new OptimizationSettings(lookup, plan, analysis.over(problem.defaults()));
                Study study = studies.open(problem, settings.forStudy(), monitor)) {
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
            return new OptimizationLoop(study, settings, plan, monitor).run();
        }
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
        } else if (goal.targets().isEmpty()) {
            wrong = "there is no target; add one, as in target_beta: 3";
        } else if (problem.system()
                .filter(system -> system.cutSets().stream().anyMatch(set -> set.size() > 1))
                .isPresent()) {
            wrong = "each limit state is held to a target of its own, so cut sets have no meaning here; remove system";
        }
        if (!wrong.isEmpty()) {
            throw new BadInputException(problem.place(), wrong);
        }
    }
}
