package io.betapoint.api.design;

import io.betapoint.api.Interval;
import io.betapoint.api.Result;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** The outcome of an optimization. If it is inconclusive, it holds the best design that was reached. Immutable. */
@ProviderType
public interface Optimum {
    /** Verified only if sampling on the real model has confirmed every target. */
    Status status();

    String strategy();

    /** The method by which the targets were to be met. */
    String method();

    Map<String, Double> design();

    /** The unit of each design variable that has one. */
    Map<String, String> units();

    /** NaN if the budget ran out before its first value. */
    double objective();

    /** The reliability constraints, by limit state. */
    Map<String, Constraint> constraints();

    /** The limit states together, where the problem has a target for the system or {@code pf} in its objective. */
    Optional<Constraint> system();

    /** Each deterministic constraint's value, which is at or above zero where it holds. */
    Map<String, Double> deterministicConstraints();

    /** The names of the constraints, of any kind, that the design does not meet. */
    List<String> violated();

    List<Step> history();

    long calls();

    long reusedCalls();

    /** As {@link Result#rounds}. */
    long rounds();

    long gradientCalls();

    List<Warning> warnings();

    List<String> notes();

    List<ServiceInfo> services();

    /** One limit state at the final design. It has no figures if no failure was found. */
    @ProviderType
    interface Constraint {
        /** NaN for a system whose pf is only in the objective. */
        double target();

        /** The first-order beta that the optimizer aimed at, so that the chosen method would meet the target. */
        double shiftedTarget();

        OptionalDouble beta();

        OptionalDouble pf();

        /** The 95% interval of a sampled pf. */
        Optional<Interval> interval();

        /** Whether pf is only an upper bound, and beta a lower one, as for a limit state far from its target. */
        boolean isBound();

        /** The method that gave these figures. */
        String method();

        /** Whether the constraint is active: relaxing it would improve the objective. */
        boolean active();
    }

    /** One iteration of the optimizer. */
    @ProviderType
    interface Step {
        int cycle();

        Map<String, Double> design();

        double objective();

        /** The least of the cycle's constraints, roughly in units of beta. Below zero it is violated. */
        double margin();

        /** The number of model calls up to and including this iteration. */
        long calls();

        /** The strategy, the optimizer and the analysis's route, as they were looked up for this cycle. */
        List<ServiceInfo> services();
    }
}
