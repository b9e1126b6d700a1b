package io.betapoint.model.structure.response;

import io.betapoint.model.structure.solution.StaticSolution;
import java.util.ArrayList;
import java.util.List;

/**
 * The partial derivatives of a weighted sum of outputs, by the displacements, the slots and the members' internal
 * forces. The outputs add to them, and an adjoint solve turns them into total derivatives.
 */
public final class OutputPartials {
    private final double[] byDisplacement;
    private final double[] bySlot;
    private final List<ByForce> byForces = new ArrayList<>();

    public OutputPartials(StaticSolution solution) {
        byDisplacement = new double[solution.displacements().length];
        bySlot = new double[solution.values().length];
    }

    public double[] byDisplacement() {
        return byDisplacement;
    }

    public double[] bySlot() {
        return bySlot;
    }

    public List<ByForce> byForces() {
        return byForces;
    }

    /**
     * The derivative by an internal force or a stress at one section.
     *
     * @param at the section's position, as a fraction of the member's length
     * @param face 1 on the face that a positive moment stretches, -1 on the other, and 0 where there is no bending
     */
    public record ByForce(ResponseQuantity quantity, int member, double at, int face, double weight) {}
}
