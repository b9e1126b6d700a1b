package io.betapoint.api.distribution;

import io.betapoint.api.BadInputException;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that makes the copulas of one family. Rotation is the coordinator's job. */
@ConsumerType
public interface CopulaFamily extends Service {
    List<ParameterSet> parameterSets();

    /**
     * Makes a copula of two or more variables from parameters that fit one of the sets.
     *
     * @throws BadInputException if their values are outside the family's domain for that many variables
     */
    Copula create(int dimension, Parameters parameters);
}
