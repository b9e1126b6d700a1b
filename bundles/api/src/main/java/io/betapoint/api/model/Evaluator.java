package io.betapoint.api.model;

import org.osgi.annotation.versioning.ConsumerType;

/** Evaluates blocks of points. It may own scratch memory, so one thread at a time uses it. */
@ConsumerType
@FunctionalInterface
public interface Evaluator {
    /** Fills the first {@code inputs.size()} entries of each output row, and leaves the inputs as they are. */
    void evaluate(Block inputs, Block outputs);
}
