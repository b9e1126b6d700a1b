package io.betapoint.api;

/**
 * The correlation of two variables or array elements.
 *
 * @param copula whether the coefficient is the Gaussian copula's own, and not Pearson's of the physical variables
 */
public record Correlation(String first, String second, Spec coefficient, boolean copula) {}
