package org.example.services;

import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.pluginkit.NormalTail;
import java.util.Arrays;

/** A method: g is linearized at the origin of standard space, which is exact only if it is linear there. */
public final class MeanValueMethod implements Method {
    @Override
    public String summary() {
        return "The first-order estimate from one gradient, at the medians";
    }

    @Override
    public Estimate estimate(LimitState g, Context context) {
        double[] origin = new double[g.dimension()];
        double slope = Math.sqrt(Arrays.stream(g.gradient(origin)).map(x -> x * x).sum());
        if (slope == 0) {
            return Estimate.inconclusive(new Warning("zero-gradient", "the limit state is flat at the medians"));
        }
        double beta = g.value(origin) / slope;
        return Estimate.builder(Status.APPROXIMATE).probability(NormalTail.above(beta), beta).build();
    }
}
