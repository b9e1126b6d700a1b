package io.betapoint.api.model;

import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import java.nio.file.Path;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** What a model's settings may refer to. */
@ProviderType
public interface ModelScope {
    /** The random variables, in the order of a model's inputs. */
    Names variables();

    Map<String, Double> constants();

    /** What relative paths start from. */
    Path directory();

    /** Compiles formulas of the variables and constants into a model with one output for each. */
    Model compile(Map<String, Spec> formulas);
}
