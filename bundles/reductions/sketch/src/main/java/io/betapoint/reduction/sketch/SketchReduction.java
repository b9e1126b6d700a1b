package io.betapoint.reduction.sketch;

import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Reduction;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * Finds the strong variables from a few random directional derivatives, and carries all others as one more variable,
 * whose moments come from antithetic draws at the design point.
 */
@Component(service = Reduction.class, property = Service.NAME + "=sketch")
public final class SketchReduction implements Reduction {
    /** Up to here a Hessian of all variables costs no more than the reduction. */
    private static final int FEW = 12;

    /** Up to here it costs little enough to be the answer to a doubt. */
    private static final int MANAGEABLE = 50;

    @Override
    public String summary() {
        return "Finds the strong variables in far fewer calls than there are variables, and measures the rest as one";
    }

    @Override
    public List<Option> options() {
        return Settings.OPTIONS;
    }

    @Override
    public Estimate estimate(LimitState g, Function<LimitState, Estimate> method, Context context) {
        Settings settings = Settings.of(context);
        Refinement refinement = g.dimension() <= FEW
                ? null
                : Refinement.of(g, settings, context).orElse(null);
        if (refinement == null) {
            return unreduced(g, method, "too few variables are weak for a sketch to save calls");
        }
        List<Warning> doubts = Doubts.ofRest(refinement);
        if (!doubts.isEmpty() && g.dimension() <= MANAGEABLE) {
            return unreduced(g, method, "one variable cannot stand for the weak ones");
        }
        Report report = new Report(refinement);
        Reduced reduced = refinement.reduced();
        Estimate estimate = method.apply(reduced);
        Estimate.Builder whole = report.whole(estimate);
        doubts.forEach(whole::warning);
        Doubts.ofSampling(refinement, settings, whole);
        if (estimate.status() != Status.INCONCLUSIVE) {
            Doubts.ofEstimate(refinement, reduced, estimate, context.nextSeed()).forEach(whole::warning);
        }
        return whole.build();
    }

    private static Estimate unreduced(LimitState g, Function<LimitState, Estimate> method, String reason) {
        return method.apply(g).toBuilder()
                .kept(new Estimate.Kept(
                        IntStream.range(0, g.dimension()).boxed().toList(), 0))
                .note(reason + ", so none was dropped")
                .build();
    }
}
