package io.betapoint.coordinator.sensitivity;

import io.betapoint.api.method.WeightedPoint;
import io.betapoint.coordinator.space.Moments;
import io.betapoint.coordinator.space.Transform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * The derivative of pf as one variable's normal score moves with a velocity v(z). Over a sample of the region it is the
 * mean of the score function v' - v (R^-1 z); over the surface, that of the flux through it.
 */
final class MomentDerivatives {
    private static final double STEP = 1e-3;

    private final Transform transform;
    private final List<WeightedPoint> surface;
    private final Function<WeightedPoint, double[]> gradient;
    private final double[] weights;
    private final double[][] scores;
    /** R^-1 z at each point of the region. */
    private final double[][] pulls;

    private final List<double[]> surfaceScores = new ArrayList<>();
    private final List<double[]> surfaceGradients = new ArrayList<>();

    MomentDerivatives(
            Transform transform,
            List<WeightedPoint> region,
            List<WeightedPoint> surface,
            Function<WeightedPoint, double[]> gradient) {
        this.transform = transform;
        this.surface = surface;
        this.gradient = gradient;
        weights = region.stream().mapToDouble(WeightedPoint::weight).toArray();
        scores = region.stream()
                .map(point -> Moments.scores(transform, point.u()))
                .toArray(double[][]::new);
        pulls = region.stream()
                .map(point -> Moments.byScores(transform, point.u()))
                .toArray(double[][]::new);
    }

    double of(int variable, DoubleUnaryOperator velocity) {
        if (weights.length == 0 || Moments.movesRange(velocity)) {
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
                surfaceGradients.add(Moments.byScores(transform, gradient.apply(surface.get(k))));
                surfaceScores.add(Moments.scores(transform, surface.get(k).u()));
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
    double[] importance() {
        double[] excess = new double[transform.dimension()];
        for (int k = 0; k < weights.length; k++) {
            for (int i = 0; i < excess.length; i++) {
                excess[i] += weights[k] * (scores[k][i] * pulls[k][i] - 1);
            }
        }
        double total = Arrays.stream(excess).map(Math::abs).sum();
        return Arrays.stream(excess).map(entry -> Math.abs(entry) / total).toArray();
    }
}
