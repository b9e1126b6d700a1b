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
    private static final int BRACKETING_STEPS = 120;

    private final double a;
    private final double[] b;
    private final double[] l;

    private Saddlepoint(double a, double[] b, double[] l) {
        double scale = Math.hypot(Vectors.norm(b), Vectors.norm(l));
        this.a = a / scale;
        this.b = Vectors.times(1 / scale, b);
        this.l = Vectors.times(1 / scale, l);
    }

    /** Empty where Q never changes sign, or the formula leaves 0 to 1. */
    public static Optional<FailureProbability> of(double constant, double[] linear, double[] quadratic) {
        Saddlepoint form = new Saddlepoint(constant, linear, quadratic);
        OptionalDouble t = form.root();
        return t.isPresent() ? form.at(t.getAsDouble()) : Optional.empty();
    }

    private double slope(double t) {
        double sum = a;
        for (int i = 0; i < b.length; i++) {
            double room = 1 - t * l[i];
            sum += t * b[i] * b[i] * (1 + room) / (2 * room * room) + l[i] / (2 * room);
        }
        return sum;
    }

    /** K' rises, so its root lies on the side opposite to the mean K'(0), before the first pole there. */
    private OptionalDouble root() {
        double mean = slope(0);
        if (mean == 0) {
            return OptionalDouble.of(0);
        }
        double side = -Math.signum(mean);
        double pole = 1 / Arrays.stream(l).map(value -> side * value).reduce(0, Math::max);
        double inner = 0;
        for (int step = 0; step < BRACKETING_STEPS; step++) {
            double outer = Math.min(2 * inner + 1, (inner + pole) / 2);
            if (side * slope(side * outer) >= 0) {
                return OptionalDouble.of(Roots.between(this::slope, side * inner, side * outer));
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
            double room = 1 - s;
            // -2 K = 2 (t K' - K) at the root, which is a sum of positive terms where K itself would cancel.
            omegaSquared += Math.pow(t * b[i] / room, 2)
                    + (Math.abs(s) < 1e-4 ? s * s * (0.5 + s * (2 / 3.0 + 0.75 * s)) : s / room + Math.log1p(-s));
            second += (b[i] * b[i] / room + l[i] * l[i] / 2) / (room * room);
            third += l[i] * (3 * b[i] * b[i] + l[i] * l[i]);
        }
        double omega = Math.sqrt(omegaSquared);
        double nu = Math.abs(t) * Math.sqrt(second);
        double side = t <= 0 ? 1 : -1;
        // At t = 0 the difference of two infinities has the limit skewness / 6.
        double correction = nu < 1e-5 ? side * third / (6 * Math.pow(second, 1.5)) : 1 / nu - 1 / omega;
        double factor = StandardNormal.mills(omega) + correction;
        double tail = StandardNormal.density(omega) * factor;
        if (!(factor > 0 && tail < 1)) {
            return Optional.empty();
        }
        // Where the tail underflows, Barndorff-Nielsen's equivalent form still gives beta.
        double index = tail > 1e-300 ? -StandardNormal.quantile(tail) : omega + Math.log(nu / omega) / omega;
        return Optional.of(FailureProbability.ofBeta(side * index));
    }
}
