package io.betapoint.api.model;

import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.Warning;
import java.nio.file.Path;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** What a model's settings may refer to. */
@ProviderType
public interface ModelScope {
    /** The random variables, in the order of a model's inputs. Those that the provider has declared come last. */
    Names variables();

    Map<String, Double> constants();

    /** Whether one of the {@link #constants} is a design variable, or a formula of some. */
    default boolean changesWithDesign(String constant) {
        return false;
    }

    /** What relative paths start from. */
    Path directory();

    /** Compiles formulas of the variables and constants into a model with one output for each. */
    default Model compile(Map<String, Spec> formulas) {
        return compile(variables(), formulas);
    }

    /** Compiles formulas of the constants and of other inputs, such as the variables and some of the model's own. */
    Model compile(Names inputs, Map<String, Spec> formulas);

    /**
     * Adds an array of independent standard normal variables to the problem, while the model is being made.
     *
     * @param source where to report a name that is taken
     * @return the index of its first element among the variables
     */
    int declare(String name, int size, Spec source);

    /** Maps points from standard space to the variables. It works once the model has been made. */
    void toPhysical(Block u, Block x);

    /** Tells the user of a choice or a figure of the model's, in results and, if it comes in time, in {@code check}. */
    void note(String note);

    /** Gives the result a reason to doubt its figure. It works once the model has been made. */
    void warn(Warning warning);
}
