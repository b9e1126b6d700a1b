package io.betapoint.method.bound;

import io.betapoint.algorithms.limitstate.RoundSize;
import io.betapoint.algorithms.region.BoundedSearch;
import io.betapoint.algorithms.region.FailureRegion;
import io.betapoint.algorithms.region.Observation;
import io.betapoint.algorithms.sampling.GaussianMixture;
import io.betapoint.algorithms.sampling.SampleMean;
import io.betapoint.algorithms.sampling.WeightedSample;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Importance samples about the known regions, until their upper limit is below the bound or has no prospect of that. A
 * far region is sampled where it would fail if its probability were near the bound, and not at its own plane. A sample
 * without a value counts as a failure.
 */
final class BoundSamples {
    /** Samples lie at most this far beyond the bound's beta. Two in three then fail in a plane at that beta. */
    private static final double MAX_EXCESS = 0.5;

    /** One step of samples. Without a failure, the upper limit of a flat region is then under half the bound. */
    private static final int STEP = 32;

    /** These bring the upper limit within a factor of 1.5 of the mean. A closer call is one for auto. */
    private static final int MAX_SAMPLES = 512;

    /** The one-sided 99.9% point, which allows for looking at the limit after every step. */
    private static final double Z = 3.09;

    /** The samples about a region weigh failures up to this far outside its planes well, in standard deviations. */
    static final double COVERED_DISTANCE = 0.7;

    /** The samples about one point cover another that is this near, since their standard deviation is 1. */
    private static final double SAMPLED_REACH = 0.9;

    /** With fewer effective failures than this, the planes give the better rough figure. */
    private static final double MIN_EFFECTIVE = 3;

    /** Where no region is known, this many standard deviations of the samples reach a plane at the bound's beta. */
    private static final double BLIND_DEVIATIONS = 1.3;

    private final BoundedSearch search;
    private final FailureProbability below;
    private final Context context;
    private final List<FailureRegion> regions;
    private final GaussianMixture density;
    private final RandomStream random;
    /** The scores are in units of the bound, so that their squares do not underflow. */
    private final SampleMean scores = new SampleMean();

    private final SampleMean undefinedScores = new SampleMean();
    private final ModeShares shares;
    private final List<Observation> unexpected = new ArrayList<>();
    private final int dimension;
    private double largestScore;

    BoundSamples(LimitState g, BoundedSearch search, FailureProbability below, Context context) {
        this.search = search;
        this.below = below;
        this.context = context;
        this.dimension = g.dimension();
        this.regions = search.regions();
        this.random = new RandomStream(context.nextSeed());
        this.shares = new ModeShares(g);
        List<double[]> points = Stream.concat(
                        regions.stream()
                                .map(region ->
                                        region.isCurved() ? centre(region.nearestPoint()) : region.nearestPoint()),
                        search.undefinedPlanes().stream()
                                .map(plane -> Vectors.times(Math.max(0, plane.beta()), plane.alpha())))
                .map(point -> within(point, search.negligibleBeta() + 1))
                .toList();
        this.density = points.isEmpty()
                ? GaussianMixture.isotropic(dimension, Math.max(1, below.beta() / BLIND_DEVIATIONS))
                : GaussianMixture.widelyAbout(
                        points.stream().map(this::centre).toList(), GaussianMixture.sharesOf(points));
        points.forEach(point -> largestScore = Math.max(largestScore, expectedScore(point)));
    }

    /** Whether the samples about one region serve for another too. */
    static boolean covers(FailureRegion sampled, FailureRegion other) {
        double[] abreast = Vectors.times(Math.min(sampled.beta(), other.beta()), other.inward());
        return sampled.beta() < other.beta() + MAX_EXCESS
                && Vectors.squaredDistance(within(sampled.nearestPoint(), other.beta()), abreast)
                        < SAMPLED_REACH * SAMPLED_REACH;
    }

    private double[] centre(double[] point) {
        return within(point, below.beta() + MAX_EXCESS);
    }

    private static double[] within(double[] point, double radius) {
        double norm = Vectors.norm(point);
        return norm <= radius ? point : Vectors.times(radius / norm, point);
    }

    /** The score of a failure on a region's plane, with ordinary scatter in the other directions. */
    private double expectedScore(double[] point) {
        double[] axis = Vectors.norm(point) > 0 ? Vectors.unit(point) : point;
        double[] scatter = random.normal(dimension);
        return score(Vectors.plus(Vectors.plus(point, 1, scatter), -Vectors.dot(scatter, axis), axis));
    }

    private double score(double[] u) {
        return Math.exp(density.logWeight(u) - Math.log(below.pf()));
    }

    /** Takes the samples, and returns whether their upper limit is below the bound. */
    boolean showBound() {
        long wanted = context.analysis().samples().orElse(0);
        while (true) {
            step();
            if (count() >= wanted) {
                if (upperLimit(count()) <= 1) {
                    return true;
                }
                if (wanted > 0 || count() >= MAX_SAMPLES || !hasProspect()) {
                    return false;
                }
            }
        }
    }

    /** Whether all the samples that may be taken would show the bound, if the mean were one standard error lower. */
    private boolean hasProspect() {
        return upperLimit(MAX_SAMPLES) - error() <= 1;
    }

    private void step() {
        int taken = search.needsOwnRound() ? 0 : search.shareNextRound();
        // Filling a round costs no time, but calls far beyond the need still cost computing.
        int size = (int) Math.min(2 * STEP, RoundSize.filled(taken + STEP, context) - taken);
        WeightedSample sample = density.sample(size, new NormalStream(context.nextSeed()));
        double[][] outputs = search.archive().callWithoutKeeping(size, sample::point);
        for (int k = 0; k < size; k++) {
            Observation call = new Observation(sample.point(k), outputs[k]);
            boolean fails = search.event().occurs(call);
            double score = fails || !call.hasValue() ? score(call.u()) : 0;
            scores.add(score);
            undefinedScores.add(call.hasValue() ? 0 : score);
            largestScore = Math.max(largestScore, score);
            shares.add(call, score);
            if (fails && regions.stream().allMatch(region -> region.distance(call.u()) > COVERED_DISTANCE)) {
                unexpected.add(call);
            }
        }
        context.progress("sampling", count(), Math.max(count(), MAX_SAMPLES));
    }

    private double error() {
        return scores.sum() == 0 ? 0 : scores.error();
    }

    /**
     * The gamma limit of Fay and Feuer (1997) for a weighted count, by the Wilson-Hilferty formula, as this many
     * samples like the present ones would give it. It allows for one more failure of the largest weight.
     */
    private double upperLimit(long samples) {
        double unseen = largestScore / (double) samples;
        double mean = scores.mean() + unseen;
        if (mean == 0) {
            return 0;
        }
        double cov = Math.hypot(error() * Math.sqrt((double) count() / (double) samples), unseen) / mean;
        return mean * Math.pow(1 - cov * cov / 9 + Z * cov / 3, 3);
    }

    double upperLimit() {
        return below.pf() * upperLimit(count());
    }

    long count() {
        return scores.count();
    }

    double mean() {
        return below.pf() * scores.mean();
    }

    /** The part of the mean at which the model had no value. */
    double undefinedMean() {
        return below.pf() * undefinedScores.mean();
    }

    /** The samples' figure, or the first-order one where few samples failed and it lies within their limit. */
    double roughPf() {
        // A corner is far less likely than its beta says, so any failure among the samples is the better guide.
        double firstOrder = FirstOrder.pf(regions.stream()
                .filter(region -> scores.sum() == 0 || region.planes().size() == 1)
                .toList());
        return scores.effective() < MIN_EFFECTIVE && firstOrder < upperLimit() ? Math.max(mean(), firstOrder) : mean();
    }

    ModeShares shares() {
        return shares;
    }

    /** The failures that no known region comes near. */
    List<Observation> unexpectedFailures() {
        return List.copyOf(unexpected);
    }
}
