package io.betapoint.coordinator.likelihood;

import io.betapoint.api.Spec;
import io.betapoint.numerics.StandardNormal;
import java.util.List;
import java.util.OptionalDouble;

/**
 * One factor of the likelihood, as a function of one observed quantity.
 *
 * @param observation the name that the user gave; a condition with several inequalities has several factors
 * @param time when it was observed, if the user has said so
 * @param measured the values of a measurement, and otherwise empty
 * @param std the standard deviation of the error of each measured value
 */
public record LikelihoodFactor(
        String observation, Form form, Spec formula, OptionalDouble time, List<Double> measured, double std) {

    /** How the quantity gives the likelihood. */
    public enum Form {
        /** The quantity is a margin that was found to be at or above zero. */
        INEQUALITY,
        MEASUREMENT,
        /** The quantity is the likelihood itself. */
        LIKELIHOOD
    }

    public double meanMeasured() {
        double sum = 0;
        for (double value : measured) {
            sum += value;
        }
        return sum / measured.size();
    }

    public double stdOfMean() {
        return std / Math.sqrt(measured.size());
    }

    /** The squared deviations of the measured values from a true one, in units of their variance. */
    public double misfit(double quantity) {
        double sum = 0;
        for (double value : measured) {
            sum += (value - quantity) * (value - quantity);
        }
        return sum / (std * std);
    }

    /** The logarithm of the factor. A quantity without a value cannot have been observed. */
    public double log(double quantity) {
        if (Double.isNaN(quantity)) {
            return Double.NEGATIVE_INFINITY;
        }
        if (form == Form.LIKELIHOOD && (quantity < 0 || Double.isInfinite(quantity))) {
            throw formula.error("the likelihood " + observation + " must be finite and not below zero, but reaches "
                    + quantity + " for some values of the variables");
        }
        return switch (form) {
            case INEQUALITY -> quantity >= 0 ? 0 : Double.NEGATIVE_INFINITY;
            case MEASUREMENT -> -misfit(quantity) / 2 - measured.size() * Math.log(std * Math.sqrt(2 * Math.PI));
            case LIKELIHOOD -> Math.log(quantity);
        };
    }

    /** The derivative of {@link #log} by the quantity. */
    public double logSlope(double quantity) {
        return switch (form) {
            case INEQUALITY -> 0;
            case MEASUREMENT -> (meanMeasured() - quantity) / (stdOfMean() * stdOfMean());
            case LIKELIHOOD -> quantity > 0 ? 1 / quantity : 0;
        };
    }

    /** About the logarithm of the factor's mean where the quantity is known only to within a normal error. */
    public double blurredLog(double quantity, double error) {
        if (error == 0 || Double.isNaN(quantity)) {
            return log(quantity);
        }
        return switch (form) {
            case INEQUALITY -> StandardNormal.logCdf(quantity / error);
            case MEASUREMENT -> {
                double narrowing = stdOfMean() / Math.hypot(stdOfMean(), error);
                yield log(meanMeasured() + narrowing * (quantity - meanMeasured())) + Math.log(narrowing);
            }
            case LIKELIHOOD -> Math.log(Math.max(quantity, error));
        };
    }
}
