package io.betapoint.method.udr;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.StoppedException;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.Roots;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Gives a surrogate's pf, and tests the surrogate on the real model. Polynomials through five points can be wrong by
 * orders of magnitude, so g is called at a few typical points of the surrogate's own surface, where it should be zero.
 * Adding what it is instead to the surrogate shows how far pf would move.
 */
final class SurrogateAssessment {
    private static final double COV = 0.002;
    private static final double ROUGH = 0.03;
    private static final long SAMPLES = 100_000;

    /** Samples times variables: some seconds' work. */
    private static final long MOST_WORK = 400_000_000;

    private static final int TESTS = 8;

    /** So few tests are noisy, and a closer bound would raise false alarms. */
    private static final double AGREEMENT = 1.2;

    private static final double USELESS = 3;

    private final LimitState surrogate;
    private final double[] focus;
    private final Context context;

    SurrogateAssessment(LimitState surrogate, double[] focus, Context context) {
        this.surrogate = surrogate;
        this.focus = focus;
        this.context = context;
    }

    /** {@code toPoint} gives g's point for one of the surrogate. */
    void into(Estimate.Builder estimate, LimitState g, UnaryOperator<double[]> toPoint) {
        OptionalLong fixed = context.analysis().samples();
        long most = fixed.orElse(Math.max(SAMPLES, Math.min(100 * SAMPLES, MOST_WORK / focus.length)));
        SurrogateSampler main = sampling()
                .run(
                        fixed.orElse(SAMPLES),
                        most,
                        Math.min(COV, context.analysis().cov()));
        if (main.probability() == 0) {
            estimate.inconclusive(
                    main.side() == Side.SAFETY
                            ? new Warning("no-safe-region", "the surrogate fails at every sample, which g need not")
                            : new Warning("no-failure-region", "the surrogate fails at no sample, though g may"));
            return;
        }
        if (main.side().holds(g.value(new double[focus.length]))
                && Math.abs(main.figure().beta()) > 0.5) {
            estimate.inconclusive(new Warning(
                    "surrogate-doubtful", "the surrogate has the wrong sign at the origin; use another method"));
            return;
        }
        estimate.probability(main.figure().pf(), main.figure().beta());
        if (main.cov() > ROUGH) {
            estimate.inconclusive(new Warning(
                    "cov-not-met",
                    String.format(
                            Locale.ROOT,
                            "sampling the surrogate left a cov of %.2f; give more --samples",
                            main.cov())));
            return;
        }
        try {
            test(main, g, toPoint, estimate);
        } catch (StoppedException | NotANumberException e) {
            estimate.warning(new Warning("surrogate-unchecked", "the surrogate was not tested: " + e.getMessage()));
        }
    }

    private void test(SurrogateSampler main, LimitState g, UnaryOperator<double[]> toPoint, Estimate.Builder estimate) {
        List<double[]> points =
                sampling()
                        .keepingEvery(main.probability() * SAMPLES / TESTS)
                        .run(SAMPLES, SAMPLES, 0)
                        .typical()
                        .stream()
                        .limit(TESTS)
                        .map(point -> toPoint.apply(ontoSurface(point)))
                        .toList();
        if (points.isEmpty()) {
            estimate.warning(
                    new Warning("surrogate-unchecked", "no point of the surrogate's surface was found to test"));
            return;
        }
        double[] errors = g.values(points);
        // Among so few, errors of both signs may offset each other by luck. Mirrored, they show their scatter alone.
        double[] mirrored = Arrays.stream(errors)
                .flatMap(error -> DoubleStream.of(error, -error))
                .toArray();
        FailureProbability implied = implied(errors);
        if (implied.ratioTo(main.figure()) <= AGREEMENT) {
            implied = implied(mirrored);
        }
        double ratio = implied.ratioTo(main.figure());
        String doubt = "the surrogate does not follow g near its surface";
        if (!(ratio <= USELESS)) {
            estimate.inconclusive(new Warning("surrogate-doubtful", doubt + "; use another method"));
        } else if (ratio > AGREEMENT) {
            estimate.warning(new Warning(
                    "surrogate-doubtful",
                    String.format(
                            Locale.ROOT,
                            "%s: a rough test moves pf by a factor of %.1f; check it by another method",
                            doubt,
                            ratio)));
        }
    }

    private FailureProbability implied(double[] errors) {
        return sampling().withOffsets(errors).run(SAMPLES, SAMPLES, 0).figure();
    }

    /** Where the way from the origin to a point on the rare side crosses the surrogate's surface. */
    private double[] ontoSurface(double[] point) {
        return Vectors.times(Roots.between(t -> surrogate.value(Vectors.times(t, point)), 0, 1), point);
    }

    private SurrogateSampler sampling() {
        return new SurrogateSampler(surrogate, focus, context);
    }
}
