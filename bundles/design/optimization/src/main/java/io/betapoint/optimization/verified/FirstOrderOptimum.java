package io.betapoint.optimization.verified;

import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.Optimizer;
import java.util.OptionalDouble;

/** The local optimum of the first-order model that one start leads to, with all that was learned on the way. */
record FirstOrderOptimum(DesignModel model, DesignDescent descent, Optimizer.Ending ending) {
    static FirstOrderOptimum from(double[] start, DesignTask task, DesignHistory history) {
        DesignModel model = new DesignModel(task, start);
        RegionTracking regions = new RegionTracking(task, model.coordinates, model.targets);
        regions.begin(start);
        model.measure(start);
        history.report(model, OptionalDouble.empty());
        DesignDescent descent = new DesignDescent(task, model, regions, history);
        Optimizer.Ending ending = descent.descend(MoveLimits.FIRST, false);
        descent.tryOtherChoices();
        descent.testOptimum();
        return new FirstOrderOptimum(
                model,
                descent,
                ending == Optimizer.Ending.INFEASIBLE && descent.current().isFeasible()
                        ? Optimizer.Ending.CONVERGED
                        : ending);
    }
}
