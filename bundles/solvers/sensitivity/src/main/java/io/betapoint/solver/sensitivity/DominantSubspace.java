package io.betapoint.solver.sensitivity;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.algorithms.designpoint.SearchFunction;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * The limit state in the dominant variables, and optionally in a last coordinate that moves all the others together.
 * That coordinate's direction is normalized over the other variables alone. The paper normalizes it over all variables,
 * but then a distance in the subspace would not equal beta.
 */
final class DominantSubspace implements SearchFunction {

    private final LimitState g;
    private final Linearization from;
    private final int[] dominant;
    private final double[] rest;
    private final boolean hasRestCoordinate;
    private final Context context;

    DominantSubspace(LimitState g, Linearization from, int[] dominant, boolean combinesRest, Context context) {
        this.context = context;
        double[] others = Vectors.replace(from.alpha(), dominant, new double[dominant.length]);
        this.g = g;
        this.from = from;
        this.dominant = dominant;
        this.hasRestCoordinate = combinesRest && Vectors.norm(others) > 0;
        this.rest = hasRestCoordinate ? Vectors.unit(others) : new double[others.length];
    }

    double[] expand(double[] z) {
        return Vectors.replace(Vectors.times(hasRestCoordinate ? z[dominant.length] : 0, rest), dominant, z);
    }

    @Override
    public int dimension() {
        return dominant.length + (hasRestCoordinate ? 1 : 0);
    }

    @Override
    public double value(double[] z) {
        return g.value(expand(z));
    }

    @Override
    public double[] gradient(double[] z) {
        double[] u = expand(z);
        if (!hasRestCoordinate) {
            return g.gradient(u, dominant);
        }
        List<double[]> parts =
                context.inLockstep(List.of(() -> g.gradient(u, dominant), () -> new double[] {alongRest(u)}));
        return withRest(parts.get(0), () -> parts.get(1)[0]);
    }

    private double alongRest(double[] u) {
        double step = g.step(u);
        double[] values = g.values(List.of(Vectors.plus(u, step, rest), u));
        double slope = (values[0] - values[1]) / step;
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
        if (hasRestCoordinate) {
            all[dominant.length] = ofRest.get();
        }
        return all;
    }
}
