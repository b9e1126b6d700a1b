package io.betapoint.coordinator.design;

/**
 * A limit state, or an objective or a constraint that depends on the model or on a random variable.
 *
 * @param pf what the objective takes for the probability of failure; 0 for any other
 */
record Quantity(String name, double pf) {
    /** No formula can use this name, so it differs from those of the limit states and constraints. */
    static final String OBJECTIVE = "the objective";

    static Quantity of(String name) {
        return new Quantity(name, 0);
    }
}
