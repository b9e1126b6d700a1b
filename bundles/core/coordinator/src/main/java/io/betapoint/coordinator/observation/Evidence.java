package io.betapoint.coordinator.observation;

import io.betapoint.algorithms.sampling.SampleMean;
import java.util.Arrays;

/**
 * The mean of a likelihood over the prior, from importance samples. It is kept as a logarithm, since it may be tiny.
 */
final class Evidence {
    private double logScale = Double.NaN;
    private final SampleMean main = new SampleMean();
    private final SampleMean correction = new SampleMean();

    /** Adds samples, and returns their weights in the units of {@link #scaled}. */
    double[] add(double[] logWeights) {
        if (Double.isNaN(logScale)) {
            logScale = Arrays.stream(logWeights).filter(Double::isFinite).max().orElse(Double.NaN);
        }
        double[] weights = Arrays.stream(logWeights).map(this::weight).toArray();
        Arrays.stream(weights).forEach(main::add);
        return weights;
    }

    /** Adds samples of the difference that the real model makes to a linearized likelihood, and returns them. */
    double[] correct(double[] logExact, double[] logApproximate) {
        double[] differences = new double[logExact.length];
        Arrays.setAll(differences, s -> weight(logExact[s]) - weight(logApproximate[s]));
        Arrays.stream(differences).forEach(correction::add);
        return differences;
    }

    private double weight(double log) {
        return Double.isFinite(log) ? Math.exp(log - (Double.isNaN(logScale) ? 0 : logScale)) : 0;
    }

    long samples() {
        return main.count();
    }

    long corrections() {
        return correction.count();
    }

    /** The evidence, in units that keep it from underflow. */
    double scaled() {
        return main.mean() + (corrections() == 0 ? 0 : correction.mean());
    }

    double log() {
        return scaled() > 0 ? Math.log(scaled()) + (Double.isNaN(logScale) ? 0 : logScale) : Double.NEGATIVE_INFINITY;
    }

    double cov() {
        double error = Math.hypot(main.error(), Double.isFinite(correction.error()) ? correction.error() : 0);
        return scaled() > 0 ? error / scaled() : Double.POSITIVE_INFINITY;
    }
}
