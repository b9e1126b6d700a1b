package io.betapoint.coordinator.discrete;

/** A state with its weight in the sum for pf, and what is known of its failure so far. */
final class ScreenedState {
    private final DiscreteState state;
    private final double atOrigin;
    private StatePlanes planes;
    private double roughPf;
    private double weight;

    ScreenedState(DiscreteState state, StatePlanes planes, double atOrigin) {
        this.state = state;
        this.planes = planes;
        this.roughPf = planes.pf();
        this.atOrigin = atOrigin;
    }

    DiscreteState state() {
        return state;
    }

    StatePlanes planes() {
        return planes;
    }

    void setPlanes(StatePlanes known) {
        planes = known;
        roughPf = known.pf();
    }

    /** The value of g with the free variables at their medians. */
    double atOrigin() {
        return atOrigin;
    }

    /** The state's probability, or for a sampled state the probability that it stands for. */
    double weight() {
        return weight;
    }

    void setWeight(double value) {
        weight = value;
    }

    /** The first-order pf given this state. */
    double roughPf() {
        return roughPf;
    }

    double roughPart() {
        return weight * roughPf;
    }

    /** Whether it has been seen to fail where its planes do not say so. The method must then run on it. */
    boolean isDoubtful() {
        return planes.doubt() > 0;
    }
}
