package io.betapoint.coordinator.cases;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Case;
import io.betapoint.api.CaseResult;
import io.betapoint.api.Result;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;

/**
 * The outcome of one case.
 *
 * @param failure the error as the analysis threw it, without the name of the case
 */
record AnalyzedCase(
        Case declared, Map<String, Double> values, Optional<Result> result, Optional<BetapointException> failure)
        implements CaseResult {
    AnalyzedCase {
        values = Collections.unmodifiableMap(values);
    }

    @Override
    public Optional<BetapointException> error() {
        return failure.map(cause -> CaseErrors.named(declared, cause));
    }
}
