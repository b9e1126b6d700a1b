package io.betapoint.probability.family;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * Integrates a distribution over the posterior of its last uncertain parameter s, by the trapezoidal rule. That rule
 * converges geometrically for a smooth integrand that vanishes at both ends.
 */
public final class PosteriorQuadrature {
    /**
     * The far tails of a predictive distribution come from the far tails of the posterior. Nodes down to exp(-110) of
     * its peak, or 1e-48, give 15 digits of the 1e-33 that lies beyond 12 standard deviations.
     */
    private static final double LOG_DEPTH = 110;

    private PosteriorQuadrature() {}

    /**
     * Returns the distribution at each node, with the node's weight.
     *
     * @param logPosterior up to a constant, and with a single peak
     */
    public static List<MixtureDistribution.Weighted> nodes(
            DoubleUnaryOperator logPosterior,
            double start,
            double spacing,
            DoubleFunction<MixtureDistribution.Component> given) {
        double peak = start;
        double highest = logPosterior.applyAsDouble(peak);
        for (double step = 1; step > spacing / 2; step /= 2) {
            for (double move : new double[] {-step, step}) {
                for (double next; (next = logPosterior.applyAsDouble(peak + move)) > highest; highest = next) {
                    peak += move;
                }
            }
        }
        List<MixtureDistribution.Weighted> nodes = new ArrayList<>();
        for (int side : new int[] {-1, 1}) {
            for (int k = Math.min(0, side); ; k += side) {
                double s = peak + k * spacing;
                double logWeight = logPosterior.applyAsDouble(s) - highest;
                if (!(logWeight > -LOG_DEPTH)) {
                    break;
                }
                nodes.add(new MixtureDistribution.Weighted(Math.exp(logWeight), given.apply(s)));
            }
        }
        return nodes;
    }
}
