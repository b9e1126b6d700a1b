package io.betapoint.optimization.calibration;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Minimizes the weighted squares of the residuals by Gauss-Newton steps in a trust region. The library's
 * Levenberg-Marquardt optimizer does not serve, since it knows no bounds, no noise and no design without a value.
 */
final class GaussNewtonFit {
    /** Two units of beta span the scatter of most codes, and keep a first step from running into a bound. */
    private static final double FIRST_RADIUS = 2;

    /** A smooth fit takes under ten steps. */
    private static final int MAX_STEPS = 40;

    /** Within this change of beta the slopes stay as good as their differences were. */
    private static final double SMALL_CHANGE = 0.01;

    /** Sampled slopes are dear and rough, so they are kept while beta changes by this many standard errors. */
    private static final double NOISE_PER_SLOPE = 30;

    /** The quarters of a range add three designs to those that the differences have tried. */
    private static final int PROBE_INTERVALS = 4;

    /** The usual limit of a trust region: a step that gains less than this share of its promise was too long. */
    private static final double POOR_GAIN = 0.25;

    private final Function<double[], Residuals> residuals;
    private final FactorBounds bounds;
    private final BetaDifferences differences;
    private final Consumer<Residuals> listener;
    private Residuals point;
    private Residuals bestNeighbour;
    private Optional<LinearizedBetas> slopes = Optional.empty();
    private double radius = FIRST_RADIUS;

    /** How a fit has ended. */
    enum Ending {
        CONVERGED,
        /** The slopes promise a better fit that no step finds, as at a kink or in noise. */
        STALLED,
        /** A better fit lies where a case has no beta. */
        BLOCKED
    }

    /**
     * Starts from a point at which some case counts.
     *
     * @param listener is told of each better point, so that one is at hand if the calibration is stopped
     */
    GaussNewtonFit(
            Function<double[], Residuals> residuals,
            FactorBounds bounds,
            boolean firstOrder,
            Residuals start,
            Consumer<Residuals> listener) {
        this.residuals = residuals;
        this.bounds = bounds;
        this.listener = listener;
        point = start;
        bestNeighbour = start;
        differences = BetaDifferences.of(this::neighbour, bounds, firstOrder, start);
    }

    private Residuals neighbour(double[] design) {
        Residuals found = residuals.apply(design);
        bestNeighbour = gain(found) > gain(bestNeighbour) ? found : bestNeighbour;
        return found;
    }

    /** By how much another design lowers the root mean square of the residuals. */
    private double gain(Residuals other) {
        return other.covers(point) ? point.deviation() - point.rms(i -> other.values[i]) : Double.NEGATIVE_INFINITY;
    }

    Residuals point() {
        return point;
    }

    /** The latest slopes that could be found. */
    Optional<LinearizedBetas> slopes() {
        return slopes;
    }

    /** Steps until the betas would change by less than the tolerance, or than their noise. */
    Ending run(double tolerance) {
        Residuals linearizedAt = null;
        for (int step = 0; step < MAX_STEPS; step++) {
            if (linearizedAt == null || isFarFrom(linearizedAt)) {
                Optional<LinearizedBetas> found = differences.at(point);
                if (found.isEmpty()) {
                    return Ending.BLOCKED;
                }
                slopes = found;
                linearizedAt = point;
            }
            Optional<Ending> ending = step(slopes.orElseThrow(), Math.max(tolerance, point.noise()));
            if (ending.isPresent()) {
                probeFactorsWithoutEffect(slopes.orElseThrow());
                if (gain(bestNeighbour) <= Math.max(tolerance, 2 * point.noise())) {
                    return ending.get();
                }
                // Slopes across a kink, or on level ground, can hide a descent that a single design has shown.
                point = bestNeighbour;
                listener.accept(point);
                radius = FIRST_RADIUS;
                linearizedAt = null;
            }
        }
        return Ending.STALLED;
    }

    /** A factor may act only elsewhere in its range, as where another failure mode governs at the start. */
    private void probeFactorsWithoutEffect(LinearizedBetas model) {
        for (int j : model.withoutEffect().toArray()) {
            for (int k = 0; k <= PROBE_INTERVALS; k++) {
                double[] design = point.design.clone();
                design[j] = bounds.lower(j) + k * bounds.width(j) / PROBE_INTERVALS;
                neighbour(bounds.clip(design));
            }
        }
    }

    private boolean isFarFrom(Residuals earlier) {
        return !earlier.covers(point)
                || slopes.orElseThrow().length(earlier.design, point.design)
                        > SMALL_CHANGE + NOISE_PER_SLOPE * point.noise();
    }

    private Optional<Ending> step(LinearizedBetas model, double tolerance) {
        Residuals from = point;
        double[] unlimited = model.best(from, bounds, Double.POSITIVE_INFINITY);
        double remaining = from.rms(i -> model.change(i, from.design, unlimited));
        if (remaining <= tolerance) {
            return Optional.of(Ending.CONVERGED);
        }
        double[] design = model.best(from, bounds, radius);
        double length = model.length(from.design, design);
        boolean tiny = length <= Math.max(tolerance, SMALL_CHANGE);
        Residuals trial = residuals.apply(design);
        if (!trial.covers(from)) {
            radius = length / 4;
            return tiny ? Optional.of(Ending.BLOCKED) : Optional.empty();
        }
        double promised = from.deviation() - from.rms(i -> from.values[i] + model.change(i, from.design, design));
        double gained = gain(trial);
        if (gained > -from.noise()) {
            point = trial;
            listener.accept(trial);
        }
        if (gained > POOR_GAIN * promised) {
            radius = Math.max(radius, 2 * length);
            return Optional.empty();
        }
        if (remaining <= SMALL_CHANGE + 3 * from.noise()) {
            // What is left is within the error of the slopes or of the sampling.
            return Optional.of(Ending.CONVERGED);
        }
        radius = length / 2;
        return tiny ? Optional.of(Ending.STALLED) : Optional.empty();
    }
}
