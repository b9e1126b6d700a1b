package io.betapoint.method.subset;

import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.Draws;
import io.betapoint.numerics.Figure;
import io.betapoint.numerics.sampling.Batches;
import io.betapoint.numerics.sampling.Density;
import io.betapoint.numerics.sampling.Scores;
import io.betapoint.numerics.search.Features;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Chains follow the values of g, which may lead away from the likeliest region. Wide samples do not. */
final class WideCheck {
    private static final int SAMPLES = 1000;

    private WideCheck() {}

    /** Warns if they show far more probability than was found. In many variables they can show nothing. */
    static Optional<Warning> of(LimitState g, double pf, Context context) {
        int n = g.dimension();
        if (n > Features.MOST || pf > 0.01 || context.remainingCalls() < SAMPLES) {
            return Optional.empty();
        }
        double beta = Figure.ofPf(pf).beta();
        Density wide = Density.round(n, Math.sqrt(1 + beta * beta / n));
        Draws random = new Draws(context.nextSeed());
        List<double[]> points =
                Stream.generate(() -> wide.draw(random)).limit(SAMPLES).toList();
        double[][] values = new Batches(g).probe(SAMPLES, points::get);
        Scores scores = new Scores();
        for (int k = 0; k < SAMPLES; k++) {
            scores.add(values[k][0] <= 0 ? Math.exp(wide.logWeight(points.get(k))) : 0);
        }
        if (scores.mean() < 100 * pf && !(scores.mean() - 2.5 * scores.error() > 1.2 * pf)) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                "missed-region",
                "wide samples give about " + Figure.ofPf(scores.mean())
                        + ", so the chains have missed a failure region; use auto or cross-entropy"));
    }
}
