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
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of pf by the moments of the marginals, with the copula's correlations held fixed.
 *
 * <p>A change in a moment moves the variable's normal score at a fixed physical value with a velocity v(z). Over
 * samples of the failure region, the derivative is the weighted sum of the score function v'(z_i) - v(z_i) (R^-1 z)_i.
 * Where there are no such samples, or the change moves a bound of the variable, or R is singular, it is the flux of
 * probability through the limit-state surface.
 */
final class NatafSensitivities implements MomentSensitivities {
    /**
     * The step in z of the central difference for v'. Its truncation error is of order 1e-6, and a smaller step would
     * magnify the error of v, which is itself a difference.
     */
    private static final double SCORE_STEP = 1e-3;

    private final Marginals marginals;
    private final CorrelationFactor factor;
    private final List<WeightedPoint> surface;
    private final Function<WeightedPoint, double[]> gradient;
    private final double[] weights;
    private final double[][] scores;
    /** Minus the gradient of the scores' log density at each point of the region: R^-1 z, without other copulas. */
    private final double[][] precisionTimesScores;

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
            Function<WeightedPoint, double[]> gradient,
            UnaryOperator<double[]> precision) {
        this.marginals = marginals;
        this.factor = factor;
        this.surface = surface;
        this.gradient = gradient;
        weights = region.stream().mapToDouble(WeightedPoint::weight).toArray();
        scores = region.stream().map(point -> factor.times(point.u())).toArray(double[][]::new);
        precisionTimesScores =
                region.stream().map(point -> precision.apply(point.u())).toArray(double[][]::new);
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
        if (marginals.get(variable).isDiscrete()) {
            return Double.NaN;
        }
        ScoreVelocity score = latest;
        if (score == null || variable != latestVariable) {
            score = new ScoreVelocity(marginals, variable);
            latest = score;
            latestVariable = variable;
        }
        return score.hasMoments() ? derivative(variable, score.velocity(ofMean)) : Double.NaN;
    }

    private double derivative(int variable, DoubleUnaryOperator velocity) {
        if (weights.length == 0 || factor.isSingular(variable) || ScoreVelocity.movesRange(velocity)) {
            return overSurface(variable, velocity);
        }
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            double ahead = velocity.applyAsDouble(scores[k][variable] + SCORE_STEP);
            double behind = velocity.applyAsDouble(scores[k][variable] - SCORE_STEP);
            sum += weights[k]
                    * ((ahead - behind) / (2 * SCORE_STEP) - (ahead + behind) / 2 * precisionTimesScores[k][variable]);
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
     * The normalized excess of z_i (R^-1 z)_i over 1 in the failure region. For a plane this gives the squared
     * direction cosines. Unlike the mean of z, it does not cancel between regions on opposite sides of the origin.
     */
    @Override
    public double[] importance() {
        double[] excess = new double[marginals.names().size()];
        for (int k = 0; k < weights.length; k++) {
            for (int i = 0; i < excess.length; i++) {
                double pull = factor.isSingular(i) ? scores[k][i] : precisionTimesScores[k][i];
                excess[i] += weights[k] * (scores[k][i] * pull - 1);
            }
        }
        // A singular R has no inverse. The flux through the surface gives the same excess, if its gradients are known.
        for (int i = 0; i < excess.length && !surface.isEmpty() && surfaceGradients.size() == surface.size(); i++) {
            excess[i] = factor.isSingular(i) ? overSurface(i, z -> -z) : excess[i];
        }
        double total = Arrays.stream(excess).map(Math::abs).sum();
        return Arrays.stream(excess).map(entry -> Math.abs(entry) / total).toArray();
    }
}
