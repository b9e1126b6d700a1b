package io.betapoint.model.structure;

import java.util.ArrayList;
import java.util.List;

/** The partial derivatives of a weighted sum of outputs, from which an adjoint solve starts. */
final class Partials {
    final double[] byDisplacement;
    final double[] bySlot;
    final List<ByForce> byForces = new ArrayList<>();

    Partials(State state) {
        byDisplacement = new double[state.displacements().length];
        bySlot = new double[state.values().length];
    }

    /** The derivative by a force or a stress in a member. */
    record ByForce(Quantity quantity, Spot spot, double weight) {}
}
