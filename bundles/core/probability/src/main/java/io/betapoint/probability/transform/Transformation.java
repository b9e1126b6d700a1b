package io.betapoint.probability.transform;

import io.betapoint.api.Inspection;
import io.betapoint.api.Names;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Support;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.api.model.Block;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The map x(u) from independent standard normal variables to the physical variables, with all that an analysis needs
 * to know of their joint distribution. Several threads may use it at once.
 *
 * <p>Nothing here assumes fixed marginals, a Gaussian copula or an inverse map. An entry of x may depend on several
 * entries of u, as in a Rosenblatt transformation, and may be a step function of them, as a discrete variable is.
 */
public interface Transformation {
    /** The names of the entries of x. Entry i of u goes by the same name. */
    Names names();

    default int dimension() {
        return names().size();
    }

    double[] toPhysical(double[] u);

    /** Maps a block exactly, as finite differences and journaled calls need. It gives x the size of u. */
    void toPhysical(Block u, Block x);

    /** Maps a block of samples. For speed, each may be mapped with an error of up to 1e-9 in standard space. */
    default void samplesToPhysical(Block u, Block x) {
        toPhysical(u, x);
    }

    /** A faster way to samples of x for callers that do not need u, if this map has one. */
    default Optional<DirectSampler> directSampler() {
        return Optional.empty();
    }

    /** Applies the chain rule at u: returns J' times the gradient by x, where J = dx/du. */
    double[] toStandardGradient(double[] u, double[] gradientByX);

    /**
     * The first-order change in g when the physical point moves from x(u) to {@code movedX}. It is not finite where
     * the gradient by u does not determine it, as when a discrete variable moves; the caller then evaluates g.
     */
    double firstOrderChange(double[] u, double[] gradientByU, double[] movedX);

    /** Converts an absolute error in each entry of x, such as that of rounding it, to standard deviations. */
    double[] toStandardErrors(double[] x, double[] errors);

    /**
     * The direction cosines of the gradient by the variables' normal scores, which are Der Kiureghian's gamma. Each has
     * the sign of the derivative of g by its variable.
     */
    double[] alpha(double[] u, double[] gradientByU);

    /**
     * Each variable's quantile as a standard normal value. It is NaN for a variable whose distribution depends on
     * others, since its marginal is not known.
     */
    double[] normalScores(double[] u);

    /** Whether each entry of x depends on its own entry of u alone. */
    boolean isIndependent();

    /**
     * Each physical variable's share of the variance of g, linearized at u. The shares add up to 1, and do not depend
     * on the order in which the variables are declared.
     */
    default double[] importance(double[] u, double[] gradientByU) {
        return Arrays.stream(alpha(u, gradientByU))
                .map(cosine -> cosine * cosine)
                .toArray();
    }

    /**
     * The derivatives of pf by the variables' moments, from the points that pf was estimated on.
     *
     * @param gradientByU gives the gradient at a point of the surface; it may cost model calls, so it is asked lazily
     */
    MomentSensitivities sensitivities(Support support, Function<WeightedPoint, double[]> gradientByU);

    /**
     * The variables that were fitted to data, and on whose unmeasured tails pf may depend.
     *
     * @param designPoints in standard space; empty if the method found none
     */
    List<String> extrapolatedVariables(List<double[]> designPoints, double pf);

    /** What was done to the declared dependence to make it usable. */
    default List<String> notes() {
        return List.of();
    }

    /** The variables as {@code check} shows them. */
    List<Inspection.Marginal> describeVariables();

    /** The correlated pairs as {@code check} shows them. */
    List<Inspection.Pair> describeCorrelations();

    /** The copulas as {@code check} shows them. */
    default List<Inspection.Dependence> describeCopulas() {
        return List.of();
    }

    /** The variables that a correlation or a copula names, some of them more than once. */
    default IntStream joinedVariables() {
        return Stream.concat(
                        describeCorrelations().stream().flatMap(pair -> Stream.of(pair.first(), pair.second())),
                        describeCopulas().stream().flatMap(copula -> copula.variables().stream()))
                .mapToInt(names()::indexOf);
    }

    /** About the number of arithmetic operations that the dependence adds to the mapping of one sample. */
    default long operations() {
        return 2L * describeCorrelations().size();
    }

    /**
     * Says why points of a mapped block have a NaN, by their slots. A variable has no value where the variables that
     * its parameters use make those invalid.
     */
    default Map<Integer, String> explainInvalidPoints(Block x) {
        return Map.of();
    }

    /** A warning if some variable's parameters are invalid with more than this probability. It calls no model. */
    default Optional<Warning> invalidParameters(double probability) {
        return Optional.empty();
    }
}
