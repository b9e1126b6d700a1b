package io.betapoint.api.design;

import io.betapoint.api.CaseResults;
import io.betapoint.api.Interval;
import io.betapoint.api.Result;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** The outcome of a calibration. If it is inconclusive, it holds the best design that was reached. Immutable. */
@ProviderType
public interface CalibrationResult {
    /** The worst status of the final cases. It is inconclusive too if the fit has not converged. */
    Status status();

    /** The calibrated factors. */
    default Map<String, Double> design() {
        return after().design();
    }

    /** The cases at the calibrated factors. */
    default CaseResults cases() {
        return after().cases();
    }

    /** The start. Where the method samples and first-order betas have guided the fit, its cases are by FORM. */
    Fit before();

    Fit after();

    Map<String, Interval> bounds();

    /** The calls of all analyses on the way. */
    long calls();

    long reusedCalls();

    /** As {@link Result#rounds}. */
    long rounds();

    long gradientCalls();

    List<Warning> warnings();

    List<String> notes();

    /** The services that computed the cases, before and after. */
    List<ServiceInfo> services();

    /** The target to which a case's beta is fitted: the system's, or else the one that its limit states share. */
    static double target(Result ofCase) {
        return ofCase.targets().get(ofCase.targets().size() - 1).target();
    }

    /** The cases at one design, and how near they are to their targets. */
    @ProviderType
    interface Fit {
        Map<String, Double> design();

        CaseResults cases();

        /** The weighted sum of (beta - target)^2 over the cases that have a beta. NaN if none has. */
        double objective();

        /** The root of the weighted mean of the same squares. */
        double deviation();
    }
}
