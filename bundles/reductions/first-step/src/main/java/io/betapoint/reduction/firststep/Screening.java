package io.betapoint.reduction.firststep;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.api.Limits;
import io.betapoint.api.Option;
import io.betapoint.api.Status;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Reduction;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Ranks the variables by the gradient at the origin, and runs the method on the important ones. */
abstract class Screening implements Reduction {
    private static final Option THRESHOLD = Option.number(
                    "threshold", 0, 1, "Keep a variable whose direction cosine at the origin is above this")
            .byDefault("0.03");
    private static final Option KEEP =
            Option.whole("keep", 0, Limits.VARIABLES, "Keep this many variables, whatever the threshold");

    private final boolean creditsRest;

    Screening(boolean creditsRest) {
        this.creditsRest = creditsRest;
    }

    @Override
    public final List<Option> options() {
        return List.of(THRESHOLD, KEEP);
    }

    @Override
    public final Estimate estimate(LimitState g, Function<LimitState, Estimate> method, Context context) {
        Linearization origin = Linearization.of(g, new double[g.dimension()]);
        if (origin.isFlat() || Math.abs(origin.beta()) > StandardNormal.REACH) {
            return method.apply(g).toBuilder()
                    .note("g is too flat at the origin to rank the variables, so none was dropped")
                    .build();
        }
        int[] kept = important(origin.alpha(), context);
        Split split = new Split(g, origin, kept, creditsRest || kept.length == 0);
        if (kept.length == 0) {
            Estimate.Builder firstStep = split.firstStep();
            new RestCheck(g, split, context).ofFirstStep().ifPresent(firstStep::warning);
            return firstStep.build();
        }
        Estimate reduced = method.apply(split.subspace());
        Estimate.Builder whole = split.toWhole(reduced);
        if (reduced.status() != Status.INCONCLUSIVE && kept.length < g.dimension()) {
            new RestCheck(g, split, context).of(reduced).ifPresent(whole::warning);
        }
        return whole.build();
    }

    private static int[] important(double[] alpha, Context context) {
        double threshold = context.number(THRESHOLD);
        return context.option(KEEP)
                .map(keep -> Vectors.largest(alpha, keep.whole("keep", 0)))
                .orElseGet(() -> IntStream.range(0, alpha.length)
                        .filter(i -> Math.abs(alpha[i]) > threshold)
                        .toArray());
    }
}
