package io.betapoint.probability.nataf;

import io.betapoint.api.method.WeightedPoint;
import io.betapoint.probability.marginal.Marginals;
import io.betapoint.probability.marginal.ScoreVelocity;
import io.betapoint.probability.transform.MomentSensitivities;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The derivative of pf as one variable's normal score moves with a velocity v(z). Over a sample of the region it is the
 * mean of the score function v' - v (R^-1 z); over the surface, that of the flux through it.
 */
final class NatafSensitivities implements MomentSensitivities {
    private static final double STEP = 1e-3;

    private final Marginals marginals;
    private final CorrelationFactor factor;
    private final List<WeightedPoint> surface;
    private final Function<WeightedPoint, double[]> gradient;
    private final double[] weights;
    private final double[][] scores;
    /** R^-1 z at each point of the region. */
    private final double[][] pulls;

    private final List<double[]> surfaceScores = new ArrayList<>();
    private final List<double[]> surfaceGradients = new ArrayList<>();

    /** Kept because it takes a fit of the family to make, and a variable's two moments are asked for in turn. */
    private @Nullable ScoreVelocity latest;

    private int latestVariable;

    NatafSensitivities(
            Marginals marginals,
            CorrelationFactor factor,
            List<WeightedPoint> region,
            List<WeightedPoint> surface,
            Function<WeightedPoint, double[]> gradient) {
        this.marginals = marginals;
        this.factor = factor;
        this.surface = surface;
        this.gradient = gradient;
        weights = region.stream().mapToDouble(WeightedPoint::weight).toArray();
        scores = region.stream().map(point -> factor.times(point.u())).toArray(double[][]::new);
        pulls = region.stream().map(point -> factor.transposeSolve(point.u())).toArray(double[][]::new);
    }

    @Override
    public double byMean(int variable) {
        return byMoment(variable, true);
    }

    @Override
    public double byStd(int variable) {
        return byMoment(variable, false);
    }

    private double byMoment(int variable, boolean ofMean) {
        ScoreVelocity score = latest;
        if (score == null || variable != latestVariable) {
            score = new ScoreVelocity(marginals, variable);
            latest = score;
            latestVariable = variable;
        }
        return score.hasMoments() ? derivative(variable, score.velocity(ofMean)) : Double.NaN;
    }

    private double derivative(int variable, DoubleUnaryOperator velocity) {
        if (weights.length == 0 || ScoreVelocity.movesRange(velocity)) {
            return overSurface(variable, velocity);
        }
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            double ahead = velocity.applyAsDouble(scores[k][variable] + STEP);
            double behind = velocity.applyAsDouble(scores[k][variable] - STEP);
            sum += weights[k] * ((ahead - behind) / (2 * STEP) - (ahead + behind) / 2 * pulls[k][variable]);
        }
        return sum;
    }

    private double overSurface(int variable, DoubleUnaryOperator velocity) {
        double sum = surface.isEmpty() ? Double.NaN : 0;
        for (int k = 0; k < surface.size(); k++) {
            if (k == surfaceGradients.size()) {
                surfaceGradients.add(factor.transposeSolve(gradient.apply(surface.get(k))));
                surfaceScores.add(factor.times(surface.get(k).u()));
            }
            double slope = surfaceGradients.get(k)[variable];
            sum += slope == 0
                    ? 0
                    : surface.get(k).weight()
                            * slope
                            * velocity.applyAsDouble(surfaceScores.get(k)[variable]);
        }
        return sum;
    }

    /**
     * On a plane these are the squared direction cosines; unlike a mean, they do not cancel between opposite regions.
     */
    @Override
    public double[] importance() {
        double[] excess = new double[marginals.names().size()];
        for (int k = 0; k < weights.length; k++) {
            for (int i = 0; i < excess.length; i++) {
                excess[i] += weights[k] * (scores[k][i] * pulls[k][i] - 1);
            }
        }
        double total = Arrays.stream(excess).map(Math::abs).sum();
        return Arrays.stream(excess).map(entry -> Math.abs(entry) / total).toArray();
    }
}
