package io.betapoint.model.structure;

/** How the values at the selected places become one. */
enum Take {
    VALUE,
    MAX,
    MIN,
    MAX_ABS;

    /** What the governing place has most of. */
    double score(double value) {
        return this == MIN ? -value : of(value);
    }

    /** The output, if this value governs. */
    double of(double value) {
        return this == MAX_ABS ? Math.abs(value) : value;
    }

    /** The derivative of {@link #of}. */
    double slope(double value) {
        return this == MAX_ABS && value < 0 ? -1 : 1;
    }
}
