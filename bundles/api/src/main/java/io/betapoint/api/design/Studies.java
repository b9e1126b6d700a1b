package io.betapoint.api.design;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import org.osgi.annotation.versioning.ProviderType;

/** Opens the studies on which an optimization runs. Several threads may use it at once. */
@ProviderType
public interface Studies {
    /**
     * Opens a study, without calling the model. The analysis's budget is that of the whole study.
     *
     * @throws BadInputException if the problem or the analysis is wrong
     */
    Study open(Problem problem, Analysis analysis, Monitor monitor);
}
