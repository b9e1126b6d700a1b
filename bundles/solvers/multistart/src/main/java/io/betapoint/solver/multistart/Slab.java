package io.betapoint.solver.multistart;

import io.betapoint.algorithms.designpoint.SearchFunction;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** g from a start of its own: in the whole space, or along a few directions, whose gradient costs a call for each. */
final class Slab implements SearchFunction {

    private final LimitState g;
    private final @Nullable OrthonormalBasis basis;
    private final double[] start;

    Slab(LimitState g, @Nullable OrthonormalBasis basis, double[] start) {
        this.g = g;
        this.basis = basis;
        this.start = basis == null ? start : basis.coordinates(start);
    }

    double[] toWhole(double[] u) {
        return basis == null ? u : basis.point(u);
    }

    @Override
    public int dimension() {
        return start.length;
    }

    @Override
    public double value(double[] u) {
        return g.value(toWhole(u));
    }

    @Override
    public double[] gradient(double[] u) {
        if (basis == null) {
            return g.gradient(u);
        }
        double centre = value(u);
        double step = g.step(toWhole(u));
        double[] moved = g.values(IntStream.range(0, u.length)
                .mapToObj(i -> toWhole(Vectors.plus(u, step, OrthonormalBasis.axis(u.length, i))))
                .toList());
        return Arrays.stream(moved).map(value -> (value - centre) / step).toArray();
    }

    @Override
    public double[] start() {
        return start.clone();
    }
}
