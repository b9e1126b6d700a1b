package io.betapoint.api.method;

/** A point in standard space with its weight in a sum that approximates an integral. Immutable. */
public final class WeightedPoint {
    /** The mode of a point that belongs to g as a whole. */
    public static final int WHOLE = -1;

    private final double[] u;
    private final double weight;
    private final int mode;

    public WeightedPoint(double[] u, double weight) {
        this(u, weight, WHOLE);
    }

    /** A point that belongs to one of a system's {@link Modes}. */
    public WeightedPoint(double[] u, double weight, int mode) {
        this.u = u.clone();
        this.weight = weight;
        this.mode = mode;
    }

    public double[] u() {
        return u.clone();
    }

    public double weight() {
        return weight;
    }

    public int mode() {
        return mode;
    }
}
