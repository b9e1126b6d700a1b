package io.betapoint.optimization;

import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Optimum;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The result of an optimization. */
record OptimumRecord(
        Status status,
        String strategy,
        String method,
        Map<String, Double> design,
        Map<String, String> units,
        double objective,
        Map<String, Optimum.Constraint> constraints,
        Optional<Optimum.Constraint> system,
        Map<String, Double> deterministicConstraints,
        List<String> violated,
        List<Optimum.Step> history,
        long calls,
        long reusedCalls,
        long rounds,
        long gradientCalls,
        List<Warning> warnings,
        List<String> notes,
        List<ServiceInfo> services)
        implements Optimum {
    @Override
    public String toString() {
        return strategy + ": " + objective + " at " + design + ", " + status + ", " + calls + " calls"
                + (warnings.isEmpty() ? "" : ", " + warnings);
    }

    record StepRecord(
            int cycle,
            Map<String, Double> design,
            double objective,
            double margin,
            long calls,
            List<ServiceInfo> services)
            implements Optimum.Step {}
}
