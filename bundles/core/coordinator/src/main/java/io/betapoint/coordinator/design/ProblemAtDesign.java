package io.betapoint.coordinator.design;

import io.betapoint.api.BadInputException;
import io.betapoint.coordinator.evaluation.PointHash;
import io.betapoint.probability.input.Constants;
import io.betapoint.probability.space.RandomVector;
import io.betapoint.probability.transform.Transformation;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a design decides without a model: the constants and the map from standard space. Each is built when it is first
 * needed, and throws a {@link BadInputException} if the design makes it invalid.
 */
final class ProblemAtDesign {
    private final double[] design;
    private final PointHash hash;
    private final DesignInputs inputs;
    private final Function<Constants, RandomVector> builder;
    private @Nullable Constants constants;
    private @Nullable RandomVector variables;
    private double @Nullable [] inputValues;

    ProblemAtDesign(double[] design, DesignInputs inputs, Function<Constants, RandomVector> builder) {
        this.design = design.clone();
        this.hash = PointHash.of(design);
        this.inputs = inputs;
        this.builder = builder;
    }

    double[] design() {
        return design.clone();
    }

    PointHash hash() {
        return hash;
    }

    synchronized Constants constants() {
        if (constants == null) {
            constants = inputs.constants(design);
        }
        return constants;
    }

    /** The random variables, with those that the model declares. */
    synchronized RandomVector variables() {
        if (variables == null) {
            variables = builder.apply(constants());
        }
        return variables;
    }

    Transformation transformation() {
        return variables().transformation();
    }

    /** The values of the {@link DesignInputs}. */
    synchronized double[] inputValues() {
        if (inputValues == null) {
            inputValues = inputs.values(design);
        }
        return inputValues.clone();
    }
}
