package io.betapoint.api.design;

import io.betapoint.api.Analysis;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.Reliability;
import org.osgi.annotation.versioning.ProviderType;

/** The entry point for calibrating the factors of a code, a service. Safe for concurrent use. */
@ProviderType
public interface Calibration {
    default CalibrationResult calibrate(Problem problem, Analysis analysis) {
        return calibrate(problem, analysis, Monitor.NONE);
    }

    /**
     * Finds the values of the design variables that minimize the weighted sum of (beta - target)^2 over the problem's
     * cases. A problem without cases is one case. It throws as {@link Reliability#analyzeCases} does.
     *
     * @param analysis by whose method the betas are found. Its budget is that of the whole calibration
     */
    CalibrationResult calibrate(Problem problem, Analysis analysis, Monitor monitor);
}
