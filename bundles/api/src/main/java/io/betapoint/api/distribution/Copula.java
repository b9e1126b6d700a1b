package io.betapoint.api.distribution;

import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The dependence of two or more variables, as a map from independent standard normal variables u to the variables'
 * normal scores z = Phi^-1(F(x)). Working in z, and never in a probability near 1, keeps both tails accurate.
 * Immutable.
 */
@ConsumerType
public interface Copula {
    /**
     * The inverse of Rosenblatt's transformation: z[0] is u[0], and z[k] is the quantile at Phi(u[k]) of that score,
     * given those before it. Every score is finite for any finite u, and the argument is left as it is.
     */
    double[] toScores(double[] u);

    /** The logarithm of the copula's density at the probabilities Phi(z). It is 0 for independence. */
    double logDensity(double[] z);

    /** The family's own parameters, whichever set was given. */
    Map<String, Double> parameters();

    /**
     * Whether the copula is the same for every order of its variables. They are then taken in the order of their
     * names, so that not even an approximate figure depends on how they were listed.
     */
    default boolean isExchangeable() {
        return false;
    }
}
