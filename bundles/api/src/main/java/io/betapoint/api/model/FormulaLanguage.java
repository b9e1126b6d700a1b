package io.betapoint.api.model;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Names;
import io.betapoint.api.Service;
import io.betapoint.api.Spec;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/** The service that gives formulas their meaning. Its methods throw {@link BadInputException} at a formula's place. */
@ConsumerType
public interface FormulaLanguage extends Service {
    /** The value of a formula of constants. */
    double evaluate(Spec formula, Map<String, Double> constants);

    /** The values of a formula of constants and the index {@code i}, for i from 1 to {@code size}. */
    double[] evaluate(Spec formula, Map<String, Double> constants, int size);

    /**
     * Compiles a model.
     *
     * @param parts named formulas in order, which later parts and the outputs may use
     */
    Model compile(Names inputs, Map<String, Double> constants, Map<String, Spec> parts, Map<String, Spec> outputs);
}
