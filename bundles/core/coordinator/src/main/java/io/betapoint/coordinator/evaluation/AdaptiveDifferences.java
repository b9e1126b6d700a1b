package io.betapoint.coordinator.evaluation;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses the steps of differences to suit the model's rounding. That is measured as blur: the distance, in standard
 * deviations, over which g changes by its own error. A forward difference is then off by blur / step through rounding
 * and by about step / 16 through curvature, and these balance at four times the root of the blur.
 */
final class AdaptiveDifferences {
    /** For exact values: small enough for a forward difference, large enough to be squared. */
    private static final double FINEST = 0x1p-11;

    /** Keeps larger steps from being round numbers, whose results would hide how many digits the program prints. */
    private static final double WIDEST = Math.PI / 3.2;

    /** Until the slope is known, and beyond which a step is worth taking again if it proves too wide. */
    private static final double FIRST = WIDEST / 32;

    /** Past this step, central differences are worth their price. */
    private static final double FORWARD = WIDEST / 16;

    /** The share of a gradient that may be rounding. */
    private static final double LOST = 0.2;

    private static final int ATTEMPTS = 4;

    private final ValueCache cache;
    private final int output;
    private final FiniteDifferences differences;
    private final RoundingErrors rounding;
    private final double[] latest;

    /** A gradient that is asked for again must take the same points, whatever has been learnt since. */
    private final Map<PointHash, Double> steps = new HashMap<>();

    AdaptiveDifferences(ValueCache cache, int output, RoundingErrors rounding, int dimension) {
        this.cache = cache;
        this.output = output;
        this.differences = new FiniteDifferences(cache, output);
        this.rounding = rounding;
        this.latest = new double[rounding.isExact() ? 0 : dimension];
    }

    double precision(double[] u) {
        if (rounding.isExact()) {
            return 0;
        }
        double[] shifts = rounding.ofInputs(u);
        return ofValue(u)
                + IntStream.range(0, u.length)
                        .mapToDouble(i -> Math.abs(latest[i]) * shifts[i])
                        .sum();
    }

    double step(double[] u) {
        if (rounding.stepByHand().isPresent() || rounding.isExact()) {
            return rounding.stepByHand().orElse(FINEST);
        }
        Double taken = steps.get(PointHash.of(u));
        if (taken != null) {
            return taken;
        }
        // A design point is commonly some three standard deviations away.
        return Vectors.norm(latest) > 0
                ? suited(blur(u, Vectors.norm(latest)))
                : Math.min(FIRST, suited(blur(u, Math.abs(value(u)) / 3)));
    }

    /** Takes note of a gradient that the model gave itself. */
    void learn(int[] variables, double[] gradient) {
        if (!rounding.isExact() && Vectors.isFinite(gradient)) {
            IntStream.range(0, variables.length).forEach(k -> latest[variables[k]] = gradient[k]);
        }
    }

    double[] gradient(double[] u, int[] variables) {
        double step = step(u);
        if (rounding.isExact()) {
            return differences.gradient(u, variables, step);
        }
        boolean free = rounding.stepByHand().isEmpty() && !steps.containsKey(PointHash.of(u));
        for (int attempt = 1; ; attempt++) {
            double[] forward = differences.gradient(u, variables, step);
            double[] gradient = step > FORWARD ? mean(forward, differences.gradient(u, variables, -step)) : forward;
            if (!Vectors.isFinite(gradient)) {
                return gradient;
            }
            learn(variables, gradient);
            double slope = Vectors.norm(latest);
            double better = slope == 0 ? Math.min(WIDEST, 32 * step) : suited(blur(u, slope));
            if (!free
                    || attempt == ATTEMPTS
                    || (better <= 2 * step
                            && (better >= step / 4 || step <= FORWARD)
                            && (slope > 0 || better == step))) {
                steps.put(PointHash.of(u), step);
                // Where g bends but has no slope, one side alone shows that its digits suffice.
                rounding.gradientTaken(u, loss(u, variables, step, Math.max(slope, Vectors.norm(forward))));
                return gradient;
            }
            step = better;
        }
    }

    private Optional<String> loss(double[] u, int[] variables, double step, double slope) {
        double[] shifts = rounding.ofInputs(u);
        for (int variable : variables) {
            if (2 * shifts[variable] > step) {
                return Optional.of(String.format(
                        Locale.ROOT,
                        "%s is written to the nearest %.2g standard deviations; give its format more digits",
                        rounding.name(variable),
                        2 * shifts[variable]));
            }
        }
        double error = precision(u);
        if (Math.sqrt(variables.length) * error < LOST * slope * step * (step > FORWARD ? 2 : 1)
                || (error == 0 && slope > 0)) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "a step of %.2g standard deviations changes g by %.2g, and g is known to within %.2g; have the"
                        + " program print more digits, or sample",
                step,
                slope * step,
                error));
    }

    /** Second differences divide by the step twice, so they take a wider one, and both ways to make up for it. */
    double[][] hessian(double[] u, int[] variables) {
        if (rounding.isExact()) {
            return differences.hessian(u, variables, step(u));
        }
        if (Vectors.norm(latest) == 0) {
            gradient(u, variables);
        }
        double blur = blur(u, Vectors.norm(latest));
        double step = rounding.stepByHand().orElse(blur < 1e-11 ? step(u) : ladder(4 * Math.pow(blur, 0.25)));
        double[][] hessian = differences.hessian(u, variables, step);
        if (step > FINEST) {
            double[][] backward = differences.hessian(u, variables, -step);
            Arrays.setAll(hessian, row -> mean(hessian[row], backward[row]));
        }
        return hessian;
    }

    /** The step for differences of the model's own gradients, which a program rounds too. */
    double stepOfGradients(double[] u, double exact) {
        return rounding.stepByHand().orElseGet(() -> rounding.isExact() ? exact : Math.max(0x1p-7, step(u)));
    }

    private static double[] mean(double[] a, double[] b) {
        return Vectors.times(0.5, Vectors.plus(a, 1, b));
    }

    private double value(double[] u) {
        return cache.values(PointBatch.of(List.of(u)), output, "model calls")[0];
    }

    private double ofValue(double[] u) {
        return Double.isFinite(value(u)) ? rounding.ofValue(u, output) : 0;
    }

    private double blur(double[] u, double slope) {
        double error = ofValue(u);
        return (error == 0 ? 0 : error / slope)
                + Arrays.stream(rounding.ofInputs(u)).max().orElse(0);
    }

    private static double suited(double blur) {
        double forward = ladder(4 * Math.sqrt(blur));
        return forward <= FORWARD ? forward : Math.max(2 * FORWARD, ladder(Math.cbrt(10 * blur)));
    }

    /** Steps come in octaves, so that a slightly different estimate of the blur finds the same points in a journal. */
    private static double ladder(double step) {
        double octaves = Math.rint(Math.log(step) / Math.log(2));
        return octaves <= Math.getExponent(FINEST) ? FINEST : WIDEST * Math.pow(2, Math.min(0, octaves));
    }
}
