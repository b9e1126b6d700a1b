package io.betapoint.model.structure;

/** A quantity at one place, or its extreme over several. Immutable. */
interface Output<S extends State> {
    double measure(S state);

    /** Adds the output's partial derivatives. An extreme has those of the place that governs it, held still. */
    void seed(S state, double weight, Partials partials);

    /** What it is divided by the mean of, if it is relative: itself, or for a map its value at each node. */
    default double[] references(S state) {
        return new double[] {measure(state)};
    }

    /** Says where one of the references is, if there are several. */
    default String place(int reference) {
        return "";
    }

    /** This output with each of its references multiplied by a factor that is not negative. */
    Output<S> times(double[] factors);
}
