package io.betapoint.api.model;

import org.osgi.annotation.versioning.ConsumerType;

/** The ability of a {@link Model} to give exact derivatives. */
@ConsumerType
public interface Differentiable {
    /**
     * The gradient at x of the outputs' weighted sum, which reverse-mode and adjoint methods give for the price of
     * about one evaluation. Where it is not finite, the coordinator takes differences instead.
     */
    double[] gradient(double[] x, double[] outputWeights);
}
