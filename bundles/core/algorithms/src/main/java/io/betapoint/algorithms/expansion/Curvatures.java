package io.betapoint.algorithms.expansion;

import io.betapoint.api.Warning;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.Saddlepoint;
import io.betapoint.numerics.SymmetricEigendecomposition;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** The principal curvatures of g(u) = 0 at a design point. A positive one shrinks the failure region. */
public final class Curvatures {
    /** On a sphere about the origin 1 + beta kappa is zero, and errors of the Hessian may put it this far below. */
    private static final double TOLERANCE = 0.01;

    private Curvatures() {}

    /** The n - 1 eigenvalues of the Hessian within the tangent plane, over the gradient's norm, in rising order. */
    public static double[] of(double[][] hessian, double[] gradient) {
        double norm = Vectors.norm(gradient);
        double[] normal = Vectors.unit(gradient);
        double[] hessianTimesNormal = Vectors.times(hessian, normal);
        double normalComponent = Vectors.dot(normal, hessianTimesNormal);
        int n = gradient.length;
        double[][] projected = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                projected[i][j] = (hessian[i][j]
                                - normal[i] * hessianTimesNormal[j]
                                - hessianTimesNormal[i] * normal[j]
                                + normalComponent * normal[i] * normal[j])
                        / norm;
                projected[j][i] = projected[i][j];
            }
        }
        // Drop the eigenvalue nearest zero, which belongs to the normal direction.
        return Arrays.stream(SymmetricEigendecomposition.eigenvalues(projected))
                .boxed()
                .sorted(Comparator.comparingDouble(Math::abs))
                .skip(1)
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
    }

    /** The saddlepoint approximation for the paraboloid with these curvatures. */
    public static Optional<FailureProbability> paraboloid(double beta, double[] curvatures) {
        double[] linear = new double[curvatures.length + 1];
        linear[curvatures.length] = -1;
        return Saddlepoint.of(beta, linear, Arrays.copyOf(curvatures, linear.length));
    }

    /** A warning if the surface bends toward the origin so fast that it has nearer points beside this one. */
    public static Optional<Warning> notNearest(double beta, double[] curvatures) {
        double minFactor =
                Arrays.stream(curvatures).map(kappa -> 1 + beta * kappa).min().orElse(1);
        if (minFactor > -TOLERANCE) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "not-nearest",
                String.format(
                        Locale.ROOT,
                        "the point found is not the nearest one of the surface (1 + beta kappa is %.2f); check pf by"
                                + " sampling",
                        minFactor)));
    }
}
