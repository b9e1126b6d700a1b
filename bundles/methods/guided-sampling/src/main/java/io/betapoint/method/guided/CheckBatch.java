package io.betapoint.method.guided;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.numerics.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Model calls at candidates that were chosen with known probabilities, as an estimate of the surrogate's error. After
 * Horvitz and Thompson, a call contributes w (I - c) / p: its candidate's weight, the indicator of the event less the
 * surrogate's chance of it, and the probability of being chosen.
 *
 * @param weights w / p of each call
 * @param terms those contributions, whose sum estimates the error
 * @param expectedError the standard error that the surrogate expects of that sum
 * @param undefined the estimated probability of the points at which the model has no value
 */
@SuppressWarnings("ArrayRecordComponent") // Batches are never compared.
record CheckBatch(List<ModelSample> samples, double[] weights, double[] terms, double expectedError, double undefined) {
    /** Chooses {@code count} candidates from each pool, and calls the model at all of them together. */
    static List<CheckBatch> draw(
            List<CandidatePool> pools,
            int count,
            Side side,
            RandomStream random,
            Function<List<Candidate>, List<ModelSample>> model) {
        List<int[]> chosen = new ArrayList<>();
        List<Candidate> candidates = new ArrayList<>();
        for (CandidatePool pool : pools) {
            int[] own = CandidatePool.choose(pool.inclusion(count), random);
            chosen.add(own);
            Arrays.stream(own).forEach(k -> candidates.add(pool.candidate(k)));
        }
        List<ModelSample> samples = model.apply(candidates);
        List<CheckBatch> batches = new ArrayList<>();
        int from = 0;
        for (int j = 0; j < pools.size(); j++) {
            int to = from + chosen.get(j).length;
            batches.add(of(pools.get(j), count, chosen.get(j), samples.subList(from, to), side));
            from = to;
        }
        return batches;
    }

    private static CheckBatch of(CandidatePool pool, int count, int[] chosen, List<ModelSample> samples, Side side) {
        double[] inclusion = pool.inclusion(count);
        double[] terms = new double[chosen.length];
        double[] weights = new double[chosen.length];
        double undefined = 0;
        for (int k = 0; k < chosen.length; k++) {
            ModelSample sample = samples.get(k);
            double weight = sample.candidate().weight() / inclusion[chosen[k]];
            weights[k] = weight;
            if (sample.hasValue()) {
                terms[k] = weight
                        * ((sample.occurs(side) ? 1 : 0) - sample.forecast().chance());
            } else {
                undefined += weight;
            }
        }
        return new CheckBatch(samples, weights, terms, pool.expectedError(inclusion), undefined);
    }

    double correction() {
        return Arrays.stream(terms).sum();
    }
}
