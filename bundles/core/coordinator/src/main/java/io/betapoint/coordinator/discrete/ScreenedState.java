package io.betapoint.coordinator.discrete;

import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A state with its weight in the sum for pf, and what is known of its failure so far. */
final class ScreenedState {
    private final DiscreteState state;
    private final List<RoughPlane> planes;
    private final double atOrigin;
    private double weight;
    private double leastPf;
    private boolean doubtful;
    private boolean probed;

    /** @param planes one for each cut set */
    ScreenedState(DiscreteState state, List<RoughPlane> planes, double atOrigin) {
        this.state = state;
        this.planes = new ArrayList<>(planes);
        this.atOrigin = atOrigin;
    }

    DiscreteState state() {
        return state;
    }

    List<RoughPlane> planes() {
        return planes;
    }

    RoughPlane nearest() {
        return Collections.min(planes, Comparator.comparingDouble(RoughPlane::beta));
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
        return Math.max(
                leastPf,
                Math.min(
                        1,
                        planes.stream()
                                .mapToDouble(plane -> StandardNormal.cdf(-plane.beta()))
                                .sum()));
    }

    double roughPart() {
        return weight * roughPf();
    }

    /** Whether it has been seen to fail where its planes do not say so. The method must then run on it. */
    boolean isDoubtful() {
        return doubtful;
    }

    void doubt(double pf) {
        doubtful = true;
        leastPf = Math.max(leastPf, pf);
    }

    /** Marks the state as probed, and returns whether it had not been. */
    boolean beginProbing() {
        boolean first = !probed;
        probed = true;
        return first;
    }
}
