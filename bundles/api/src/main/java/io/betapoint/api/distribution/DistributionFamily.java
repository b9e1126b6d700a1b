package io.betapoint.api.distribution;

import io.betapoint.api.BadInputException;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that makes the distributions of one family. Truncation and correlation are the coordinator's job. */
@ConsumerType
public interface DistributionFamily extends Service {
    List<ParameterSet> parameterSets();

    /**
     * Makes a distribution from parameters that fit one of the sets.
     *
     * @throws BadInputException if their values are outside the family's domain
     */
    Distribution create(Parameters parameters);

    /**
     * Makes the predictive distribution of one more value under a vague prior. The list {@code data} holds at least
     * three values, which are not all equal. Any other parameter is known, and {@code cov} may be among them.
     *
     * @return empty if the family has no such distribution, or none with these known parameters
     * @throws BadInputException if the data cannot come from the family
     */
    default Optional<Distribution> predictive(Parameters parameters) {
        return Optional.empty();
    }
}
