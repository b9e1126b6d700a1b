package io.betapoint.method.udr;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.algorithms.sampling.SampleMean;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.BlockSize;
import io.betapoint.numerics.FailureProbability;
import io.betapoint.numerics.NormalStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One pass of importance sampling over a surrogate, since the plain sampling of Wei and Rahman cannot reach a small pf.
 * Three samples in four come from a unit normal about a centre c, and the fourth from the standard one, so
 *
 * <pre>weight = 4 / (1 + 3 exp(u . c - |c|^2 / 2)).</pre>
 *
 * <p>The mixture is drawn in place, a block at a time, to suit the surrogate's vectorized loops. {@code
 * GaussianMixture} would allocate every point.
 */
final class SurrogateSampler {
    /** One sample in this many is standard normal, which bounds every weight by the same number. */
    private static final int CYCLE = 4;

    private final LimitState surrogate;
    private final double[] centre;
    private final Context context;

    /** The side that is counted. It is the safe one if the origin fails, since that is then the rarer. */
    private final Side side;

    private final SampleMean scores = new SampleMean();

    private final List<double[]> typicalPoints = new ArrayList<>();
    private double[] offsets = {0};
    private double spacing = Double.POSITIVE_INFINITY;

    SurrogateSampler(LimitState surrogate, double[] centre, Context context) {
        this.surrogate = surrogate;
        this.centre = centre;
        this.context = context;
        this.side = surrogate.value(new double[centre.length]) <= 0 ? Side.SAFETY : Side.FAILURE;
    }

    /** Adds these errors to the surrogate's values, cycling through them from sample to sample. */
    SurrogateSampler withOffsets(double[] residuals) {
        offsets = residuals;
        return this;
    }

    /** Keeps a point each time the weights add up to this much more, so that points are picked by their probability. */
    SurrogateSampler keepingEvery(double weight) {
        spacing = weight;
        return this;
    }

    /** Takes {@code minSamples}, and goes on to {@code maxSamples} while the cov is above the target. */
    SurrogateSampler run(long minSamples, long maxSamples, double target) {
        Block u = Block.of(centre.length, BlockSize.capacity(centre.length));
        Block g = Block.of(1, u.capacity());
        Evaluator evaluator = surrogate.evaluator(u.capacity());
        NormalStream random = new NormalStream(context.nextSeed());
        while (scores.count() < minSamples || (scores.count() < maxSamples && !(cov() <= target))) {
            u.resize((int) Math.min(u.capacity(), maxSamples - scores.count()));
            random.fill(u);
            double[] projections = shift(u);
            evaluator.evaluate(u, g);
            add(u, g.row(0), projections);
            context.progress("surrogate samples", scores.count(), maxSamples);
        }
        return this;
    }

    Side side() {
        return side;
    }

    /** The probability of the side that is counted. */
    double probability() {
        return Math.min(1, scores.mean());
    }

    FailureProbability figure() {
        return side.figure(Math.min(1, scores.mean()));
    }

    double cov() {
        return scores.cov();
    }

    List<double[]> typicalPoints() {
        return typicalPoints;
    }

    /** Moves three samples in four to the centre c, and returns u . c - |c|^2 / 2 for every sample. */
    private double[] shift(Block u) {
        double[] moved = new double[u.size()];
        Arrays.setAll(moved, s -> (scores.count() + s) % CYCLE == 0 ? 0 : 1);
        double[] projections = new double[u.size()];
        for (int i = 0; i < centre.length; i++) {
            double[] row = u.row(i);
            double shift = centre[i];
            for (int s = 0; s < projections.length; s++) {
                row[s] += moved[s] * shift;
                projections[s] += shift * (row[s] - shift / 2);
            }
        }
        return projections;
    }

    private void add(Block u, double[] g, double[] projections) {
        double[] weights = new double[projections.length];
        double sum = scores.sum();
        for (int s = 0; s < weights.length; s++) {
            double offset = offsets[(int) ((scores.count() + s) / CYCLE % offsets.length)];
            if (side.holds(g[s] + offset)) {
                weights[s] = CYCLE / (1 + (CYCLE - 1) * Math.exp(projections[s]));
                sum += weights[s];
                if (sum > (typicalPoints.size() + 0.5) * spacing) {
                    typicalPoints.add(u.point(s));
                }
            }
        }
        scores.add(SampleMean.of(weights));
    }
}
