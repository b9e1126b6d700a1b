package io.betapoint.optimization.calibration;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** By how much the beta of each case exceeds its target, at one design. A case without a usable beta has NaN. */
final class Residuals {
    final double[] design;
    final double[] values;
    private final double[] errors;
    private final double[] weights;

    /** Takes as errors the standard error of each beta, which is zero unless it was sampled. */
    Residuals(double[] design, double[] values, double[] errors, double[] weights) {
        this.design = design;
        this.values = values;
        this.errors = errors;
        this.weights = weights;
    }

    /** The cases that count here: those with a weight and a beta. */
    IntStream fitted() {
        return IntStream.range(0, values.length).filter(i -> weights[i] > 0 && Double.isFinite(values[i]));
    }

    boolean isEmpty() {
        return fitted().findAny().isEmpty();
    }

    /** Whether every case that counts at the other design has a beta here, so that the two can be compared. */
    boolean covers(Residuals other) {
        return other.fitted().allMatch(i -> Double.isFinite(values[i]));
    }

    double weight(int i) {
        return weights[i];
    }

    double error(int i) {
        return errors[i];
    }

    double totalWeight() {
        return fitted().mapToDouble(this::weight).sum();
    }

    /** The weighted root mean square of a quantity, over the cases that count here. */
    double rms(IntToDoubleFunction quantity) {
        return Math.sqrt(fitted().mapToDouble(i -> weights[i] * Math.pow(quantity.applyAsDouble(i), 2))
                        .sum()
                / totalWeight());
    }

    /** The root mean square of the residuals, which a calibration minimizes. */
    double deviation() {
        return rms(i -> values[i]);
    }

    /** The typical standard error of a beta. */
    double noise() {
        return rms(this::error);
    }

    /** The same cases at a design where none has a beta. */
    Residuals withoutBetas(double[] other) {
        return new Residuals(other, plus(i -> Double.NaN).values, errors, weights);
    }

    Residuals plus(IntToDoubleFunction correction) {
        double[] corrected = values.clone();
        Arrays.setAll(corrected, i -> values[i] + correction.applyAsDouble(i));
        return new Residuals(design, corrected, errors, weights);
    }
}
