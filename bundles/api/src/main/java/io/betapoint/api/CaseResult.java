package io.betapoint.api;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** The outcome of one case. It has a result or an error, or neither if the run was cancelled before it began. */
@ProviderType
public interface CaseResult {
    /** The case as the problem declares it. */
    Case declared();

    /**
     * The values of the constants that any of the cases sets, with a list written out as {@code name[1]} and so on.
     * After an error it may lack some.
     */
    Map<String, Double> values();

    Optional<Result> result();

    /** Why there is no result. The message names the case. */
    Optional<BetapointException> error();

    /** The result's, or inconclusive without one. */
    default Status status() {
        return result().map(Result::status).orElse(Status.INCONCLUSIVE);
    }

    /** As {@link Result#meetsTarget}, and empty without a result. */
    default Optional<Boolean> meetsTarget() {
        return result().flatMap(Result::meetsTarget);
    }

    default OptionalDouble pf() {
        return result().map(Result::pf).orElse(OptionalDouble.empty());
    }

    default OptionalDouble beta() {
        return result().map(Result::beta).orElse(OptionalDouble.empty());
    }
}
