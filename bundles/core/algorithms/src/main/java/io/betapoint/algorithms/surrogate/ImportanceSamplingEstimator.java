package io.betapoint.algorithms.surrogate;

import io.betapoint.numerics.NormalStream;
import java.util.function.LongConsumer;
import java.util.function.ToDoubleFunction;

/** The importance-sampling estimate of one side's probability. */
public final class ImportanceSamplingEstimator {
    private long samples;
    private double sum;
    private double squares;

    /** Samples a cheap function in turns until the cov is met or {@code most} points are drawn. */
    static ImportanceSamplingEstimator sample(
            ToDoubleFunction<double[]> margin,
            CandidateDensity start,
            NormalStream random,
            double cov,
            long most,
            LongConsumer progress) {
        CandidateDensity density = start;
        for (int step = 0; step < 3; step++) {
            CandidatePopulation pilot = density.draw(CandidatePopulation.SIZE, random);
            density = pilot.focus(pilot.map(margin));
        }
        ImportanceSamplingEstimator tally = new ImportanceSamplingEstimator();
        // A few populations at least, since one may have missed the large weights that make up the variance.
        while (tally.samples < most && (tally.samples < 10L * CandidatePopulation.SIZE || tally.cov() > cov)) {
            CandidatePopulation population =
                    density.draw((int) Math.min(CandidatePopulation.SIZE, most - tally.samples), random);
            tally.add(population, population.map(margin));
            progress.accept(tally.samples);
        }
        return tally;
    }

    void add(CandidatePopulation population, double[] margins) {
        for (int k = 0; k < margins.length; k++) {
            add(margins[k] <= 0 ? population.weights[k] * margins.length : 0);
        }
    }

    /** Counts one sample: its likelihood ratio if it lies on the side, and otherwise 0. */
    public void add(double ratio) {
        sum += ratio;
        squares += ratio * ratio;
        samples++;
    }

    /** The sum of the ratios so far. */
    public double weight() {
        return sum;
    }

    public long samples() {
        return samples;
    }

    public double probability() {
        return sum / (double) samples;
    }

    /** Infinite while nothing was counted. */
    public double cov() {
        return squares == 0
                ? Double.POSITIVE_INFINITY
                : Math.sqrt(Math.max(0, squares / sum / sum - 1 / (double) samples));
    }
}
