package io.betapoint.probability.family;

/** The distribution of location + scale Z, where Z is symmetric about zero, so that its upper tail gives both tails. */
public abstract class SymmetricDistribution extends TailDistribution {
    protected final double location;
    protected final double scale;

    protected SymmetricDistribution(double location, double scale) {
        this.location = location;
        this.scale = scale;
    }

    protected abstract double unitDensity(double z);

    /** Returns P(Z &gt; z). */
    protected abstract double unitSurvival(double z);

    /** Returns the z that is exceeded with probability q, for q up to 1/2. */
    protected abstract double unitInverseSurvival(double q);

    @Override
    protected final double density(double x) {
        return unitDensity((x - location) / scale) / scale;
    }

    @Override
    protected final double below(double x) {
        return unitSurvival((location - x) / scale);
    }

    @Override
    protected final double above(double x) {
        return unitSurvival((x - location) / scale);
    }

    @Override
    protected final double lowerQuantile(double p) {
        return location - scale * unitInverseSurvival(p);
    }

    @Override
    protected final double upperQuantile(double q) {
        return location + scale * unitInverseSurvival(q);
    }
}
