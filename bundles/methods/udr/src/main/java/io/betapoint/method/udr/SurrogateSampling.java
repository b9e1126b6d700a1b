package io.betapoint.method.udr;

import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.Blocks;
import io.betapoint.numerics.Figure;
import io.betapoint.numerics.NormalStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalLong;

/**
 * Estimates a surrogate's pf by importance sampling, since the paper's plain sampling cannot reach a small one. Three
 * samples in four are centred on the focus; the fourth, on the origin, bounds the weights.
 */
final class SurrogateSampling {
    private static final double COV = 0.002;
    private static final double ROUGH = 0.03;
    private static final long LEAST_SAMPLES = 100_000;

    /** Samples times variables: some seconds' work. */
    private static final long MOST_WORK = 400_000_000;

    private static final int CYCLE = 4;

    private final LimitState surrogate;
    private final double[] focus;
    private final Context context;

    /** Where the origin fails, the safe side is the rare one, and is the one counted. */
    private final boolean countsSafe;

    private long samples;
    private double sum;
    private double squares;

    SurrogateSampling(LimitState surrogate, double[] focus, Context context) {
        this.surrogate = surrogate;
        this.focus = focus;
        this.context = context;
        this.countsSafe = surrogate.value(new double[focus.length]) <= 0;
    }

    void into(Estimate.Builder estimate) {
        sample();
        if (sum == 0) {
            estimate.inconclusive(
                    countsSafe
                            ? new Warning("no-safe-region", "the surrogate fails at every sample, which g need not")
                            : new Warning("no-failure-region", "the surrogate fails at no sample, though g may"));
            return;
        }
        Figure rare = Figure.ofPf(Math.min(1, sum / (double) samples));
        (countsSafe ? new Figure(1 - rare.pf(), -rare.beta()) : rare).into(estimate);
        if (cov() > ROUGH) {
            estimate.inconclusive(new Warning(
                    "cov-not-met",
                    String.format(
                            Locale.ROOT, "sampling the surrogate left a cov of %.2f; give more --samples", cov())));
        }
    }

    private void sample() {
        OptionalLong fixed = context.analysis().samples();
        long most = fixed.orElse(Math.max(LEAST_SAMPLES, Math.min(100 * LEAST_SAMPLES, MOST_WORK / focus.length)));
        double target = Math.min(COV, context.analysis().cov());
        Block u = Block.of(focus.length, Blocks.capacity(focus.length));
        Block g = Block.of(1, u.capacity());
        Evaluator evaluator = surrogate.evaluator(u.capacity());
        NormalStream random = new NormalStream(context.nextSeed());
        while (samples < most && (fixed.isPresent() || samples < LEAST_SAMPLES || !(cov() <= target))) {
            u.resize((int) Math.min(u.capacity(), most - samples));
            random.fill(u);
            double[] projections = shift(u);
            evaluator.evaluate(u, g);
            add(g.row(0), projections);
            context.progress("surrogate samples", samples, most);
        }
    }

    /** Moves the samples that belong to the focus, and returns u . focus - |focus|^2 / 2 for each. */
    private double[] shift(Block u) {
        double[] moved = new double[u.size()];
        Arrays.setAll(moved, s -> (samples + s) % CYCLE == 0 ? 0 : 1);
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

    private void add(double[] g, double[] projections) {
        for (int s = 0; s < projections.length; s++) {
            if ((g[s] <= 0) != countsSafe) {
                double weight = CYCLE / (1 + (CYCLE - 1) * Math.exp(projections[s]));
                sum += weight;
                squares += weight * weight;
            }
        }
        samples += projections.length;
    }

    private double cov() {
        return Math.sqrt(Math.max(0, squares / sum / sum - 1 / (double) samples));
    }
}
