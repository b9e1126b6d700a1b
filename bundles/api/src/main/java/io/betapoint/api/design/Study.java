package io.betapoint.api.design;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Interval;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.StoppedException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One problem at many designs, with one count of calls, one budget and one cache of values. A design is the values of
 * {@link #variables}, in their order.
 *
 * <p>A study belongs to one thread. Any method that calls the model may throw {@link StoppedException} or {@code
 * ModelFailedException}. A design that makes the problem invalid throws {@link BadInputException}.
 */
@ProviderType
public interface Study extends AutoCloseable {
    /** The names of the design variables. */
    List<String> variables();

    List<Interval> bounds();

    double[] start();

    /**
     * The values that an integer or catalogue variable may take. Empty for a continuous one. A model may have no value
     * between them, so every derivative by such a variable is given as zero, and costs no call.
     */
    Optional<Choices> choices(int variable);

    /** The names of the limit states. */
    List<String> limitStates();

    /** The minimal cut sets of the problem's system, as indices into {@link #limitStates}. */
    List<List<Integer>> cutSets();

    /** The number of random variables. */
    int dimension();

    /** Whether a gradient by u costs no model calls. Asking calls no model. */
    boolean hasExactGradients();

    /** The least beta of each limit state. Empty if the problem gives none. */
    Map<String, Double> targets();

    /** The least beta of the system. */
    OptionalDouble systemTarget();

    /**
     * The formula to minimize. If it uses the model or a random variable, it is evaluated at the medians, which costs
     * one model call.
     */
    Optional<Response> objective();

    /**
     * Whether the objective uses {@code pf}, the system's probability of failure. {@link #objective()} takes it as 0.
     */
    boolean objectiveUsesPf();

    /** The objective at a given probability of failure. Another pf at the same design costs no further call. */
    Response objective(double pf);

    /** Whether the values of the objective, or of one of the {@link #constraints}, come from model calls. */
    boolean callsModel(Response response);

    /** The deterministic constraints, which hold at and above zero. They are evaluated as the objective is. */
    Map<String, Response> constraints();

    /** g(u) of one of {@link Problem#limitStates} at a design. One call serves all limit states at its point. */
    LimitState limitState(String name, double[] design);

    /**
     * The derivatives of a limit state by the design variables, at a fixed u. At a design point, dividing them by the
     * length of the gradient by u gives the derivatives of beta. A variable that only moves distributions costs no call
     * once that gradient is known. Any other costs one, unless the model gives its derivative or it has had no slope so
     * far.
     */
    double[] designGradient(String name, double[] design, double[] u);

    /**
     * Estimates the probability of failure of one limit state.
     *
     * @param changes what is to differ from the study's analysis. A method named here drops the study's reduction
     * @param start where a search for the design point starts
     */
    Estimate estimate(String name, double[] design, Analysis changes, double[] start);

    /**
     * Makes several estimates at one design, and returns them in order. They share rounds of model calls, and a point
     * that two of them ask for costs one call.
     */
    List<Estimate> estimate(double[] design, List<EstimateRequest> requests);

    /**
     * Runs independent tasks, which may ask this study for values and derivatives at any designs, so that their model
     * calls go out together. A task is abandoned at its first points that are not cached, and is begun again once
     * those of all tasks are evaluated.
     *
     * @param tasks they must change nothing outside themselves, make no estimate, and catch no exception that they do
     *     not know
     * @return their results, in order
     */
    <T> List<T> inLockstep(List<Supplier<T>> tasks);

    /** The physical values of the random variables at a point of standard space. */
    Map<String, Double> physical(double[] design, double[] u);

    /** Looks the services up again. Until then, the study keeps those that it has. */
    void refresh();

    /** The method, reduction, solver and executor of the study's analysis, as last looked up. */
    List<ServiceInfo> route();

    /** What a result should say of the random variables, such as how one was fitted to data. */
    List<String> notes();

    /** Doubts about the input, which a result should repeat. */
    List<Warning> warnings();

    /** Every service that has been used so far. */
    List<ServiceInfo> services();

    long calls();

    long reusedCalls();

    /** As {@link Result#rounds}. */
    long rounds();

    long gradientCalls();

    @Override
    void close();
}
