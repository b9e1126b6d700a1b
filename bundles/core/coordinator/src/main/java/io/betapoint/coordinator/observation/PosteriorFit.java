package io.betapoint.coordinator.observation;

import io.betapoint.coordinator.instant.GaussianMap;
import io.betapoint.coordinator.instant.GaussianMap.Direction;
import io.betapoint.coordinator.likelihood.LikelihoodFactor;
import io.betapoint.coordinator.likelihood.LikelihoodFactor.Form;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.SymmetricEigendecomposition;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * Fits a normal distribution to a posterior by the cross-entropy method with tempering (Engel, Kanjilal, Papaioannou
 * and Straub 2023). It calls no model, and needs no slope at the posterior, so it takes sharp measurements and
 * improbable inequalities alike.
 */
final class PosteriorFit {
    /** Each step keeps this share of the effective samples. It takes about three steps for two decades of evidence. */
    private static final double KEPT_SHARE = 0.25;

    /** This many steps reach an evidence of about 1e-50. */
    private static final int MAX_STEPS = 80;

    /** At this exponent even a measurement 1e15 of its errors away has no effect. */
    private static final double MIN_EXPONENT = 1e-30;

    /** At this exponent, an inequality that is missed by 1e-5 of its spread already has no weight. */
    private static final double MAX_EXPONENT = 1e12;

    private final Likelihood likelihood;
    private final ToDoubleBiFunction<LikelihoodFactor, Double> logFactor;
    private final int dimension;
    private final RandomStream random;
    private final OrthonormalBasis basis;
    private final Map<ObservedQuantity, Double> spreads = new HashMap<>();

    /** @param logFactor the logarithm of a factor that is no inequality, from its quantity */
    PosteriorFit(
            Likelihood likelihood,
            ToDoubleBiFunction<LikelihoodFactor, Double> logFactor,
            int dimension,
            RandomStream random) {
        this.likelihood = likelihood;
        this.logFactor = logFactor;
        this.dimension = dimension;
        this.random = random;
        basis = ObservedSubspace.of(likelihood, dimension, random);
    }

    GaussianMap fit() {
        GaussianMap fit = new GaussianMap(IntStream.range(0, basis.size())
                .mapToObj(k -> new Direction(basis.point(OrthonormalBasis.axis(basis.size(), k)), 0, 1))
                .toList());
        // The second bound holds the points of a step to 160 MB.
        int count = Math.min(Math.max(2000, 150 * basis.size()), Math.max(200, 20_000_000 / dimension));
        double exponent = MIN_EXPONENT;
        int finalSteps = 0;
        for (int step = 0; basis.size() > 0 && step < MAX_STEPS && finalSteps < 2; step++) {
            PosteriorProposal proposal = new PosteriorProposal(fit, dimension);
            List<double[]> points = proposal.draw(count, random);
            DoubleFunction<double[]> weights = weights(points, proposal);
            if (effectiveSize(weights.apply(exponent)) == 0) {
                fit = fit.withScales(scale -> Math.min(4, 1.3 * scale));
                continue;
            }
            exponent = nextExponent(weights, exponent);
            fit = refit(fit, points, weights.apply(exponent));
            finalSteps += exponent == MAX_EXPONENT ? 1 : 0;
        }
        return fit;
    }

    /** The weights at an exponent, scaled to a largest of 1. An inequality is a penalty that grows without limit. */
    private DoubleFunction<double[]> weights(List<double[]> points, PosteriorProposal proposal) {
        double[] prior = points.stream().mapToDouble(proposal::logWeight).toArray();
        double[] smooth = new double[prior.length];
        double[] penalty = new double[prior.length];
        for (ObservedQuantity quantity : likelihood.quantities()) {
            double[] values = likelihood.approximateValues(quantity, points);
            double spread = spreads.computeIfAbsent(quantity, first -> spread(values));
            for (int s = 0; s < values.length; s++) {
                if (quantity.factor().form() == Form.INEQUALITY && !Double.isNaN(values[s])) {
                    penalty[s] += Math.pow(Math.min(0, values[s]) / spread, 2);
                } else {
                    smooth[s] += logFactor.applyAsDouble(quantity.factor(), values[s]);
                }
            }
        }
        return exponent -> {
            double[] logs = new double[prior.length];
            Arrays.setAll(logs, s -> prior[s] + Math.min(1, exponent) * smooth[s] - exponent * penalty[s]);
            double largest = Arrays.stream(logs).max().orElseThrow();
            return Arrays.stream(logs)
                    .map(log -> Double.isFinite(log) ? Math.exp(log - largest) : 0)
                    .toArray();
        };
    }

    private static double spread(double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        double range = sorted.length == 0 ? 0 : sorted[3 * sorted.length / 4] - sorted[sorted.length / 4];
        return range > 0 ? range : 1;
    }

    private static double effectiveSize(double[] weights) {
        double sum = Arrays.stream(weights).sum();
        return sum == 0 ? 0 : sum * sum / Vectors.dot(weights, weights);
    }

    private static double nextExponent(DoubleFunction<double[]> weights, double from) {
        double least = KEPT_SHARE * effectiveSize(weights.apply(from));
        if (effectiveSize(weights.apply(MAX_EXPONENT)) >= least) {
            return MAX_EXPONENT;
        }
        double low = from;
        double high = MAX_EXPONENT;
        while (high > 1.1 * low) {
            double middle = Math.sqrt(low * high);
            if (effectiveSize(weights.apply(middle)) >= least) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Matches the moments. A few imagined points of half the old spread keep the covariance of few samples regular. */
    private GaussianMap refit(GaussianMap old, List<double[]> points, double[] weights) {
        int size = basis.size();
        double total = Arrays.stream(weights).sum();
        double trust = effectiveSize(weights) / (effectiveSize(weights) + size + 2);
        List<double[]> coordinates = points.stream().map(basis::coordinates).toList();
        double[] mean = new double[size];
        for (int s = 0; s < weights.length; s++) {
            mean = Vectors.plus(mean, weights[s] / total, coordinates.get(s));
        }
        double[][] covariance = new double[size][size];
        for (int s = 0; s < weights.length; s++) {
            addSquare(covariance, trust * weights[s] / total, Vectors.plus(coordinates.get(s), -1, mean));
        }
        for (Direction direction : old.directions()) {
            addSquare(
                    covariance, (1 - trust) * Math.pow(direction.scale() / 2, 2), basis.coordinates(direction.unit()));
        }
        SymmetricEigendecomposition axes = SymmetricEigendecomposition.of(covariance);
        double[][] byVariable = new double[size][];
        Arrays.setAll(byVariable, i -> axes.coordinates(OrthonormalBasis.axis(size, i)));
        double[] shifts = axes.coordinates(mean);
        double[] variances = axes.eigenvalues();
        return new GaussianMap(IntStream.range(0, size)
                .mapToObj(k -> new Direction(
                        basis.point(Arrays.stream(byVariable)
                                .mapToDouble(row -> row[k])
                                .toArray()),
                        shifts[k],
                        Math.sqrt(Math.max(variances[k], 1e-18))))
                .toList());
    }

    private static void addSquare(double[][] matrix, double factor, double[] vector) {
        for (int i = 0; factor > 0 && i < vector.length; i++) {
            for (int j = 0; j < vector.length; j++) {
                matrix[i][j] += factor * (vector[i] * vector[j]);
            }
        }
    }
}
