package io.betapoint.optimization.calibration;

import io.betapoint.api.CaseResult;
import io.betapoint.api.CaseResults;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.design.CalibrationResult;
import io.betapoint.numerics.StandardNormal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The cases at one design, compared with their targets. */
record CaseFit(Map<String, Double> design, CaseResults cases) implements CalibrationResult.Fit {
    CaseFit {
        design = Collections.unmodifiableMap(design);
    }

    @Override
    public double objective() {
        Residuals residuals = residuals();
        return Math.pow(residuals.deviation(), 2) * residuals.totalWeight();
    }

    @Override
    public double deviation() {
        return residuals().deviation();
    }

    Residuals residuals() {
        List<CaseResult> all = cases.cases();
        double[] values = new double[all.size()];
        double[] errors = new double[all.size()];
        for (int i = 0; i < values.length; i++) {
            Optional<Result> usable = all.get(i).result().filter(CaseFit::isUsable);
            values[i] = usable.map(result -> result.beta().orElseThrow() - CalibrationResult.target(result))
                    .orElse(Double.NaN);
            errors[i] = usable.map(CaseFit::standardError).orElse(0.0);
        }
        return new Residuals(
                design.values().stream().mapToDouble(value -> value).toArray(),
                values,
                errors,
                all.stream().mapToDouble(each -> each.declared().weight()).toArray());
    }

    /** An inconclusive sample still has a known error, while a search that has not converged may be anywhere. */
    private static boolean isUsable(Result result) {
        return result.beta().isPresent()
                && result.bound().isEmpty()
                && (result.status() != Status.INCONCLUSIVE || result.cov().isPresent());
    }

    private static double standardError(Result result) {
        double cov = result.cov().orElse(0);
        return cov == 0
                ? 0
                : cov
                        * result.pf().orElseThrow()
                        / StandardNormal.density(result.beta().orElseThrow());
    }
}
