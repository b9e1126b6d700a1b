package io.betapoint.probability.family;

import java.util.Map;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.statistics.distribution.TDistribution;

/** The distribution of location + scale T, where T has Student's distribution. */
public final class StudentDistribution extends SymmetricDistribution {
    /**
     * The power law of the tail has a relative error below (dof / z)^2, which is under 1e-16 from z = 1e8 (1 + dof) on.
     */
    private static final double ASYMPTOTE_FACTOR = 1e8;

    private final TDistribution unit;
    private final double dof;

    /**
     * In the far tail, P(T &gt; z) = exp(logTailFactor) z^-dof. This replaces the library's formula, in which z^2
     * overflows.
     */
    private final double logTailFactor;

    private final double asymptoteStart;

    public StudentDistribution(double location, double scale, double dof) {
        super(location, scale);
        this.unit = TDistribution.of(dof);
        this.dof = dof;
        this.logTailFactor = (dof / 2 - 1) * Math.log(dof) - LogBeta.value(dof / 2, 0.5);
        this.asymptoteStart = ASYMPTOTE_FACTOR * (1 + dof);
    }

    @Override
    protected double unitDensity(double z) {
        return Math.abs(z) > asymptoteStart ? dof * unitSurvival(Math.abs(z)) / Math.abs(z) : unit.density(z);
    }

    @Override
    protected double unitSurvival(double z) {
        return z > asymptoteStart ? Math.exp(logTailFactor - dof * Math.log(z)) : unit.survivalProbability(z);
    }

    @Override
    protected double unitInverseSurvival(double q) {
        double leading = Math.exp((logTailFactor - Math.log(q)) / dof);
        return leading > asymptoteStart ? leading : unit.inverseSurvivalProbability(q);
    }

    @Override
    public double mean() {
        return location + unit.getMean();
    }

    @Override
    public double std() {
        return scale * Math.sqrt(unit.getVariance());
    }

    @Override
    public Map<String, Double> parameters() {
        return Map.of("location", location, "scale", scale, "dof", dof);
    }
}
