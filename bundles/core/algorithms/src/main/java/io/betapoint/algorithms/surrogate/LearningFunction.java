package io.betapoint.algorithms.surrogate;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.AdaptiveImportanceSampling;
import io.betapoint.algorithms.sampling.GaussianMixture;
import io.betapoint.algorithms.sampling.SampleMean;
import io.betapoint.algorithms.sampling.WeightedSample;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Classifies a sample of candidates with a surrogate, and ranks them for the next model calls. With U = |mean| / std
 * (Echard, Gayton and Lemaire 2011), a candidate has the wrong sign with the probability Phi(-U). Its rank is
 *
 * <pre>weight * std * exp(-U^2 / 2) / (1 + U^2),</pre>
 *
 * <p>which approximates its weight times the expected amount by which g lies on the other side of zero.
 */
final class LearningFunction {
    /** A point with a smaller U may still lie on the other side. This is the stopping threshold of AK-MCS. */
    private static final double PLAUSIBLE_U = 2;

    /** The plain samples that decide which side is rarer. They give its probability to within 0.05. */
    private static final int SIDE_SAMPLES = 400;

    /** While no failure is known, searches assume this beta, which stands for a pf of about 1e-12. */
    private static final int MAX_BETA = 7;

    /** A region this far beyond beta holds under 1% of pf at a beta of 3, so a point there may be ignored. */
    private static final double RELEVANT_MARGIN = 1.5;

    /** This keeps the logarithm finite where the surrogate claims no error. */
    private static final double MIN_STD = 1e-300;

    /** The safe side is sampled above this pf. It is well past 1/2, so that a pf near 1/2 keeps its side each round. */
    private static final double SAFETY_THRESHOLD = 0.7;

    final Side side;
    final Surrogate surrogate;
    final SampleMean scores;
    private final WeightedSample candidates;
    private final List<Prediction> predictions;

    LearningFunction(Surrogate surrogate, Side side, WeightedSample candidates) {
        this.surrogate = surrogate;
        this.side = side;
        this.candidates = candidates;
        this.predictions = IntStream.range(0, candidates.size())
                .mapToObj(candidates::point)
                .map(surrogate::predict)
                .toList();
        this.scores = candidates.estimate(margins(0));
    }

    private double[] margins(double deviations) {
        return predictions.stream()
                .mapToDouble(at -> side.margin(at.mean()) - deviations * at.std())
                .toArray();
    }

    /** Fits a density to all candidates that may lie on the rare side, so that suspected regions are sampled too. */
    GaussianMixture nextDensity() {
        return AdaptiveImportanceSampling.adapt(candidates, margins(PLAUSIBLE_U));
    }

    /** The probability that is expected to be on the wrong side, as a share of the rare side's. */
    double misclassifiedShare() {
        double sum = 0;
        for (int k = 0; k < predictions.size(); k++) {
            sum += candidates.probability(k)
                    * StandardNormal.cdf(-predictions.get(k).certainty());
        }
        return share(sum);
    }

    /** The probability that an earlier surrogate put on the other side, as a share of the rare side's. */
    double changeSince(Surrogate earlier) {
        double sum = 0;
        for (int k = 0; k < predictions.size(); k++) {
            if (side.holds(earlier.mean(candidates.point(k)))
                    != side.holds(predictions.get(k).mean())) {
                sum += candidates.probability(k);
            }
        }
        return share(sum);
    }

    /** The size of beta, capped so that it can set the radius of a search while no failure is known. */
    double absoluteBeta() {
        return Math.min(
                MAX_BETA, Math.abs(side.figure(Math.min(1, scores.mean())).beta()));
    }

    /**
     * Whether the surrogate is sure of the wrong sign at a relevant design point on the rare side, as a regression can
     * be when it treats that point as an outlier.
     */
    boolean ignoresRarePoint(TrainingData known) {

        return IntStream.range(0, known.size())
                .filter(k -> side.holds(known.values().get(k)))
                .mapToObj(known.points()::get)
                .filter(this::isRelevant)
                .map(surrogate::predict)
                .anyMatch(at -> !side.holds(at.mean()) && at.certainty() > 2 * PLAUSIBLE_U);
    }

    /**
     * The nearest relevant one of these failed calls at which the surrogate is safe, so that its figure leaves it out.
     */
    Optional<double[]> ignoredFailedCall(List<double[]> failedCalls) {
        return failedCalls.stream()
                .filter(u -> isRelevant(u) && surrogate.mean(u) > 0)
                .min(Comparator.comparingDouble(Vectors::norm));
    }

    private boolean isRelevant(double[] u) {
        return Vectors.norm(u) < Math.hypot(absoluteBeta() + RELEVANT_MARGIN, Math.sqrt(u.length - 1));
    }

    private double share(double probability) {
        return scores.mean() > 0 ? probability / scores.mean() : Double.POSITIVE_INFINITY;
    }

    /**
     * The points with the largest expected error of sign, weighted by the probability that each stands for. U alone
     * would spend calls on parts of the limit state too remote to matter.
     */
    List<double[]> mostInformative(int count) {
        double[] priorities = new double[predictions.size()];
        Arrays.setAll(priorities, k -> {
            Prediction at = predictions.get(k);
            double square = at.certainty() * at.certainty();
            return candidates.logWeight(k) + Math.log(at.std() + MIN_STD) - square / 2 - Math.log1p(square);
        });
        List<double[]> batch = new ArrayList<>();
        while (batch.size() < count) {
            int best = 0;
            for (int k = 0; k < priorities.length; k++) {
                best = priorities[k] > priorities[best] ? k : best;
            }
            double[] chosen = candidates.point(best);
            batch.add(chosen);
            // Lower the rank of its neighbours, since a call there would add little.
            for (int k = 0; k < priorities.length; k++) {
                double gap = Vectors.squaredDistance(candidates.point(k), chosen);
                priorities[k] += Math.log(-Math.expm1(-gap / chosen.length));
            }
        }
        return batch;
    }

    /** Picks points spread by probability over the rare side, to test the surrogate where it is sure of itself. */
    List<double[]> typicalPoints(int count) {
        List<double[]> batch = new ArrayList<>();
        double covered = 0;
        for (int k = 0; k < predictions.size() && batch.size() < count; k++) {
            if (side.holds(predictions.get(k).mean())) {
                covered += candidates.probability(k);
                if (covered > scores.mean() * (batch.size() + 0.5) / count) {
                    batch.add(candidates.point(k));
                }
            }
        }
        return batch;
    }

    /** Chooses the side to sample: the rarer one, since 1 - p has no relative accuracy when p is near 1. */
    static Side rarerSide(Surrogate surrogate, int dimension, NormalStream random) {
        double[] u = new double[dimension];
        int failures = 0;
        for (int k = 0; k < SIDE_SAMPLES; k++) {
            random.fill(u, dimension);
            failures += Side.FAILURE.holds(surrogate.mean(u)) ? 1 : 0;
        }
        return failures > SAFETY_THRESHOLD * SIDE_SAMPLES ? Side.SAFETY : Side.FAILURE;
    }
}
