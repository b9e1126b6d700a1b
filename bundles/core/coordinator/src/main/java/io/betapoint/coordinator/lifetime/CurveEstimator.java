package io.betapoint.coordinator.lifetime;

import io.betapoint.algorithms.sampling.SampleMean;
import java.util.Arrays;

/**
 * Sums sampled lives to the probability of a first failure by each horizon, after any that was survived. A life that
 * the real model has checked corrects what the planes predicted, weighted by how seldom such lives are checked.
 */
final class CurveEstimator {
    private final Horizons horizons;
    private final double[] sums;
    private final double[] squares;
    private final double[] predicted;
    private SampleMean survivors = new SampleMean();
    private long count;
    private double largest;

    CurveEstimator(Horizons horizons) {
        this.horizons = horizons;
        sums = new double[horizons.size()];
        squares = new double[sums.length];
        predicted = new double[sums.length];
    }

    /** A life's term: the sum of its weights over those of its possible first failures that are counted. */
    @SuppressWarnings("ArrayRecordComponent") // Terms are never compared.
    record Term(int[] firstFailures, double[] weights) {
        static Term of(int firstFailure, double weight) {
            return new Term(new int[] {firstFailure}, new double[] {weight});
        }
    }

    /** The entry of the horizon that was survived holds the probability of failing by then. */
    double valueAt(int horizon, Term term) {
        double value = 0;
        for (int k = 0; k < term.weights.length; k++) {
            value += counts(term.firstFailures[k], horizon) ? term.weights[k] : 0;
        }
        return value;
    }

    /** The part of a term that has survived as long as was observed. */
    double valueOfSurvival(Term term) {
        double value = 0;
        for (int k = 0; k < term.weights.length; k++) {
            value += term.firstFailures[k] > horizons.survived() ? term.weights[k] : 0;
        }
        return value;
    }

    private boolean counts(int firstFailure, int horizon) {
        return firstFailure <= horizon && (horizon == horizons.survived() || firstFailure > horizons.survived());
    }

    /** @param prediction the life's term by the planes alone */
    void add(Term term, Term prediction) {
        count++;
        survivors.add(valueOfSurvival(term));
        int from = prediction.firstFailures[0];
        for (int first : term.firstFailures) {
            from = Math.min(from, first);
        }
        for (int h = Math.max(from, horizons.survived()); h < sums.length; h++) {
            double value = valueAt(h, term);
            sums[h] += value;
            squares[h] += value * value;
            predicted[h] += valueAt(h, prediction);
        }
        largest = Math.max(largest, Math.abs(valueAt(horizons.last(), term)));
    }

    /** Allows for errors of the planes that no checked life has shown yet, by adding the square of such a term. */
    CurveEstimator withUnseen(double relativeTerm) {
        CurveEstimator wider = new CurveEstimator(horizons);
        wider.count = count;
        wider.survivors = survivors;
        wider.largest = largest;
        System.arraycopy(sums, 0, wider.sums, 0, sums.length);
        System.arraycopy(predicted, 0, wider.predicted, 0, sums.length);
        Arrays.setAll(wider.squares, h -> squares[h] + Math.pow(relativeTerm * sums[h], 2));
        return wider;
    }

    /** Whether most lives fail before the time that was survived, so that 1 minus their share would be mostly noise. */
    boolean isSurvivalRare() {
        return horizons.survived() >= 0 && mean(horizons.survived()) > 0.5;
    }

    /** The probability of surviving as long as was observed, given the other observations. */
    double survival() {
        return horizons.survived() < 0 ? 1 : isSurvivalRare() ? survivors.mean() : 1 - mean(horizons.survived());
    }

    double survivalError() {
        return horizons.survived() < 0 ? 0 : isSurvivalRare() ? survivors.error() : error(horizons.survived());
    }

    long count() {
        return count;
    }

    double mean(int horizon) {
        return count == 0 ? 0 : sums[horizon] / count;
    }

    /** The same by the planes alone. */
    double predicted(int horizon) {
        return count == 0 ? 0 : predicted[horizon] / count;
    }

    double error(int horizon) {
        return count < 2
                ? Double.POSITIVE_INFINITY
                : Math.sqrt(Math.max(0, squares[horizon] / count - Math.pow(mean(horizon), 2)) / (count - 1));
    }

    double cov(int horizon) {
        return sums[horizon] > 0 ? error(horizon) / mean(horizon) : Double.POSITIVE_INFINITY;
    }

    /** Kish's effective number of lives behind a figure. */
    double effective(int horizon) {
        return squares[horizon] > 0 ? sums[horizon] * sums[horizon] / squares[horizon] : 0;
    }

    /**
     * The largest term's share of the sum of squares at the end of the life. Where it is large, so is the error's
     * error.
     */
    double dominance() {
        return largest * largest / squares[horizons.last()];
    }
}
