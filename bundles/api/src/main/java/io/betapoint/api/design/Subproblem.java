package io.betapoint.api.design;

import io.betapoint.api.Interval;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The deterministic problem that an {@link Optimizer} solves in one cycle. Its responses may be evaluated only within
 * the bounds. They cache their values, and give NaN at a design where they have none.
 */
@ProviderType
public interface Subproblem {
    List<Interval> bounds();

    double[] start();

    Response objective();

    /** Each holds at and above zero. */
    List<Response> constraints();

    /** How far a constraint may be below zero and still hold. */
    double tolerance();

    /** Reports the design that an iteration has reached. */
    void accept(double[] design);

    /** The value of an option that the optimizer declares, or its default. */
    Optional<Spec> option(Option option);
}
