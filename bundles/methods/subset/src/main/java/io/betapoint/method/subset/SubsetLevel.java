package io.betapoint.method.subset;

import io.betapoint.numerics.RandomStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One level g &lt; threshold of subset simulation, with the adaptive conditional sampling of Papaioannou, Betz,
 * Zwirglmaier and Straub (2015). A chain proposes u' = sqrt(1 - s^2) u + s z for a standard normal z, which preserves
 * the standard normal density, and accepts u' if it lies in the level.
 */
final class SubsetLevel {
    /** The acceptance rate to which Papaioannou and others adapt the step. */
    static final double TARGET_ACCEPTANCE = 0.44;

    /**
     * The spread counts this many imaginary seeds of unit variance, so that a few similar seeds cannot freeze a
     * variable.
     */
    private static final int PRIOR_SEEDS = 10;

    /**
     * With this gain the first adaptation can halve or triple the scale, so that a short chain still adapts in time.
     */
    private static final int ADAPTATION_GAIN = 2;

    /** A step cannot exceed 1, so a larger scale would mostly slow the adaptation at the next level. */
    private static final int MAX_SCALE = 3;

    private final double threshold;
    /** The seeds' standard deviation in each variable, to which the steps are in proportion. */
    private final double[] spread;

    private double scale;
    private int adaptations;

    SubsetLevel(double threshold, List<ChainState> seeds, double scale) {
        this.threshold = threshold;
        this.scale = scale;
        int n = seeds.get(0).u.length;
        spread = new double[n];
        for (int i = 0; i < n; i++) {
            double sum = 0;
            double squares = 0;
            for (ChainState seed : seeds) {
                sum += seed.u[i];
                squares += seed.u[i] * seed.u[i];
            }
            spread[i] = Math.sqrt(
                    (Math.max(0, squares - sum * sum / seeds.size()) + PRIOR_SEEDS) / (seeds.size() + PRIOR_SEEDS));
        }
    }

    boolean holds(ChainState state) {
        return state.g() < threshold;
    }

    double scale() {
        return scale;
    }

    /**
     * Runs chains from the seeds for exactly {@code size} new states. The seeds are shuffled, so that each has the same
     * expected chain length. The chains take their steps in turn, and a proposal without a value is rejected.
     *
     * @param model evaluates proposals, which are whole rounds of {@code batch} calls if there are enough chains
     */
    List<ChainState> grow(
            List<ChainState> seeds,
            int size,
            boolean adapts,
            int batch,
            Function<List<double[]>, double[][]> model,
            RandomStream random) {
        List<ChainState> heads = new ArrayList<>(seeds);
        for (int k = heads.size() - 1; k > 0; k--) {
            Collections.swap(heads, k, (int) (random.uniform() * (k + 1)));
        }
        List<ChainState> states = new ArrayList<>();
        int together = heads.size() < batch ? heads.size() : heads.size() / batch * batch;
        while (states.size() < size) {
            List<double[]> proposals = IntStream.range(states.size(), Math.min(size, states.size() + together))
                    .mapToObj(step -> propose(heads.get(step % heads.size()).u, random))
                    .toList();
            double[][] values = model.apply(proposals);
            int accepted = 0;
            for (int k = 0; k < values.length; k++) {
                int chain = states.size() % heads.size();
                ChainState candidate = new ChainState(proposals.get(k), values[k], heads.get(chain).ancestor);
                if (holds(candidate)) {
                    heads.set(chain, candidate);
                    accepted++;
                }
                states.add(heads.get(chain));
            }
            if (adapts) {
                scale *= Math.exp(ADAPTATION_GAIN
                        * ((double) accepted / values.length - TARGET_ACCEPTANCE)
                        / Math.sqrt(++adaptations));
                scale = Math.min(scale, MAX_SCALE);
            }
        }
        return states;
    }

    private double[] propose(double[] u, RandomStream random) {
        double[] next = random.normal(u.length);
        for (int i = 0; i < u.length; i++) {
            double step = Math.min(1, scale * spread[i]);
            next[i] = Math.sqrt(1 - step * step) * u[i] + step * next[i];
        }
        return next;
    }
}
