package io.betapoint.probability.transform;

import io.betapoint.api.distribution.PointMass;
import java.util.List;

/** The discrete ones among a problem's variables, by their indices. */
public interface DiscreteVariables {
    /**
     * Those that depend on no continuous variable and are in no copula, so that fixing their entries of u fixes their
     * values and leaves the other entries independent. Each comes after those that its parameters use.
     */
    List<Integer> separable();

    /** The others, whose values are step functions of several entries of u. */
    List<Integer> coupled();

    /** Whether the probabilities of a separable variable depend on the values of earlier ones. */
    boolean isConditional(int variable);

    /**
     * The values of a separable variable. They are none where its parameters are invalid.
     *
     * @param x holds the values of the separable variables before it
     */
    List<PointMass> masses(int variable, double[] x);
}
