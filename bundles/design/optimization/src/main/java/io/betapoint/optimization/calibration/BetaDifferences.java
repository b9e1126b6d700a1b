package io.betapoint.optimization.calibration;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds the slopes of the betas by differences. Each factor's step is chosen to change beta by a set amount, which is
 * well above the noise of the method.
 */
final class BetaDifferences {
    /** A hundred times the error of a converged search, and so small that one side is enough. */
    private static final double FIRST_ORDER_STEP = 0.01;

    /** For expansions, surrogates and reductions, whose betas may jump by a few thousandths between designs. */
    private static final double APPROXIMATE_STEP = 0.05;

    /** A step of this many standard errors leaves a central difference of sampled betas an error of about 2%. */
    private static final double STEP_OVER_NOISE = 30;

    /** A beta that is higher by this much costs plain sampling about eight times the calls. */
    private static final double MAX_STEP = 0.5;

    /** The error of the slopes from the curvature of beta, which is about the step over 2 beta, with a margin. */
    private static final double MIN_RESOLUTION = 5e-3;

    /** Beta rises with the logarithm of a safety factor by one over the cov of the margin, which is about this. */
    private static final double TYPICAL_SLOPE = 4;

    /** A step is taken again if its change of beta is this many times off. */
    private static final double STEP_TOLERANCE = 5;

    /** Three rescalings reach from the first step to any that the range allows. */
    private static final int MAX_TRIES = 4;

    private final Function<double[], Residuals> residuals;
    private final FactorBounds bounds;
    private final double betaStep;
    private final boolean central;
    private final double[] steps;

    private BetaDifferences(Function<double[], Residuals> residuals, FactorBounds bounds, double betaStep) {
        this.residuals = residuals;
        this.bounds = bounds;
        this.betaStep = betaStep;
        central = betaStep > FIRST_ORDER_STEP;
        steps = new double[bounds.size()];
    }

    /** Takes whether the betas are by FORM on all variables, and a point that shows whether they are sampled. */
    static BetaDifferences of(
            Function<double[], Residuals> residuals, FactorBounds bounds, boolean firstOrder, Residuals point) {
        double least = firstOrder ? FIRST_ORDER_STEP : APPROXIMATE_STEP;
        return new BetaDifferences(
                residuals, bounds, Math.max(least, Math.min(MAX_STEP, STEP_OVER_NOISE * point.noise())));
    }

    /** Empty if a case that counts at the point has no beta on either side of it. */
    Optional<LinearizedBetas> at(Residuals point) {
        double[][] slopes = new double[steps.length][];
        for (int j = 0; j < steps.length; j++) {
            Optional<double[]> slope = slope(point, j);
            if (slope.isEmpty()) {
                return Optional.empty();
            }
            slopes[j] = slope.get();
        }
        return Optional.of(new LinearizedBetas(point, slopes, Math.max(MIN_RESOLUTION, point.noise() / betaStep)));
    }

    private Optional<double[]> slope(Residuals point, int j) {
        double longest = bounds.width(j) / 2;
        if (steps[j] == 0) {
            double size = Math.max(Math.abs(point.design[j]), bounds.width(j) / 100);
            steps[j] = Math.min(longest, size * betaStep / TYPICAL_SLOPE);
        }
        Optional<double[]> found = Optional.empty();
        for (int tries = 0; tries < MAX_TRIES; tries++) {
            double step = steps[j];
            Optional<double[]> difference = difference(point, j, step);
            if (difference.isEmpty()) {
                if (found.isPresent()) {
                    break;
                }
                steps[j] = step / STEP_TOLERANCE;
                continue;
            }
            double change = step * point.rms(i -> difference.get()[i]);
            boolean hasEffect = change > Math.max(point.noise(), betaStep / 1000);
            found = hasEffect ? difference : Optional.of(new double[point.values.length]);
            steps[j] = Math.min(longest, step * Math.min(betaStep / change, STEP_TOLERANCE * STEP_TOLERANCE));
            if (steps[j] < step * STEP_TOLERANCE && steps[j] > step / STEP_TOLERANCE) {
                break;
            }
        }
        return found;
    }

    /** A side on which a bound leaves no room, or a case has no beta, is replaced by the point itself. */
    private Optional<double[]> difference(Residuals point, int j, double step) {
        Residuals above = point.design[j] + step <= bounds.upper(j) ? beside(point, j, step) : point;
        Residuals below = (central || above.equals(point)) && point.design[j] - step >= bounds.lower(j)
                ? beside(point, j, -step)
                : point;
        double distance = above.design[j] - below.design[j];
        return distance == 0
                ? Optional.empty()
                : Optional.of(IntStream.range(0, point.values.length)
                        .mapToDouble(i -> (above.values[i] - below.values[i]) / distance)
                        .toArray());
    }

    private Residuals beside(Residuals point, int j, double step) {
        double[] design = point.design.clone();
        design[j] += step;
        Residuals neighbour = residuals.apply(design);
        return neighbour.covers(point) ? neighbour : point;
    }
}
