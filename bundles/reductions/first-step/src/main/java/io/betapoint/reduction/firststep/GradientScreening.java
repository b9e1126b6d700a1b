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

/**
 * Ranks the variables by their direction cosines at the origin, {@code alpha = -grad g / |grad g|}, and runs the method
 * on those whose cosine exceeds a threshold (Yin and Du 2022). It costs one full gradient.
 */
abstract class GradientScreening implements Reduction {
    private static final Option THRESHOLD = Option.number(
                    "threshold", 0, 1, "Keep a variable whose direction cosine at the origin is above this")
            .byDefault("0.03");
    private static final Option KEEP =
            Option.whole("keep", 0, Limits.VARIABLES, "Keep this many variables, whatever the threshold");

    private final boolean creditsDropped;

    GradientScreening(boolean creditsDropped) {
        this.creditsDropped = creditsDropped;
    }

    @Override
    public final List<Option> options() {
        return List.of(THRESHOLD, KEEP);
    }

    @Override
    public final Estimate estimate(LimitState g, Function<LimitState, Estimate> method, Context context) {
        context.prefetch(List.of(() -> g.gradient(new double[g.dimension()])));
        Linearization origin = Linearization.of(g, new double[g.dimension()]);
        if (origin.isFlat() || Math.abs(origin.beta()) > StandardNormal.MAX_ABS_U) {
            return method.apply(g).toBuilder()
                    .note("g is too flat at the origin to rank the variables, so none was dropped")
                    .build();
        }
        int[] kept = important(origin.alpha(), context);
        VariablePartition partition = new VariablePartition(
                g,
                origin,
                kept,
                creditsDropped || kept.length == 0,
                context.analysis().batch());
        if (kept.length == 0) {
            Estimate.Builder firstStep = partition.firstStep();
            new DroppedVariablesCheck(g, partition, context).ofFirstStep().ifPresent(firstStep::warning);
            return firstStep.build();
        }
        Estimate reduced = method.apply(partition.subspace());
        Estimate.Builder whole = partition.toFullSpace(reduced);
        if (reduced.status() != Status.INCONCLUSIVE && kept.length < g.dimension()) {
            new DroppedVariablesCheck(g, partition, context).of(reduced).ifPresent(whole::warning);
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
