package io.betapoint.method.sorm;

import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * Formulas for the probability beyond a paraboloid at the distance beta. A positive curvature kappa shrinks the failure
 * region, and S_m is the sum of (kappa / 2)^m.
 */
enum SormFormula {
    /** Phi(-beta) times the product of (1 + beta kappa)^(-1/2), after Breitung (1984). */
    BREITUNG,
    /** Breitung's product with phi(beta) / Phi(-beta) for beta, after Hohenbichler and others (1987). */
    HOHENBICHLER,
    /** Tvedt's formula, which corrects Breitung's by the same product at beta + 1 and at beta + i. */
    TVEDT,
    /** Phi(-beta) less phi(beta) times a series in S_1 to S_3, after Cai and Elishakoff (1994). */
    CAI_ELISHAKOFF,
    /** Phi(-(beta + S_1) / sqrt(1 + 2 S_2)), the limit for many variables, after Adhikari (2004). */
    ASYMPTOTIC;

    /** A smaller pf is close to underflow, so beta is taken from the asymptotic form of the tail instead. */
    private static final double MIN_PF = 1e-300;

    /** Returns empty where the formula is undefined, or gives no probability between 0 and 1. */
    Optional<FailureProbability> probability(double beta, double[] curvatures) {
        if (beta < 0) {
            // The formulas are for the side away from the origin, which is then the safe one.
            return probability(-beta, Vectors.times(-1, curvatures))
                    .map(safe -> FailureProbability.ofBeta(-safe.beta()));
        }
        double mills = StandardNormal.mills(beta);
        return switch (this) {
            case BREITUNG -> scaled(beta, product(beta, curvatures));
            case HOHENBICHLER -> scaled(beta, product(1 / mills, curvatures));
            case TVEDT -> scaled(beta, tvedt(beta, curvatures));
            case CAI_ELISHAKOFF -> scaled(beta, 1 - series(beta, curvatures) / mills);
            case ASYMPTOTIC ->
                Optional.of(FailureProbability.ofBeta(
                        (beta + powerSum(1, curvatures)) / Math.sqrt(1 + 2 * powerSum(2, curvatures))));
        };
    }

    /** Phi(-beta) times a factor. */
    private static Optional<FailureProbability> scaled(double beta, double factor) {
        double pf = factor * StandardNormal.cdf(-beta);
        if (!(factor > 0 && pf < 1)) {
            return Optional.empty();
        }
        return Optional.of(
                pf > MIN_PF
                        ? FailureProbability.ofPf(pf)
                        : FailureProbability.ofBeta(Math.sqrt(beta * beta - 2 * Math.log(factor))));
    }

    private static double product(double at, double[] curvatures) {
        return Math.exp(
                -Arrays.stream(curvatures).map(kappa -> Math.log1p(at * kappa)).sum() / 2);
    }

    private static double tvedt(double beta, double[] curvatures) {
        double logModulus = 0;
        double angle = 0;
        for (double kappa : curvatures) {
            logModulus += Math.log(Math.hypot(1 + beta * kappa, kappa));
            angle += Math.atan2(kappa, 1 + beta * kappa);
        }
        // The real part of the product at beta + i.
        double complex = Math.exp(-logModulus / 2) * Math.cos(angle / 2);
        double first = product(beta, curvatures);
        double weight = beta - 1 / StandardNormal.mills(beta);
        return first + weight * (first - product(beta + 1, curvatures) + (beta + 1) * (first - complex));
    }

    private static double series(double beta, double[] curvatures) {
        double s1 = powerSum(1, curvatures);
        double s2 = powerSum(2, curvatures);
        double s3 = powerSum(3, curvatures);
        return s1 - beta / 2 * (2 * s2 + s1 * s1) + (beta * beta - 1) / 6 * (8 * s3 + 6 * s1 * s2 + s1 * s1 * s1);
    }

    private static double powerSum(int power, double[] curvatures) {
        return Arrays.stream(curvatures)
                .map(kappa -> Math.pow(kappa / 2, power))
                .sum();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
