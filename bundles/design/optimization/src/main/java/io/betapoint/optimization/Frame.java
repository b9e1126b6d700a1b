package io.betapoint.optimization;

import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.Vectors;
import java.util.List;

/** The directions in which an inverse search moves: all, or those that a reduction kept and one for all the rest. */
final class Frame {
    static final Frame WHOLE = new Frame(List.of(), new double[0]);

    private final List<Integer> kept;
    private final double[] rest;

    private Frame(List<Integer> kept, double[] rest) {
        this.kept = kept;
        this.rest = rest;
    }

    static Frame of(Estimate estimate) {
        if (estimate.kept().isEmpty() || estimate.designPoints().isEmpty()) {
            return WHOLE;
        }
        List<Integer> kept = estimate.kept().orElseThrow().variables();
        double[] rest = estimate.designPoints().get(0).gradient();
        kept.forEach(variable -> rest[variable] = 0);
        return kept.size() + 1 >= rest.length
                ? WHOLE
                : new Frame(kept, Vectors.norm(rest) > 0 ? Vectors.unit(rest) : rest);
    }

    boolean keepsTheSameAs(Frame other) {
        return rest.length == other.rest.length && kept.equals(other.kept);
    }

    /** The part of the gradient that lies in the frame. */
    double[] gradient(LimitState g, double[] u) {
        if (rest.length == 0) {
            return g.gradient(u);
        }
        int[] variables = kept.stream().mapToInt(Integer::intValue).toArray();
        double[] slopes = g.gradient(u, variables);
        double step = g.step(u);
        double along = (g.value(Vectors.plus(u, step, rest)) - g.value(u)) / step;
        return Vectors.replace(Vectors.times(along, rest), variables, slopes);
    }
}
