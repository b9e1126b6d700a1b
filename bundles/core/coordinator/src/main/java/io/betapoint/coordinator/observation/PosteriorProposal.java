package io.betapoint.coordinator.observation;

import io.betapoint.coordinator.instant.GaussianMap;
import io.betapoint.numerics.RandomStream;
import java.util.List;
import java.util.stream.Stream;

/**
 * The density from which a posterior is sampled: its normal approximation, mixed with a wider one and with the prior,
 * which bound the weights where the posterior is not normal (Hesterberg 1995).
 */
final class PosteriorProposal {
    /** The shares of the fit, the wider one and the prior. The last two add at most a third to the variance. */
    private static final double[] SHARES = {0.75, 0.2, 0.05};

    private final List<GaussianMap> components;
    private final int dimension;

    PosteriorProposal(GaussianMap fit, int dimension) {
        this.dimension = dimension;
        // The widening falls with the number of directions, so that the wide component keeps a useful share of weight.
        double widening = 2 / Math.sqrt(Math.max(1, fit.directions().size()));
        components = List.of(
                fit.withScales(scale -> scale * (1 + 0.1 * widening)),
                fit.withScales(scale -> scale * (1 + widening)),
                GaussianMap.IDENTITY);
    }

    List<double[]> draw(int count, RandomStream random) {
        return Stream.generate(() -> components.get(random.choice(SHARES)).apply(random.normal(dimension)))
                .limit(count)
                .toList();
    }

    /** The logarithm of the prior density over this one. */
    double logWeight(double[] u) {
        double[] logs = new double[SHARES.length];
        double largest = 0;
        for (int k = 0; k < logs.length; k++) {
            logs[k] = components.get(k).logDensityRatio(u);
            largest = Math.max(largest, logs[k]);
        }
        double sum = 0;
        for (int k = 0; k < logs.length; k++) {
            sum += SHARES[k] * Math.exp(logs[k] - largest);
        }
        return -largest - Math.log(sum);
    }
}
