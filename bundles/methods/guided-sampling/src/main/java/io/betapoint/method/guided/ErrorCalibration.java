package io.betapoint.method.guided;

import org.jspecify.annotations.Nullable;

/**
 * The factor by which the surrogate's standard deviations are too small. It is the root of a running mean of the
 * squared misses of its forecasts, each in that forecast's own standard deviations.
 */
final class ErrorCalibration {
    /** Only forecasts within this many standard deviations of the surface count, since g may be rougher further off. */
    private static final double NEAR_DEVIATIONS = 4;

    /** The mean runs over half of the samples so far, since the surrogate changes, but over at least this many. */
    private static final int MIN_WINDOW = 20;

    /** A miss counts as at most five standard deviations, so that one outlier does not set the factor. */
    private static final double MAX_SQUARED_MISS = 25;

    /** A run of lucky forecasts must not make the surrogate more than twice as sure as it is by itself. */
    private static final double MIN_FACTOR = 0.5;

    private double factor = 1;

    double factor() {
        return factor;
    }

    /** Takes as {@code margin} the value of the forecast's branch, or null if the call gave another's. */
    void add(Forecast forecast, boolean occurs, @Nullable Double margin, int samples) {
        boolean wrongSide = occurs != (forecast.mean() < 0);
        if (wrongSide || (margin != null && Math.abs(forecast.mean()) < NEAR_DEVIATIONS * factor * forecast.std())) {
            double miss = margin == null ? forecast.mean() : margin - forecast.mean();
            double weight = 1 / Math.max(MIN_WINDOW, samples / 2.0);
            double square = Math.min(MAX_SQUARED_MISS, Math.pow(miss / forecast.std(), 2));
            factor = Math.max(MIN_FACTOR, Math.sqrt((1 - weight) * factor * factor + weight * square));
        }
    }
}
