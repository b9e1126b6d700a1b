package io.betapoint.solver.sensitivity;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.algorithms.designpoint.SearchFunction;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * g in the dominant variables and, last, perhaps one that stands for the rest. That one's direction has unit length
 * over the rest alone; with the paper's normalization over all variables, distances in the slice would not be beta.
 */
final class DominantSubspace implements SearchFunction {

    private final LimitState g;
    private final Linearization from;
    private final int[] dominant;
    private final double[] rest;
    private final boolean lumped;

    DominantSubspace(LimitState g, Linearization from, int[] dominant, boolean lumpsRest) {
        double[] others = Vectors.replace(from.alpha(), dominant, new double[dominant.length]);
        this.g = g;
        this.from = from;
        this.dominant = dominant;
        this.lumped = lumpsRest && Vectors.norm(others) > 0;
        this.rest = lumped ? Vectors.unit(others) : new double[others.length];
    }

    double[] expand(double[] z) {
        return Vectors.replace(Vectors.times(lumped ? z[dominant.length] : 0, rest), dominant, z);
    }

    @Override
    public int dimension() {
        return dominant.length + (lumped ? 1 : 0);
    }

    @Override
    public double value(double[] z) {
        return g.value(expand(z));
    }

    @Override
    public double[] gradient(double[] z) {
        double[] u = expand(z);
        return withRest(g.gradient(u, dominant), () -> alongRest(u));
    }

    private double alongRest(double[] u) {
        double step = g.step(u);
        double slope = (g.value(Vectors.plus(u, step, rest)) - g.value(u)) / step;
        if (!Double.isFinite(slope)) {
            throw new NotANumberException("the limit state has no finite value next to a point of the search");
        }
        return slope;
    }

    @Override
    public double precision(double[] z) {
        return g.precision(expand(z));
    }

    @Override
    public double step(double[] z) {
        return g.step(expand(z));
    }

    @Override
    public double[] start() {
        return withRest(Vectors.select(from.u(), dominant), () -> Vectors.dot(from.u(), rest));
    }

    private double[] withRest(double[] ofDominant, Supplier<Double> ofRest) {
        double[] all = Arrays.copyOf(ofDominant, dimension());
        if (lumped) {
            all[dominant.length] = ofRest.get();
        }
        return all;
    }
}
