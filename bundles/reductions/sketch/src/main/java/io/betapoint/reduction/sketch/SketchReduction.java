package io.betapoint.reduction.sketch;

import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Reduction;
import io.betapoint.reduction.sketch.space.ReducedLimitState;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * Reduces g to its strong variables and one normal variable z that stands for all the others:
 *
 * <pre>
 * g(u) ~ g(x, w0) + offset + std W(z)
 * </pre>
 *
 * <p>Here x is the part of u in the retained subspace, w0 a fixed value of the remainder, and W a skewed function of z
 * with mean 0 and variance 1. The strong variables are recovered from about 4 ln n random directional derivatives. The
 * offset, std and skewness come from antithetic draws of the remainder at the design point. The method is Betapoint's
 * own extension of Yin and Du (2022), whose reduction needs a full gradient and misses the curvature of the weak
 * variables.
 */
@Component(service = Reduction.class, property = Service.NAME + "=sketch")
public final class SketchReduction implements Reduction {
    /** Up to this dimension a full Hessian, about n^2 / 2 calls, costs no more than the reduction. */
    private static final int MAX_UNREDUCED_DIMENSION = 12;

    /** Up to this dimension a doubtful reduction is abandoned, since a full Hessian takes only some 1,300 calls. */
    private static final int MAX_FALLBACK_DIMENSION = 50;

    @Override
    public String summary() {
        return "Finds the strong variables in far fewer calls than there are variables, and measures the rest as one";
    }

    @Override
    public List<Option> options() {
        return SketchSettings.OPTIONS;
    }

    @Override
    public Estimate estimate(LimitState g, Function<LimitState, Estimate> method, Context context) {
        SketchSettings settings = SketchSettings.of(context);
        SubspaceRefinement refinement = g.dimension() <= MAX_UNREDUCED_DIMENSION
                ? null
                : SubspaceRefinement.of(g, settings, context).orElse(null);
        if (refinement == null) {
            return unreduced(g, method, "too few variables are weak for a sketch to save calls");
        }
        List<Warning> warnings = SketchWarnings.ofRemainder(refinement);
        if (!warnings.isEmpty() && g.dimension() <= MAX_FALLBACK_DIMENSION) {
            return unreduced(g, method, "one variable cannot stand for the weak ones");
        }
        SketchEstimateMapper mapper = new SketchEstimateMapper(refinement);
        ReducedLimitState reduced = refinement.reduced();
        Estimate estimate = method.apply(reduced);
        Estimate.Builder whole = mapper.toFullSpace(estimate);
        warnings.forEach(whole::warning);
        SketchWarnings.ofSampling(refinement, settings, whole);
        if (estimate.status() != Status.INCONCLUSIVE) {
            SketchWarnings.ofEstimate(refinement, reduced, estimate, context.nextSeed())
                    .forEach(whole::warning);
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
