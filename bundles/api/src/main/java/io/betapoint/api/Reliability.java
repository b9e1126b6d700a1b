package io.betapoint.api;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.osgi.annotation.versioning.ProviderType;

/** The entry point for analyses, which the coordinator registers as a service. Several threads may use it at once. */
@ProviderType
public interface Reliability {
    default Result analyze(Problem problem, Analysis analysis) {
        return analyze(problem, analysis, Monitor.NONE);
    }

    /**
     * Finds the probability of failure.
     *
     * @throws BadInputException if the problem or the analysis is wrong, or if the problem has cases
     * @throws ModelFailedException if the model gave no value
     * @throws BetapointException if a service failed or went away
     */
    Result analyze(Problem problem, Analysis analysis, Monitor monitor);

    default CompletableFuture<Result> submit(Problem problem, Analysis analysis) {
        return submit(problem, analysis, Monitor.NONE);
    }

    /**
     * Starts {@link #analyze} on a thread of its own. Cancelling the future stops the analysis and drops its estimate;
     * cancelling through the monitor completes the future with the estimate so far.
     */
    CompletableFuture<Result> submit(Problem problem, Analysis analysis, Monitor monitor);

    /** Starts {@link #analyze} on a model with these outputs, which the caller runs itself. */
    default AskTell<Result> askTell(Problem problem, Names outputs, Analysis analysis) {
        return AskTell.start(
                problem, outputs, Monitor.NONE, (modelled, monitor) -> analyze(modelled, analysis, monitor));
    }

    /**
     * One result for each value of a constant, in their order. They share the budget of calls. Throws as
     * {@link #analyze} does at the first value, and {@link UnfinishedSweepException} at a later one.
     */
    List<Result> sweep(Problem problem, Analysis analysis, String constant, List<Double> values, Monitor monitor);

    default CaseResults analyzeCases(Problem problem, Analysis analysis) {
        return analyzeCases(problem, analysis, Monitor.NONE);
    }

    /**
     * Analyses each of the problem's {@linkplain Problem#cases cases}, with the same seed and an equal share of the
     * budget of calls. A problem without cases is one case. An error stays with its case, and is thrown only if all
     * cases have one.
     */
    CaseResults analyzeCases(Problem problem, Analysis analysis, Monitor monitor);

    /**
     * Validates a problem and says how it was understood, without calling its model. Of a problem with cases it
     * validates each, and shows the first.
     */
    Inspection check(Problem problem);

    /**
     * Fits every installed family to data, and ranks them.
     *
     * @param data a list of numbers, as from {@link ProblemReader#readData}
     * @param known values such as a {@code location}, each for the families in which that parameter is optional
     * @throws BadInputException if the data are too few or all equal, or no family fits them
     */
    DataFits fit(Spec data, Map<String, Double> known);

    /**
     * The method, reduction and solver that an analysis would use. Throws as {@link #analyze} does for its settings.
     */
    List<ServiceInfo> route(Analysis analysis);

    /** The installed services, by kind and name. Of several with one name, the one in force comes first. */
    List<ServiceInfo> services();
}
