package io.betapoint.coordinator.evaluation;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finite differences whose step suits the model's rounding.
 *
 * <p>Rounding is measured as the resolution r: the distance, in standard deviations, over which g changes by its own
 * error. A forward difference with step h has a relative error of r / h from rounding, and of about h / 16 from a
 * typical curvature. The two balance at h = 4 sqrt(r). Where that step is large, central differences with h = (10
 * r)^(1/3) take over.
 */
final class AdaptiveDifferences {
    /**
     * The step for an exact model. A forward difference is then off by about 3e-5, and a second difference, which
     * divides by the step's square, still keeps nine digits.
     */
    private static final double MIN_STEP = 0x1p-11;

    /**
     * About one standard deviation, beyond which a difference is no longer local. It is not a round number, since round
     * inputs give outputs that hide how many digits the program prints.
     */
    private static final double MAX_STEP = Math.PI / 3.2;

    /**
     * The largest step while the slope is unknown. It suits a resolution of about 6e-5, and is corrected after the
     * first gradient.
     */
    private static final double MAX_FIRST_STEP = MAX_STEP / 32;

    /** Beyond this step a forward difference is off by about 1%, and central differences are worth twice the calls. */
    private static final double MAX_FORWARD_STEP = MAX_STEP / 16;

    /**
     * A gradient counts as lost when rounding may make up this share of it, which turns its direction by about 11
     * degrees.
     */
    private static final double MAX_ROUNDING_SHARE = 0.2;

    /**
     * Growing by {@link #BLIND_GROWTH}, the step gets from the smallest to the largest in about three more attempts.
     */
    private static final int MAX_ATTEMPTS = 4;

    /** The factor by which the step grows when it changed no printed digit of g, and so gave no slope to go by. */
    private static final double BLIND_GROWTH = 32;

    /** Until a gradient is known, the slope is estimated as |g| over this distance to the limit state. */
    private static final double TYPICAL_BETA = 3;

    /** Below this, rounding changes a second difference at the smallest step by less than 1e-4 of the slope. */
    private static final double NEGLIGIBLE_RESOLUTION = 1e-11;

    /** The least step for differences of a program's own gradients. With six printed digits it leaves about four. */
    private static final double MIN_ROUNDED_GRADIENT_STEP = 0x1p-7;

    private final ModelAccess access;
    private final ValueCache cache;
    private final int output;
    private final FiniteDifferences differences;
    private final Optional<SparseDifferences> sparse;
    private final RoundingErrors rounding;
    private final ZeroSlopes zeroSlopes;
    private double[] latestGradient;

    /** Empty until it has been measured. A program's is inferred from its digits instead. */
    private OptionalDouble noise;

    /** The height of the steps in which g was found to change; zero if it was not. */
    private double stepHeight;

    /**
     * The step that was used at each point. Asking again must use the same step, so that the cache has all its points.
     */
    private final Map<PointHash, Double> steps = new HashMap<>();

    /** The same for gradients whose points have gone out in a shared round, and that are yet to be finished. */
    private final Map<PointHash, Double> plannedSteps = new HashMap<>();

    private double latestStep = MAX_FIRST_STEP;

    AdaptiveDifferences(ModelAccess access, ValueCache cache, int output, RoundingErrors rounding) {
        this.access = access;
        this.cache = cache;
        this.output = output;
        this.differences = new FiniteDifferences(cache, output);
        this.sparse = access.sparsity()
                .filter(any -> output == 0)
                .map(sparsity -> new SparseDifferences(cache, output, differences, sparsity));
        this.rounding = rounding;
        this.zeroSlopes = new ZeroSlopes(cache, output);
        this.noise = access.noise().error(access.model(), output);
        this.latestGradient = new double[isExact() ? 0 : access.transformation().dimension()];
    }

    private boolean isExact() {
        return rounding.isExact() && !isStepped() && noise.orElse(0) == 0;
    }

    /** Measures the noise of a model that has been taken for exact, in one round with its gradient. */
    void measureNoise(double[] u, int[] variables, Supplier<double[]> gradient) {
        if (noise.isPresent() || !isExact() || access.budget().remaining() <= variables.length + 1L) {
            return;
        }
        if (access.noise().error(access.model(), output).isEmpty()) {
            NoiseProbe probe = new NoiseProbe(cache, output, u, variables);
            double[] slopes =
                    access.rounds().inLockstep(List.of(gradient, probe::slope)).get(0);
            access.noise().record(access.model(), output, probe.error(slopes));
        }
        noise = access.noise().error(access.model(), output);
        latestGradient = new double[isExact() ? 0 : u.length];
    }

    boolean isStepped() {
        return stepHeight > 0;
    }

    ZeroSlopes zeroSlopes() {
        return zeroSlopes;
    }

    /** Takes steps of this height in g for rounding from now on. */
    void setStepHeight(double height) {
        stepHeight = height;
        latestGradient = new double[access.transformation().dimension()];
        steps.clear();
        plannedSteps.clear();
    }

    double precision(double[] u) {
        if (isExact()) {
            return 0;
        }
        double[] shifts = rounding.inputErrors(u);
        return valueError(u)
                + IntStream.range(0, u.length)
                        .mapToDouble(i -> Math.abs(latestGradient[i]) * shifts[i])
                        .sum();
    }

    double step(double[] u) {
        if (rounding.userStep().isPresent() || isExact()) {
            return rounding.userStep().orElse(MIN_STEP);
        }
        Double taken = steps.get(PointHash.of(u));
        if (taken != null) {
            return taken;
        }
        if (access.budget().batch() > 1) {
            // The value at u would cost a round of its own, and the step is corrected if the last one does not suit.
            return plannedSteps.computeIfAbsent(PointHash.of(u), point -> latestStep);
        }
        return Vectors.norm(latestGradient) > 0
                ? optimalStep(resolution(u, Vectors.norm(latestGradient)))
                : Math.min(MAX_FIRST_STEP, optimalStep(resolution(u, Math.abs(value(u)) / TYPICAL_BETA)));
    }

    /** Records a gradient, whose length sets the next step. */
    void recordGradient(int[] variables, double[] gradient) {
        if (!isExact() && Vectors.isFinite(gradient)) {
            IntStream.range(0, variables.length).forEach(k -> latestGradient[variables[k]] = gradient[k]);
        }
    }

    double[] gradient(double[] u, int[] variables) {
        measureNoise(u, variables, () -> oneSided(u, variables, MIN_STEP));
        double step = step(u);
        if (isExact()) {
            return oneSided(u, variables, step);
        }
        boolean adjustable = rounding.userStep().isEmpty() && !steps.containsKey(PointHash.of(u));
        for (int attempt = 1; ; attempt++) {
            List<double[]> sides = access.rounds()
                    .inLockstep(DoubleStream.of(step, -step)
                            .limit(step > MAX_FORWARD_STEP ? 2 : 1)
                            .<Supplier<double[]>>mapToObj(move -> () -> oneSided(u, variables, move))
                            .toList());
            double[] forward = sides.get(0);
            double[] gradient = sides.size() > 1 ? mean(forward, sides.get(1)) : forward;
            if (!Vectors.isFinite(gradient)) {
                return gradient;
            }
            recordGradient(variables, gradient);
            double slope = Vectors.norm(latestGradient);
            double better = slope == 0 ? Math.min(MAX_STEP, BLIND_GROWTH * step) : optimalStep(resolution(u, slope));
            if (!adjustable
                    || attempt == MAX_ATTEMPTS
                    || (better <= 2 * step
                            && (better >= step / 4 || step <= MAX_FORWARD_STEP)
                            && (slope > 0 || better == step))) {
                steps.put(PointHash.of(u), step);
                latestStep = slope > 0 ? better : latestStep;
                // At a stationary point the central difference is zero, but a nonzero forward difference shows that g
                // has enough digits.
                rounding.gradientTaken(u, gradientLoss(u, variables, step, Math.max(slope, Vectors.norm(forward))));
                return gradient;
            }
            step = better;
        }
    }

    private double[] oneSided(double[] u, int[] variables, double step) {
        return sparse.isPresent()
                ? sparse.get().gradient(u, variables, step)
                : differences.gradient(u, variables, step);
    }

    /** Says why the gradient is lost in rounding, if it is. */
    private Optional<String> gradientLoss(double[] u, int[] variables, double step, double slope) {
        double[] shifts = rounding.inputErrors(u);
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
        if (Math.sqrt(variables.length) * error < MAX_ROUNDING_SHARE * slope * step * (step > MAX_FORWARD_STEP ? 2 : 1)
                || (error == 0 && slope > 0)) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "a step of %.2g standard deviations changes g by %.2g, and g is known to within %.2g; %s, or sample",
                step,
                slope * step,
                error,
                rounding.remedy()));
    }

    /**
     * Second differences divide by the square of the step, so a rounded model needs a wider one, 4 r^(1/4). Averaging
     * the forward and backward differences removes the first-order error of that step.
     */
    double[][] hessian(double[] u, int[] variables) {
        measureNoise(u, variables, () -> oneSided(u, variables, MIN_STEP));
        if (isExact()) {
            return differences.hessian(u, variables, step(u));
        }
        if (Vectors.norm(latestGradient) == 0) {
            gradient(u, variables);
        }
        double resolution = resolution(u, Vectors.norm(latestGradient));
        double step = rounding.userStep()
                .orElse(resolution < NEGLIGIBLE_RESOLUTION ? step(u) : roundToOctave(4 * Math.pow(resolution, 0.25)));
        double[][] hessian = differences.hessian(u, variables, step);
        if (step > MIN_STEP) {
            double[][] backward = differences.hessian(u, variables, -step);
            Arrays.setAll(hessian, row -> mean(hessian[row], backward[row]));
        }
        return hessian;
    }

    /** The step for differences of the model's own gradients, which a program rounds too. */
    double stepOfGradients(double[] u, double exact) {
        return rounding.userStep().orElseGet(() -> isExact() ? exact : Math.max(MIN_ROUNDED_GRADIENT_STEP, step(u)));
    }

    private static double[] mean(double[] a, double[] b) {
        return Vectors.times(0.5, Vectors.plus(a, 1, b));
    }

    private double value(double[] u) {
        return cache.values(PointBatch.of(List.of(u)), output, "model calls")[0];
    }

    private double valueError(double[] u) {
        rounding.recordNoise(noise.orElse(0));
        return Math.max(
                Math.max(stepHeight / 2, noise.orElse(0)),
                rounding.isExact() || !Double.isFinite(value(u)) ? 0 : rounding.valueError(u, output));
    }

    private double resolution(double[] u, double slope) {
        double error = valueError(u);
        return (error == 0 ? 0 : error / slope)
                + Arrays.stream(rounding.inputErrors(u)).max().orElse(0);
    }

    private static double optimalStep(double resolution) {
        double forward = roundToOctave(4 * Math.sqrt(resolution));
        return forward <= MAX_FORWARD_STEP
                ? forward
                : Math.max(2 * MAX_FORWARD_STEP, roundToOctave(Math.cbrt(10 * resolution)));
    }

    /**
     * Rounds a step to a fixed series of doublings, so that a slightly different resolution leads to the same points,
     * which a journal may hold.
     */
    private static double roundToOctave(double step) {
        double octaves = Math.rint(Math.log(step) / Math.log(2));
        return octaves <= Math.getExponent(MIN_STEP) ? MIN_STEP : MAX_STEP * Math.pow(2, Math.min(0, octaves));
    }
}
