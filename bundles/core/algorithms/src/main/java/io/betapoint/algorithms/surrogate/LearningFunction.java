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
import java.util.List;
import java.util.stream.IntStream;

/** What one surrogate says about one population: pf, how much of it is in doubt, and where to call the model next. */
final class LearningFunction {
    /** A point this many standard deviations from the limit state may still lie on its other side. */
    private static final double PLAUSIBLE = 2;

    private static final int SIDE_SAMPLES = 400;

    final Side side;
    final Surrogate surrogate;
    final SampleMean scores;
    private final WeightedSample population;
    private final List<Prediction> predictions;

    LearningFunction(Surrogate surrogate, Side side, WeightedSample population) {
        this.surrogate = surrogate;
        this.side = side;
        this.population = population;
        this.predictions = IntStream.range(0, population.size())
                .mapToObj(population::point)
                .map(surrogate::predict)
                .toList();
        this.scores = population.estimate(margins(0));
    }

    private double[] margins(double deviations) {
        return predictions.stream()
                .mapToDouble(at -> side.margin(at.mean()) - deviations * at.std())
                .toArray();
    }

    /** A density over all that may lie on the rare side, so that a suspected region is looked at too. */
    GaussianMixture focus() {
        return AdaptiveImportanceSampling.adapt(population, margins(PLAUSIBLE));
    }

    /** The probability that is expected to be on the wrong side, as a share of the rare side's. */
    double doubt() {
        double sum = 0;
        for (int k = 0; k < predictions.size(); k++) {
            sum += population.probability(k)
                    * StandardNormal.cdf(-predictions.get(k).certainty());
        }
        return share(sum);
    }

    /** The probability that an earlier surrogate put on the other side, as a share of the rare side's. */
    double changeSince(Surrogate earlier) {
        double sum = 0;
        for (int k = 0; k < predictions.size(); k++) {
            if (side.holds(earlier.mean(population.point(k)))
                    != side.holds(predictions.get(k).mean())) {
                sum += population.probability(k);
            }
        }
        return share(sum);
    }

    /** |beta|, kept finite so that it can size a search while no failure is known. */
    double distance() {
        return Math.min(7, Math.abs(side.figure(Math.min(1, scores.mean())).beta()));
    }

    /** Whether a regression has dismissed as an outlier a point that is on the rare side, and near enough to count. */
    boolean denies(TrainingData known) {
        double reach = Math.hypot(distance() + 1.5, Math.sqrt(known.dimension() - 1));
        return IntStream.range(0, known.size())
                .filter(k -> side.holds(known.values().get(k)))
                .mapToObj(known.points()::get)
                .filter(u -> Vectors.norm(u) < reach)
                .map(surrogate::predict)
                .anyMatch(at -> !side.holds(at.mean()) && at.certainty() > 2 * PLAUSIBLE);
    }

    private double share(double probability) {
        return scores.mean() > 0 ? probability / scores.mean() : Double.POSITIVE_INFINITY;
    }

    /**
     * The points with the largest expected error of sign, weighted by the probability that each stands for. U alone
     * would spend calls on parts of the limit state too remote to matter.
     */
    List<double[]> mostDoubtful(int count) {
        double[] priorities = new double[predictions.size()];
        Arrays.setAll(priorities, k -> {
            Prediction at = predictions.get(k);
            double square = at.certainty() * at.certainty();
            return population.logWeight(k) + Math.log(at.std() + 1e-300) - square / 2 - Math.log1p(square);
        });
        List<double[]> batch = new ArrayList<>();
        while (batch.size() < count) {
            int best = 0;
            for (int k = 0; k < priorities.length; k++) {
                best = priorities[k] > priorities[best] ? k : best;
            }
            double[] chosen = population.point(best);
            batch.add(chosen);
            // Its neighbours would teach the same thing.
            for (int k = 0; k < priorities.length; k++) {
                double gap = Vectors.squaredDistance(population.point(k), chosen);
                priorities[k] += Math.log(-Math.expm1(-gap / chosen.length));
            }
        }
        return batch;
    }

    /** Points spread by probability over the rare side: a test where the surrogate is sure and it matters most. */
    List<double[]> typical(int count) {
        List<double[]> batch = new ArrayList<>();
        double covered = 0;
        for (int k = 0; k < predictions.size() && batch.size() < count; k++) {
            if (side.holds(predictions.get(k).mean())) {
                covered += population.probability(k);
                if (covered > scores.mean() * (batch.size() + 0.5) / count) {
                    batch.add(population.point(k));
                }
            }
        }
        return batch;
    }

    /** The side to sample, since 1 - p keeps no relative accuracy. */
    static Side rarerSide(Surrogate surrogate, int dimension, NormalStream random) {
        double[] u = new double[dimension];
        int failures = 0;
        for (int k = 0; k < SIDE_SAMPLES; k++) {
            random.fill(u, dimension);
            failures += Side.FAILURE.holds(surrogate.mean(u)) ? 1 : 0;
        }
        // Past one half, so that a pf near one half does not change sides from round to round.
        return failures > 0.7 * SIDE_SAMPLES ? Side.SAFETY : Side.FAILURE;
    }
}
