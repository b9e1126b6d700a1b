package io.betapoint.model.structure.field;

import java.util.List;

/**
 * What defines a random field, for a report.
 *
 * @param coefficients the name of the array of its standard normal variables
 * @param lengths the correlation length along each axis
 * @param expansion the number of terms and the share of the variance that they keep, in words
 */
public record FieldSummary(
        String name,
        String coefficients,
        String distribution,
        double mean,
        double std,
        String kernel,
        List<Double> lengths,
        String expansion) {}
