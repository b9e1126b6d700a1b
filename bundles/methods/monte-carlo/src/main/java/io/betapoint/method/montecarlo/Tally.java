package io.betapoint.method.montecarlo;

import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Sampler;
import io.betapoint.api.model.Block;
import io.betapoint.numerics.NormalStream;

/** Draws samples, and keeps nothing of them but two counts. */
final class Tally implements Sampler<Count> {
    private final Context context;
    private Count count = new Count(0, 0);
    private long expected;

    Tally(Context context) {
        this.context = context;
    }

    /** Takes more samples. Progress is shown against the total that is expected in the end. */
    void sample(LimitState g, long more, long expectedTotal) {
        expected = Math.max(expectedTotal, count.samples() + more);
        context.sample(g, more, this);
    }

    Count count() {
        return count;
    }

    @Override
    public void draw(long seed, Block u) {
        new NormalStream(seed).fill(u);
    }

    @Override
    public Count summarize(Block u, Block values) {
        double[] g = values.row(0);
        int failures = 0;
        for (int s = 0; s < u.size(); s++) {
            failures += g[s] <= 0 ? 1 : 0;
        }
        return new Count(u.size(), failures);
    }

    @Override
    public void add(Count block) {
        count = new Count(count.samples() + block.samples(), count.failures() + block.failures());
        context.progress("sampling", count.samples(), expected);
    }
}
