package io.betapoint.coordinator.observation;

import io.betapoint.coordinator.instant.GaussianMap;
import java.util.Arrays;
import java.util.List;

/**
 * The posterior as a weight on standard normal points v, which the map takes to u. The weight has a mean of 1, and is
 * nearly constant where the posterior is nearly normal.
 */
public record PosteriorWeight(Likelihood likelihood, GaussianMap map, double logEvidence) {
    public static final PosteriorWeight NONE = new PosteriorWeight(Likelihood.NONE, GaussianMap.IDENTITY, 0);

    /** The weights at points u. They call the model if the likelihood needs it. */
    public double[] exact(List<double[]> points) {
        return weights(points, likelihood.log(points));
    }

    /** The weights at points u without a model call. They are exact unless the likelihood needs the model. */
    public double[] approximate(List<double[]> points) {
        return weights(points, likelihood.blurredLog(points));
    }

    private double[] weights(List<double[]> points, double[] logs) {
        Arrays.setAll(logs, s -> Math.exp(logs[s] - logEvidence - map.logDensityRatio(points.get(s))));
        return logs;
    }

    /** The same weight, with the model's quantities linearized at another point u. */
    public PosteriorWeight linearizedAt(double[] u) {
        return new PosteriorWeight(likelihood.linearizedAt(u), map, logEvidence);
    }
}
