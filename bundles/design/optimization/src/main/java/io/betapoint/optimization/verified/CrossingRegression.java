package io.betapoint.optimization.verified;

import io.betapoint.api.Interval;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Predicts by how much a line crosses the real surface after it crosses the planes, from its offset. It is a polynomial
 * whose few terms are chosen one at a time, by orthogonal least squares (Chen, Billings and Luo 1989). It only places
 * and steadies the samples, so an error in it costs calls and causes no bias.
 */
final class CrossingRegression {
    static final CrossingRegression NONE = new CrossingRegression(List.of(), new double[0], new Interval(0, 0));

    /** The variables with terms of their own. Their 500 terms are about as many as a hundred lines can choose among. */
    private static final int MAX_VARIABLES = 30;

    /** A term is fitted for at most every third line. */
    private static final int LINES_PER_TERM = 3;

    /** A prediction stays within this many standard deviations of the residuals that were seen. */
    private static final double MAX_EXTRAPOLATION = 0.5;

    /** A residual of this size is that of the crossings themselves, and is not worth a term. */
    private static final double NOISE = 1e-3;

    private final List<ToDoubleFunction<double[]>> terms;
    private final double[] coefficients;
    private final Interval range;

    private CrossingRegression(List<ToDoubleFunction<double[]>> terms, double[] coefficients, Interval range) {
        this.terms = terms;
        this.coefficients = coefficients;
        this.range = range;
    }

    /** Fits the lines of one region, whose direction says which variables matter. */
    static CrossingRegression of(List<Sample> samples, double[] direction) {
        if (samples.isEmpty()) {
            return NONE;
        }
        List<ToDoubleFunction<double[]>> candidates = candidates(direction);
        int most = 1 + samples.size() / LINES_PER_TERM;
        double[][] columns = candidates.stream()
                .map(term -> column(samples, each -> term.applyAsDouble(each.offset())))
                .toArray(double[][]::new);
        double[] lengths = Arrays.stream(columns).mapToDouble(Vectors::norm).toArray();
        // Each column is kept orthogonal to the chosen ones. This holds what has been subtracted, by chosen term.
        double[][] subtracted = new double[columns.length][most];
        double[] residual = column(samples, Sample::residual);
        double floor = NOISE * NOISE * lengths[0] * lengths[0];
        // The extended Bayesian criterion of Chen and Chen (2008), with their gamma at one half.
        double required = Math.exp(Math.log((double) samples.size() * columns.length) / samples.size());
        double[] coefficients = new double[most];
        List<ToDoubleFunction<double[]>> chosen = new ArrayList<>();
        for (int next = 0; next >= 0 && chosen.size() < most; ) {
            double[] pivot = columns[next];
            double[] meaning = subtracted[next].clone();
            meaning[chosen.size()] = 1;
            chosen.add(candidates.get(next));
            double square = Vectors.dot(pivot, pivot);
            double weight = Vectors.dot(pivot, residual) / square;
            coefficients = Vectors.plus(coefficients, weight, meaning);
            residual = Vectors.plus(residual, -weight, pivot);
            double left = Vectors.dot(residual, residual) + floor;
            double bestGain = left * (1 - 1 / required);
            next = -1;
            for (int c = 0; c < columns.length; c++) {
                double share = Vectors.dot(columns[c], pivot) / square;
                columns[c] = Vectors.plus(columns[c], -share, pivot);
                subtracted[c] = Vectors.plus(subtracted[c], -share, meaning);
                double length = Vectors.norm(columns[c]);
                double gain = length > 1e-3 * lengths[c] ? Math.pow(Vectors.dot(columns[c], residual) / length, 2) : 0;
                if (gain > bestGain) {
                    bestGain = gain;
                    next = c;
                }
            }
        }
        DoubleSummaryStatistics seen =
                samples.stream().mapToDouble(Sample::residual).summaryStatistics();
        return new CrossingRegression(
                chosen,
                coefficients,
                new Interval(seen.getMin() - MAX_EXTRAPOLATION, seen.getMax() + MAX_EXTRAPOLATION));
    }

    private static double[] column(List<Sample> samples, ToDoubleFunction<Sample> entry) {
        return samples.stream()
                .mapToDouble(each -> Math.sqrt(each.weight()) * entry.applyAsDouble(each))
                .toArray();
    }

    /**
     * The constant comes first. The sums stand for many variables that each bend the surface a little, as lognormals
     * do.
     */
    private static List<ToDoubleFunction<double[]>> candidates(double[] direction) {
        List<ToDoubleFunction<double[]>> terms = new ArrayList<>(List.of(x -> 1));
        for (DoubleUnaryOperator weight :
                List.<DoubleUnaryOperator>of(a -> a == 0 ? 0 : 1, a -> a, Math::abs, a -> a * a)) {
            double[] weights = Arrays.stream(direction).map(weight).toArray();
            terms.add(x -> {
                double sum = 0;
                for (int i = 0; i < x.length; i++) {
                    sum += weights[i] * x[i] * x[i];
                }
                return sum;
            });
        }
        int[] strongest = Arrays.stream(Vectors.largest(direction, MAX_VARIABLES))
                .filter(i -> direction[i] != 0 || direction.length <= MAX_VARIABLES / 2)
                .toArray();
        for (int i : strongest) {
            terms.add(x -> x[i]);
            terms.add(x -> x[i] * x[i] * x[i]);
            terms.add(x -> x[i] * x[i] * x[i] * x[i]);
            Arrays.stream(strongest).filter(j -> j <= i).forEach(j -> terms.add(x -> x[i] * x[j]));
        }
        return terms;
    }

    double predict(double[] offset) {
        double sum = 0;
        for (int k = 0; k < terms.size(); k++) {
            sum += coefficients[k] * terms.get(k).applyAsDouble(offset);
        }
        return Math.max(range.lower(), Math.min(range.upper(), sum));
    }

    /**
     * A line whose crossing was found.
     *
     * @param residual its crossing less that of the planes
     * @param weight how much it matters to pf, up to 1
     */
    @SuppressWarnings("ArrayRecordComponent") // Samples are never compared.
    record Sample(double[] direction, double[] offset, double residual, double weight) {}
}
