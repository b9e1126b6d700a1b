package io.betapoint.api.method;

import io.betapoint.api.Names;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The ability of a {@link LimitState} that consists of formulas over the variables x and the outputs y of a provider's
 * model. A method that computes y in its own way uses it to get g from y.
 */
@ProviderType
public interface Composition {
    /** The names of y. */
    Names responses();

    void toPhysical(Block u, Block x);

    /** A new evaluator from x and then y to g, its one output. It calls no model, and passes NaN on. */
    Evaluator formulas(int capacity);

    /** The model's own y at the point where g was last evaluated alone, if it gave any. */
    Optional<double[]> responsesAt(double[] u);
}
