package io.betapoint.coordinator.evaluation;

import io.betapoint.api.model.Differentiable;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.transform.Transformation;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The gradient from the model's own derivatives, and the Hessian from differences of those. A result is empty where it
 * is not finite, as at the tip of a cone.
 */
final class ExactDerivatives {
    /**
     * Exact gradients have full precision, so this step leaves a truncation error of about 4e-6 and a rounding error
     * far below that.
     */
    static final double HESSIAN_STEP = 0x1p-18;

    /** A search asks again only for the gradients at its last few points. */
    private static final int MAX_RECENT_GRADIENTS = 4;

    private final ModelAccess access;
    private final Differentiable model;
    private final double[] weights;
    private final Map<PointHash, double[]> recent = new LinkedHashMap<>();

    ExactDerivatives(ModelAccess access, Differentiable model, double[] weights) {
        this.weights = weights;
        this.access = access;
        this.model = model;
    }

    Optional<double[]> gradient(double[] u, int[] variables) {
        double[] whole = recent.computeIfAbsent(PointHash.of(u), point -> compute(u));
        if (recent.size() > MAX_RECENT_GRADIENTS) {
            recent.remove(recent.keySet().iterator().next());
        }
        return Optional.of(Vectors.select(whole, variables)).filter(Vectors::isFinite);
    }

    Optional<double[][]> hessian(double[] u, int[] variables, double step) {
        double[] centre = gradient(u, variables).orElse(null);
        if (centre == null) {
            return Optional.empty();
        }
        int n = variables.length;
        double[][] hessian = new double[n][n];
        for (int a = 0; a < n; a++) {
            double[] moved = u.clone();
            moved[variables[a]] += step;
            double[] gradient = Vectors.select(compute(moved), variables);
            if (!Vectors.isFinite(gradient)) {
                return Optional.empty();
            }
            for (int b = 0; b < n; b++) {
                double half = (gradient[b] - centre[b]) / step / 2;
                hessian[a][b] += half;
                hessian[b][a] += half;
            }
            access.budget().progress("Hessian", a + 1L, n);
        }
        return Optional.of(hessian);
    }

    private double[] compute(double[] u) {
        access.rounds().beforeUncachedCall();
        access.budget().chargeGradient();
        Transformation transformation = access.transformation();
        double[] x = transformation.toPhysical(u);
        return transformation.toStandardGradient(u, ModelEvaluator.guarded(() -> model.gradient(x, weights)));
    }
}
