package io.betapoint.api.distribution;

import io.betapoint.api.BadInputException;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import java.util.List;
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
}
