package io.betapoint.model.structure.solution;

/**
 * The linear static solution of a structure at one sample. It is a workspace that is reused from sample to sample, so
 * only one thread at a time may use it.
 */
public interface StaticSolution {
    /** Returns the storage of the slots, which the caller fills before a solve. */
    double[] values();

    /** Returns the storage of the displacements, by degree of freedom. */
    double[] displacements();

    /** Solves at the current values. A stiffness matrix that is not random is factored only once. */
    Outcome solve();

    /** Prepares to give internal forces for displacements that the caller has filled in. The geometry must be fixed. */
    default void prepareForceRecovery() {}

    /** Describes the part that moves freely, after a solve that ended as {@link Outcome#SINGULAR}. */
    String describeSingularity();

    /** How a solve ended. */
    enum Outcome {
        SOLVED,
        /** A parameter is not admissible, or a number has overflowed. {@link FiniteElementSystem#fault} says which. */
        INVALID,
        /** The structure is a mechanism, or too near one to solve. */
        SINGULAR
    }
}
