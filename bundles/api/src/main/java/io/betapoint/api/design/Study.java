package io.betapoint.api.design;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Interval;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.StoppedException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One problem at many designs, with one count of calls, one budget and one cache of values. A design is the values of
 * {@link #variables}, in their order.
 *
 * <p>A study belongs to one thread. Any method that calls the model may throw {@link StoppedException} or {@link
 * ModelFailedException}. A design that makes the problem invalid throws {@link BadInputException}.
 */
@ProviderType
public interface Study extends AutoCloseable {
    /** The names of the design variables. */
    List<String> variables();

    List<Interval> bounds();

    double[] start();

    /** The number of random variables. */
    int dimension();

    /** The least beta of each limit state. Empty if the problem gives none. */
    Map<String, Double> targets();

    /**
     * The formula to minimize. If it uses the model or a random variable, it is evaluated at the medians, which costs
     * one model call.
     */
    Optional<Response> objective();

    /** The deterministic constraints, which hold at and above zero. They are evaluated as the objective is. */
    Map<String, Response> constraints();

    /** g(u) of one of {@link Problem#limitStates} at a design. At the origin, one call serves all limit states. */
    LimitState limitState(String name, double[] design);

    /**
     * The derivatives of a limit state by the design variables, at a fixed u. At a design point, dividing them by the
     * length of the gradient by u gives the derivatives of beta. A variable that only moves distributions costs no call
     * once that gradient is known; any other costs one.
     */
    double[] designGradient(String name, double[] design, double[] u);

    /**
     * Estimates the probability of failure of one limit state.
     *
     * @param changes what is to differ from the study's analysis. A method named here drops the study's reduction
     * @param start where a search for the design point starts
     */
    Estimate estimate(String name, double[] design, Analysis changes, double[] start);

    /** The physical values of the random variables at a point of standard space. */
    Map<String, Double> physical(double[] design, double[] u);

    /** Looks the services up again. Until then, the study keeps those that it has. */
    void refresh();

    /** The method, reduction, solver and executor of the study's analysis, as last looked up. */
    List<ServiceInfo> route();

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
