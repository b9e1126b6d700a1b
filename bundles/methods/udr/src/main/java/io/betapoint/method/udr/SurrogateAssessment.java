package io.betapoint.method.udr;

import io.betapoint.algorithms.limitstate.FailedPoints;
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
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Samples a univariate surrogate for pf, and tests it on the real model, since its pf can be wrong by orders of
 * magnitude. The test calls g at a few typical points of the surrogate's surface, where g should be zero. Adding the
 * values found to the surrogate shows how far its errors would move pf.
 */
final class SurrogateAssessment {
    /** Samples of the surrogate are cheap, so their error is made small enough for pf to have about three digits. */
    private static final double TARGET_COV = 0.002;
    /** Above this cov, which is about the default target of the sampling methods, the result is inconclusive. */
    private static final double MAX_COV = 0.03;
    /**
     * The least for pf, and the size of each pass of the test. It gives a cov near 1%, well within the test's margin.
     */
    private static final long PASS_SAMPLES = 100_000;

    /** The most samples times variables, which bounds the sampling to some seconds. */
    private static final long MAX_NUMBERS = 400_000_000;

    /** The model calls of the test. They cost as much as the cuts along two axes. */
    private static final int TEST_POINTS = 8;

    /** The test may move pf by this factor. So few points are noisy, and a closer bound would give false alarms. */
    private static final double MAX_RATIO_WITHOUT_WARNING = 1.2;

    /** If the test moves pf by more than this factor, half an order of magnitude, the result is inconclusive. */
    private static final double MAX_RATIO = 3;

    /** In few variables, sampling ends at this many passes, or 1e7 samples. */
    private static final int MAX_PASSES = 100;

    /** Within this |beta| the origin is so near the surface that a good surrogate may give it the wrong sign. */
    private static final double MAX_AMBIGUOUS_BETA = 0.5;

    private final LimitState surrogate;
    private final double[] centre;
    private final Context context;

    SurrogateAssessment(LimitState surrogate, double[] centre, Context context) {
        this.surrogate = surrogate;
        this.centre = centre;
        this.context = context;
    }

    /**
     * Adds pf and the outcome of the test to an estimate. {@code toPoint} maps a point of the surrogate to one of g,
     * and back.
     *
     * @param failed the calls that failed when the surrogate was fitted
     */
    void into(Estimate.Builder estimate, LimitState g, FailedPoints failed, UnaryOperator<double[]> toPoint) {
        OptionalLong fixed = context.analysis().samples();
        long maxSamples =
                fixed.orElse(Math.max(PASS_SAMPLES, Math.min(MAX_PASSES * PASS_SAMPLES, MAX_NUMBERS / centre.length)));
        SurrogateSampler main = sampler()
                .run(
                        fixed.orElse(PASS_SAMPLES),
                        maxSamples,
                        Math.min(TARGET_COV, context.analysis().cov()));
        if (main.probability() == 0) {
            estimate.inconclusive(
                    main.side() == Side.SAFETY
                            ? new Warning("no-safe-region", "the surrogate fails at every sample, which g need not")
                            : new Warning("no-failure-region", "the surrogate fails at no sample, though g may"));
            return;
        }
        if (main.side().holds(g.value(new double[centre.length]))
                && Math.abs(main.figure().beta()) > MAX_AMBIGUOUS_BETA) {
            estimate.inconclusive(new Warning(
                    "surrogate-doubtful", "the surrogate has the wrong sign at the origin; use another method"));
            return;
        }
        estimate.probability(main.figure().pf(), main.figure().beta());
        Optional<Warning> doubt = failed.doubt(main.figure().beta(), List.of(), u -> surrogate.value(toPoint.apply(u)));
        if (doubt.isPresent()) {
            estimate.inconclusive(doubt.get());
            return;
        }
        if (main.cov() > MAX_COV) {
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
        List<double[]> points = sampler()
                .keepingEvery(main.probability() * PASS_SAMPLES / TEST_POINTS)
                .run(PASS_SAMPLES, PASS_SAMPLES, 0)
                .typicalPoints()
                .stream()
                .limit(TEST_POINTS)
                .map(point -> toPoint.apply(ontoSurface(point)))
                .toList();
        if (points.isEmpty()) {
            estimate.warning(
                    new Warning("surrogate-unchecked", "no point of the surrogate's surface was found to test"));
            return;
        }
        double[] errors = g.values(points);
        if (Arrays.stream(errors).anyMatch(error -> FailedPoints.isFailedCall(error, context))) {
            estimate.inconclusive(
                    FailedPoints.cannotGoOn(new NotANumberException("a call failed on the surrogate's surface")));
            return;
        }
        // A few errors of both signs may cancel by luck. Taking each with both signs tests their scatter alone.
        double[] mirrored = Arrays.stream(errors)
                .flatMap(error -> DoubleStream.of(error, -error))
                .toArray();
        FailureProbability implied = withErrors(errors);
        if (implied.ratioTo(main.figure()) <= MAX_RATIO_WITHOUT_WARNING) {
            implied = withErrors(mirrored);
        }
        double ratio = implied.ratioTo(main.figure());
        String doubt = "the surrogate does not follow g near its surface";
        if (!(ratio <= MAX_RATIO)) {
            estimate.inconclusive(new Warning("surrogate-doubtful", doubt + "; use another method"));
        } else if (ratio > MAX_RATIO_WITHOUT_WARNING) {
            estimate.warning(new Warning(
                    "surrogate-doubtful",
                    String.format(
                            Locale.ROOT,
                            "%s: a rough test moves pf by a factor of %.1f; check it by another method",
                            doubt,
                            ratio)));
        }
    }

    private FailureProbability withErrors(double[] errors) {
        return sampler().withOffsets(errors).run(PASS_SAMPLES, PASS_SAMPLES, 0).figure();
    }

    /** Finds where the segment from the origin to a point on the rare side crosses the surrogate's surface. */
    private double[] ontoSurface(double[] point) {
        return Vectors.times(Roots.between(t -> surrogate.value(Vectors.times(t, point)), 0, 1), point);
    }

    private SurrogateSampler sampler() {
        return new SurrogateSampler(surrogate, centre, context);
    }
}
