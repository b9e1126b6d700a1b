package org.example.services;

import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Reduction;
import io.betapoint.pluginkit.Subspace;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** A reduction: the method runs on the line along the gradient at the origin. */
public final class GradientReduction implements Reduction {
    @Override
    public String summary() {
        return "Keeps only the direction of the gradient at the medians";
    }

    @Override
    public Estimate estimate(LimitState g, Function<LimitState, Estimate> method, Context context) {
        double[] gradient = g.gradient(new double[g.dimension()]);
        if (Arrays.stream(gradient).allMatch(slope -> slope == 0)) {
            return Estimate.inconclusive(new Warning("zero-gradient", "the limit state is flat at the medians"));
        }
        Subspace line = Subspace.spannedBy(List.of(gradient));
        return line.toFullSpace(method.apply(line.restrict(g, context)))
                .warning(new Warning("reduction-unchecked", "the other directions were not tested"))
                .build();
    }
}
