package io.betapoint.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** The outcome of an analysis. It is immutable, and holds no reference to a service. */
@ProviderType
public interface Result {
    /** The name of the {@linkplain #figures figure} that marks a result as a {@link #bound}. */
    String BOUND = "pf_below";

    /** The name of the figure that gives the reliability index of that bound. */
    String BOUND_BETA = "beta_above";

    /** The method by the name it was asked for, which may be an alias. */
    String method();

    /** The number of random variables. */
    int dimension();

    long seed();

    Status status();

    /** The probability of failure. Empty if the analysis gave no estimate. */
    OptionalDouble pf();

    /** The signed reliability index -Phi^-1(pf), where it is finite. */
    OptionalDouble beta();

    /** The 95% confidence interval of a sampled pf. */
    Optional<Interval> interval();

    /** The coefficient of variation of a sampled pf. */
    OptionalDouble cov();

    /** Each of the problem's targets against its figure: those of the limit states, and then the system's. */
    List<TargetCheck> targets();

    /**
     * True if every target is met, and false if one is missed. Empty if there is no target, or if the figures do not
     * decide it. The {@link #status} says whether the figure was checked.
     */
    default Optional<Boolean> meetsTarget() {
        List<Optional<Boolean>> verdicts =
                targets().stream().map(TargetCheck::met).toList();
        if (verdicts.contains(Optional.of(false))) {
            return Optional.of(false);
        }
        return verdicts.isEmpty() || verdicts.contains(Optional.<Boolean>empty())
                ? Optional.empty()
                : Optional.of(true);
    }

    /** The number of points at which the real model was evaluated. */
    long calls();

    /** How many of the {@link #calls} were taken from a journal, into which another run had put them. */
    long reusedCalls();

    /**
     * How often the analysis waited for the model. Points that were wanted together count as their number over
     * {@link Analysis#batch}, rounded up, and an exact gradient counts as one.
     */
    long rounds();

    /** The number of exact gradients that the model supplied. */
    long gradientCalls();

    /** The design points, with the one nearest to the origin first. */
    List<DesignPoint> designPoints();

    /**
     * The importance factors: each variable's share of the variance of g at the nearest design point. Without a design
     * point they come from the failure samples if sensitivities were asked for, and are otherwise empty.
     */
    Map<String, Double> importance();

    /**
     * The alpha factors at the nearest design point, whose squares are the {@link #importance}. As in EN 1990, they are
     * positive where a larger value is safer, as for a resistance, and negative for a load. Empty without a design
     * point.
     */
    Map<String, Double> alpha();

    /** For each variable with a characteristic value. */
    Map<String, PartialFactor> partialFactors();

    /** The Sobol indices of failure, if sensitivities were asked for. A note gives their source, or why it is empty. */
    Map<String, Sobol> sobol();

    /** The points that the design-point search went through. The first is its start. */
    List<Iteration> history();

    Optional<Reduced> reduction();

    /** For a system, each failure mode's share. */
    List<Mode> modes();

    /** For a problem with time, pf over the life. Empty if the analysis gave no estimate. */
    default Optional<Lifetime> lifetime() {
        return Optional.empty();
    }

    /** For a problem with observations, what they have changed. */
    default Optional<Updating> updating() {
        return Optional.empty();
    }

    /** Empty unless the analysis asked for them. */
    List<Sensitivity> sensitivities();

    /** For a response over nodes, pf at each. */
    Optional<FailureMap> field();

    /** Numbers that only some methods give, by name. */
    Map<String, Double> figures();

    /**
     * Present if the result only shows that pf is below this value. {@link #pf} and {@link #beta} are then rough, and
     * have no {@link #cov}.
     */
    default OptionalDouble bound() {
        return figures().containsKey(BOUND)
                ? interval().stream().mapToDouble(Interval::upper).findFirst()
                : OptionalDouble.empty();
    }

    /** Tables that only some methods give. */
    List<DataTable> tables();

    /**
     * What a report draws: a few of the evaluated points, and the estimates on the way. Empty unless the analysis asked
     * for it. The tables' names and columns may differ between releases.
     */
    List<DataTable> trace();

    /**
     * The members behind each output of a structure that governs g, at the nearest design point, or at the medians if
     * there is none. Empty unless the analysis asked for a trace. It costs one solve, which is not among the calls.
     */
    default List<GoverningMembers> governing() {
        return List.of();
    }

    /** Other methods' estimates of pf that came at no further cost, by the method's name. */
    Map<String, Double> alternatives();

    /** Reasons to doubt the estimate. Empty if there are none. */
    List<Warning> warnings();

    /** Choices that the analysis made on its way. */
    List<String> notes();

    /** The units of the variables and arrays that have one. */
    Map<String, String> units();

    /** The services that computed this result. */
    List<ServiceInfo> services();

    /** A most probable point of failure. */
    @ProviderType
    interface DesignPoint {
        /** Its distance from the origin, negative where the origin fails. */
        double beta();

        /** The coordinates in standard space, by variable. */
        Map<String, Double> u();

        /** The physical values, by variable. */
        Map<String, Double> x();
    }

    /** A point of a search. */
    @ProviderType
    interface Iteration {
        /** Its distance from the origin, negative where the origin fails. */
        double beta();

        double g();

        /** Empty in a problem of more than 1,000 variables. */
        Map<String, Double> u();
    }

    /** How a reduction divided the variables. */
    @ProviderType
    interface Reduced {
        /** The variables that it kept. */
        List<String> important();

        /** The signed part of beta that it attributes to the other variables. */
        double betaUnimportant();
    }

    /** A failure mode of a system. */
    @ProviderType
    interface Mode {
        String name();

        /** The mode's share of pf. Each failure is divided equally among the modes of the cut sets that failed. */
        double share();

        /** Its own reliability index, where the method found one. */
        OptionalDouble beta();
    }

    /** A variable's shares of the variance of the failure indicator. Each is empty where it cannot be given. */
    @ProviderType
    interface Sobol {
        /** The share that knowing this variable alone would remove, on average. */
        OptionalDouble first();

        /** The share that would remain, on average, if all other variables were known. */
        OptionalDouble total();
    }

    /** The derivatives of beta and pf by one input. They are NaN where there is none, as for a count. */
    @ProviderType
    interface Sensitivity {
        /** A variable, an array's element, or a constant. */
        String name();

        /** {@code mean} or {@code std}; for a constant, {@code value}. */
        String parameter();

        double beta();

        double pf();
    }
}
