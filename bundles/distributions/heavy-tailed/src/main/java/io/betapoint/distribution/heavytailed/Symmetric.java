package io.betapoint.distribution.heavytailed;

import io.betapoint.probability.family.TailDistribution;

/** location + scale Z, where Z is symmetric about zero. */
abstract class Symmetric extends TailDistribution {
    final double location;
    final double scale;

    Symmetric(double location, double scale) {
        this.location = location;
        this.scale = scale;
    }

    abstract double unitDensity(double z);

    /** P(Z &gt; z). */
    abstract double unitAbove(double z);

    /** The z with probability q above it, for q up to one half. */
    abstract double unitQuantile(double q);

    @Override
    protected final double density(double x) {
        return unitDensity((x - location) / scale) / scale;
    }

    @Override
    protected final double below(double x) {
        return unitAbove((location - x) / scale);
    }

    @Override
    protected final double above(double x) {
        return unitAbove((x - location) / scale);
    }

    @Override
    protected final double lowerQuantile(double p) {
        return location - scale * unitQuantile(p);
    }

    @Override
    protected final double upperQuantile(double q) {
        return location + scale * unitQuantile(q);
    }
}
