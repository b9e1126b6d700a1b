package io.betapoint.model.structure;

/** A structure at one sample. It owns all the memory that a solve needs, so one thread at a time uses it. */
interface State {
    /** The slots of the sample, which the caller fills: the state's own storage. */
    double[] values();

    /** By freedom: the state's own storage. */
    double[] displacements();

    /** Solves at the values, and does again only what depends on the variables. */
    Outcome solve();

    /** Takes the displacements as the caller has filled them, in place of a solve. The geometry must be fixed. */
    default void adopt() {}

    /** Says what gives way, after a solve that was {@link Outcome#SINGULAR}. */
    String weakness();

    /** The derivatives by slot of a sum of outputs, after a solve. */
    double[] derivatives(Partials partials);

    /** How a solve ended. */
    enum Outcome {
        SOLVED,
        /** A number is outside its domain; see {@link Body#fault}. */
        UNSOUND,
        SINGULAR
    }
}
