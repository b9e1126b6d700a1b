package io.betapoint.model.structure.response;

/** The rule that reduces the values at the selected places to one output. */
public enum Aggregation {
    VALUE,
    MAX,
    MIN,
    MAX_ABS;

    /** Returns the score of a value. The place with the highest score governs the output. */
    double score(double value) {
        return this == MIN ? -value : of(value);
    }

    /** Returns the output for the value at the governing place. */
    double of(double value) {
        return this == MAX_ABS ? Math.abs(value) : value;
    }

    /** Returns the derivative of {@link #of} by the value. */
    double slope(double value) {
        return this == MAX_ABS && value < 0 ? -1 : 1;
    }
}
