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
 * One pass of importance sampling over a surrogate, since the paper's plain sampling cannot reach a small pf. Three
 * samples in four are centred on the focus; the fourth, on the origin, bounds the weights.
 */
final class SurrogateSampler {
    private static final int CYCLE = 4;

    private final LimitState surrogate;
    private final double[] focus;
    private final Context context;

    /** Where the origin fails, the safe side is the rare one, and is the one counted. */
    private final Side side;

    private final SampleMean scores = new SampleMean();

    private final List<double[]> typical = new ArrayList<>();
    private double[] offsets = {0};
    private double spacing = Double.POSITIVE_INFINITY;

    SurrogateSampler(LimitState surrogate, double[] focus, Context context) {
        this.surrogate = surrogate;
        this.focus = focus;
        this.context = context;
        this.side = surrogate.value(new double[focus.length]) <= 0 ? Side.SAFETY : Side.FAILURE;
    }

    /** Adds these to the surrogate's values, in turn. */
    SurrogateSampler withOffsets(double[] residuals) {
        offsets = residuals;
        return this;
    }

    /** Keeps a point each time this much weight has been counted, which picks points by their probability. */
    SurrogateSampler keepingEvery(double weight) {
        spacing = weight;
        return this;
    }

    /** Takes at least {@code least} samples, and goes on to {@code most} while the cov is above the target. */
    SurrogateSampler run(long least, long most, double target) {
        Block u = Block.of(focus.length, BlockSize.capacity(focus.length));
        Block g = Block.of(1, u.capacity());
        Evaluator evaluator = surrogate.evaluator(u.capacity());
        NormalStream random = new NormalStream(context.nextSeed());
        while (scores.count() < least || (scores.count() < most && !(cov() <= target))) {
            u.resize((int) Math.min(u.capacity(), most - scores.count()));
            random.fill(u);
            double[] projections = shift(u);
            evaluator.evaluate(u, g);
            add(u, g.row(0), projections);
            context.progress("surrogate samples", scores.count(), most);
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

    List<double[]> typical() {
        return typical;
    }

    /** Moves the samples that belong to the focus, and returns u . focus - |focus|^2 / 2 for each. */
    private double[] shift(Block u) {
        double[] moved = new double[u.size()];
        Arrays.setAll(moved, s -> (scores.count() + s) % CYCLE == 0 ? 0 : 1);
        double[] projections = new double[u.size()];
        for (int i = 0; i < focus.length; i++) {
            double[] row = u.row(i);
            double centre = focus[i];
            for (int s = 0; s < projections.length; s++) {
                row[s] += moved[s] * centre;
                projections[s] += centre * (row[s] - centre / 2);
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
                if (sum > (typical.size() + 0.5) * spacing) {
                    typical.add(u.point(s));
                }
            }
        }
        scores.add(SampleMean.of(weights));
    }
}
