package io.betapoint.api.design;

import io.betapoint.api.Analysis;
import io.betapoint.api.Interval;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.StoppedException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** What one optimization offers to a {@link CompleteStrategy}. It belongs to the thread that runs the strategy. */
@ProviderType
public interface DesignTask {
    /** Stands for the system where a limit state's name is wanted. No limit state can have this name. */
    String SYSTEM = "(system)";

    Study study();

    /** The user's settings over the problem's. Its method is empty unless one was named. */
    Analysis analysis();

    Plan plan();

    /** The designs to start from: the problem's own, and then as many more as {@link Plan#starts} asks for. */
    List<double[]> starts();

    /** The value of an option that the strategy declares, or its default. */
    Optional<Spec> option(Option option);

    /**
     * Begins a cycle, for which the services are looked up again. If the strategy itself has been replaced, this ends
     * {@link CompleteStrategy#optimize} by an exception, and the new one starts from the last reported design.
     */
    void beginCycle();

    /**
     * Has the user's {@link Optimizer} solve a smooth problem in any variables, and returns the point that it reached.
     *
     * @param constraints each holds at and above minus the tolerance
     * @throws StoppedException if the user has cancelled
     */
    double[] minimize(
            List<Interval> bounds, double[] start, Response objective, List<Response> constraints, double tolerance);

    /**
     * Adds a design to the history. If it differs from the last one, the assessments are forgotten.
     *
     * @param margins for each target and deterministic constraint, roughly by how many units of beta it holds
     * @param constraints the value of each deterministic constraint
     */
    void report(double[] design, double objective, Map<String, Double> margins, Map<String, Double> constraints);

    /**
     * Gives the probability of failure of a limit state, or of the {@link #SYSTEM}, at the last reported design. A
     * sampled one meets its target if all its interval does.
     *
     * @param shiftedTarget as {@link Optimum.Constraint#shiftedTarget}
     */
    void assess(String name, Estimate estimate, String method, double shiftedTarget, boolean active);

    /** Makes the result inconclusive. */
    void fail(Warning reason);

    void warn(Warning warning);

    void note(String note);
}
