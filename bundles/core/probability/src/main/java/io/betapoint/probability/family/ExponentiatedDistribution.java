package io.betapoint.probability.family;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.probability.marginal.NormalQuadrature;
import java.util.Map;

/** The distribution of location + exp(Y), by which a predictive distribution is found from that of the logarithms. */
public final class ExponentiatedDistribution implements Distribution {
    /**
     * With few data, Y has so heavy a tail that exp(Y) overflows within six standard deviations. Holding Y within this
     * distance of its median, a factor of 1e50, keeps the products and powers in a limit state finite.
     */
    private static final double MAX_LOG_FACTOR = 115;

    private final Distribution logarithm;
    private final double location;
    private final boolean hasMoments;
    private final double median;

    /** Takes whether exp(Y) has moments, which it lacks wherever the spread of Y is uncertain. */
    public ExponentiatedDistribution(Distribution logarithm, double location, boolean hasMoments) {
        this.logarithm = logarithm;
        this.location = location;
        this.hasMoments = hasMoments;
        this.median = logarithm.fromStandard(0);
    }

    @Override
    public double fromStandard(double u) {
        double y = logarithm.fromStandard(u);
        return location + Math.exp(Math.max(median - MAX_LOG_FACTOR, Math.min(median + MAX_LOG_FACTOR, y)));
    }

    @Override
    public double toStandard(double x) {
        return logarithm.toStandard(Math.log(Math.max(0, x - location)));
    }

    @Override
    public double derivative(double u) {
        double y = logarithm.fromStandard(u);
        return Math.abs(y - median) < MAX_LOG_FACTOR ? Math.exp(y) * logarithm.derivative(u) : 0;
    }

    @Override
    public double mean() {
        return hasMoments ? NormalQuadrature.mean(this) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double std() {
        return hasMoments ? NormalQuadrature.std(this) : Double.POSITIVE_INFINITY;
    }

    @Override
    public Map<String, Double> parameters() {
        return location == 0 ? Map.of() : Map.of("location", location);
    }
}
