package io.betapoint.probability.input;

import io.betapoint.api.Names;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.distribution.Copula;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.api.model.Model;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The families of distributions and copulas, and the formula language that a problem's variables may use. */
public interface ServiceLookup {
    /** Throws a {@code BadInputException} at the name's place if no such family is installed. */
    Family family(Spec name);

    /** Throws a {@code BadInputException} at the name's place if no such family is installed. */
    CopulaFactory copulaFamily(Spec name);

    /** Compiles formulas of the inputs and the constants into a model with one output for each. */
    Model compile(Names inputs, Map<String, Double> constants, Map<String, Spec> outputs);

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

    /** An installed copula family, with the function that makes its copula of a dimension. */
    record CopulaFactory(ServiceInfo info, BiFunction<Integer, Parameters, Copula> factory) {}
}
