package io.betapoint.numerics;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Lugannani and Rice's approximation (1980) of P(Q &lt;= 0), for Q = a + sum(b_i U_i + l_i U_i^2 / 2) in independent
 * standard normals. Q has the cumulant generating function
 *
 * <pre>K(t) = a t + sum(t^2 b_i^2 / (2 (1 - t l_i)) - ln(1 - t l_i) / 2), wherever all 1 - t l_i &gt; 0.</pre>
 */
public final class Saddlepoint {
    /** Each step doubles t or halves its distance to the pole, so this covers the 53 bits of a double in both ways. */
    private static final int MAX_BRACKETING_STEPS = 120;

    /** Below this |s|, s / (1 - s) + ln(1 - s) cancels, and three terms of its series are exact to about 1e-12. */
    private static final double SERIES_THRESHOLD = 1e-4;

    /** Below this nu, 1 / nu - 1 / omega has lost too many digits, and its limit at zero is the more accurate. */
    private static final double MIN_NU = 1e-5;

    /** A smaller tail is close to underflow, so beta is no longer taken from it. */
    private static final double MIN_TAIL = 1e-300;

    private final double a;
    private final double[] b;
    private final double[] l;

    private Saddlepoint(double a, double[] b, double[] l) {
        double scale = Math.hypot(Vectors.norm(b), Vectors.norm(l));
        this.a = a / scale;
        this.b = Vectors.times(1 / scale, b);
        this.l = Vectors.times(1 / scale, l);
    }

    /** Returns empty where Q never changes sign, or where the formula gives no probability between 0 and 1. */
    public static Optional<FailureProbability> of(double constant, double[] linear, double[] quadratic) {
        Saddlepoint form = new Saddlepoint(constant, linear, quadratic);
        OptionalDouble t = form.root();
        return t.isPresent() ? form.at(t.getAsDouble()) : Optional.empty();
    }

    private double cumulantSlope(double t) {
        double sum = a;
        for (int i = 0; i < b.length; i++) {
            double denominator = 1 - t * l[i];
            sum += t * b[i] * b[i] * (1 + denominator) / (2 * denominator * denominator) + l[i] / (2 * denominator);
        }
        return sum;
    }

    /**
     * Solves K'(t) = 0. K' rises, so the root has the opposite sign to the mean K'(0), and lies before the first pole.
     */
    private OptionalDouble root() {
        double mean = cumulantSlope(0);
        if (mean == 0) {
            return OptionalDouble.of(0);
        }
        double side = -Math.signum(mean);
        double pole = 1 / Arrays.stream(l).map(value -> side * value).reduce(0, Math::max);
        double inner = 0;
        for (int step = 0; step < MAX_BRACKETING_STEPS; step++) {
            double outer = Math.min(2 * inner + 1, (inner + pole) / 2);
            if (side * cumulantSlope(side * outer) >= 0) {
                return OptionalDouble.of(Roots.between(this::cumulantSlope, side * inner, side * outer));
            }
            inner = outer;
        }
        return OptionalDouble.empty();
    }

    private Optional<FailureProbability> at(double t) {
        double omegaSquared = 0;
        double second = 0;
        double third = 0;
        for (int i = 0; i < b.length; i++) {
            double s = t * l[i];
            double denominator = 1 - s;
            // omega^2 = -2 K equals 2 (t K' - K) at the root. That form is a sum of positive terms, so nothing cancels.
            omegaSquared += Math.pow(t * b[i] / denominator, 2)
                    + (Math.abs(s) < SERIES_THRESHOLD
                            ? s * s * (0.5 + s * (2 / 3.0 + 0.75 * s))
                            : s / denominator + Math.log1p(-s));
            second += (b[i] * b[i] / denominator + l[i] * l[i] / 2) / (denominator * denominator);
            third += l[i] * (3 * b[i] * b[i] + l[i] * l[i]);
        }
        double omega = Math.sqrt(omegaSquared);
        double nu = Math.abs(t) * Math.sqrt(second);
        double side = t <= 0 ? 1 : -1;
        // As t goes to 0, both 1 / nu and 1 / omega diverge, and their difference tends to the skewness over 6.
        double correction = nu < MIN_NU ? side * third / (6 * Math.pow(second, 1.5)) : 1 / nu - 1 / omega;
        double factor = StandardNormal.mills(omega) + correction;
        double tail = StandardNormal.density(omega) * factor;
        if (!(factor > 0 && tail < 1)) {
            return Optional.empty();
        }
        // Where the tail underflows, Barndorff-Nielsen's equivalent form still gives beta.
        double index = tail > MIN_TAIL ? -StandardNormal.quantile(tail) : omega + Math.log(nu / omega) / omega;
        return Optional.of(FailureProbability.ofBeta(side * index));
    }
}
