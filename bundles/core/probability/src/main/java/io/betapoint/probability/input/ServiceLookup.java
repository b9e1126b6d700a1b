package io.betapoint.probability.input;

import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.Parameters;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The distribution families and the formula language that a problem's variables may use. */
public interface ServiceLookup {
    /** Throws a {@code BadInputException} at the name's place if no such family is installed. */
    Family family(Spec name);

    /** The value of a formula of constants. */
    double evaluate(Spec formula, Map<String, Double> constants);

    /** The values of a formula of constants and the index {@code i}, for i from 1 to {@code size}. */
    double[] evaluate(Spec formula, Map<String, Double> constants, int size);

    /** An installed distribution family, with the functions that make its distributions from parameters and data. */
    record Family(
            ServiceInfo info,
            Function<Parameters, Distribution> factory,
            Function<Parameters, Optional<Distribution>> predictive) {
        public Family(ServiceInfo info, Function<Parameters, Distribution> factory) {
            this(info, factory, parameters -> Optional.empty());
        }
    }
}
